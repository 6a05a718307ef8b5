namespace Echoform.Experiments

open System
open System.IO
open Echoform

/// Which part of an experiment to do.
type Mode =
    /// Run the cases that are not finished, then collect.
    | Everything
    /// Print the cases, and whether each is finished.
    | ListCases
    /// Run the case with this number.
    | OneCase of number: int
    /// Write the figures and tables from finished cases.
    | Collect

/// What a script's command line asks for.
type Setup = {
    /// The script's name, with which its figures and tables start.
    Name: string
    /// Where results, finished cases and simulated data go.
    Folder: string
    /// Small problems, to try a script out in seconds.
    Quick: bool
    /// Whether each inversion also writes a folder of results, as the tool does.
    Reports: bool
    Mode: Mode
    /// The user's shape, in place of the script's own.
    Shape: Curve option
    /// Another run's folder, to compare the cases with once they are collected.
    Baseline: string option
    /// How far they may differ from it.
    Tolerances: ComparisonOptions
}

module Setup =
    let private usage =
        "Options: --quick, --reports, -o DIR, --shape FILE or --shapes DIR, --baseline DIR with --tolerance N and --rounding N, and one of --list, --case I, --collect."

    let internal refuse (message: string) : 'T = raise (InvalidInputException message)

    /// Ends the script with one line and the tool's exit codes, where F# Interactive would print a stack trace.
    let internal guard (work: unit -> 'T) : 'T =
        let fail (code: int) (message: string) =
            eprintfn $"error: {message}"
            exit code

        try
            work ()
        with
        | :? InvalidInputException as failure -> fail 2 failure.Message
        | :? IOException
        | :? UnauthorizedAccessException as failure -> fail 1 failure.Message

    let internal warn = Action<string>(fun message -> eprintfn $"warning: {message}")

    [<TailCall>]
    let rec private read (file: string option) (setup: Setup) (arguments: string list) : Setup =
        let only (mode: Mode) =
            match setup.Mode with
            | Everything -> { setup with Mode = mode }
            | _ -> refuse "Give only one of --list, --case and --collect."

        let tolerances (option: string) (text: string) (change: float -> ComparisonOptions) =
            match Double.TryParse(text, Globalization.CultureInfo.InvariantCulture) with
            | true, value when value >= 0.0 && Double.IsFinite value -> { setup with Tolerances = change value }
            | _ -> refuse $"{option}: '{text}' is not a number of 0 or more."

        match arguments with
        | [] -> setup
        | "--baseline" :: folder :: rest -> read file { setup with Baseline = Some folder } rest
        | "--tolerance" :: text :: rest ->
            read
                file
                (tolerances "--tolerance" text (fun value ->
                    ComparisonOptions(Tolerance = value, Rounding = setup.Tolerances.Rounding)))
                rest
        | "--rounding" :: text :: rest ->
            read
                file
                (tolerances "--rounding" text (fun value ->
                    ComparisonOptions(Tolerance = setup.Tolerances.Tolerance, Rounding = value)))
                rest
        | "--" :: rest -> read file setup rest
        | "--quick" :: rest -> read file { setup with Quick = true } rest
        | "--reports" :: rest -> read file { setup with Reports = true } rest
        | "--list" :: rest -> read file (only ListCases) rest
        | "--collect" :: rest -> read file (only Collect) rest
        | ("-o" | "--output") :: folder :: rest when folder <> "" -> read file { setup with Folder = folder } rest
        | "--shape" :: path :: rest -> read file { setup with Shape = Some(ShapeFile.Read(path, warn)) } rest
        | "--shapes" :: folder :: rest ->
            let shape = file |> Option.map (fun name -> ShapeFile.Read(Path.Combine(folder, name), warn))
            read file { setup with Shape = Option.orElse setup.Shape shape } rest
        | "--case" :: text :: rest ->
            match Int32.TryParse text with
            | true, number -> read file (only (OneCase number)) rest
            | _ -> refuse $"--case: '{text}' is not a whole number. See --list for the cases."
        | other :: _ -> refuse $"'{other}' is not an option, or lacks its value. {usage}"

    /// Refuses a baseline that could not serve, before the work.
    let private withBaseline (setup: Setup) =
        let place (folder: string) = Path.TrimEndingDirectorySeparator(Inputs.Resolve folder)

        match setup.Baseline with
        | Some folder when not (Directory.Exists(Path.Combine(folder, StoredCase.Folder))) ->
            refuse $"--baseline: {folder} holds no finished cases. Run the script with -o {folder} first."
        | Some folder when place folder = place setup.Folder ->
            refuse $"--baseline: {folder} is where this run writes. Choose another -o."
        | _ -> setup

    let private parseWith (file: string option) (arguments: string[]) =
        guard (fun () ->
            let name = Path.GetFileNameWithoutExtension arguments[0]

            read
                file
                {
                    Name = name
                    Folder = "experiments"
                    Quick = false
                    Reports = false
                    Mode = Everything
                    Shape = None
                    Baseline = None
                    Tolerances = ComparisonOptions()
                }
                (List.ofArray arguments[1..])
            |> withBaseline)

    /// Reads `fsi.CommandLineArgs`: the script's path, then its options.
    let parse (arguments: string[]) : Setup = parseWith None arguments

    /// The same, for a script whose shape is the file of this name in the folder given with --shapes.
    let parseFor (file: string) (arguments: string[]) : Setup = parseWith (Some file) arguments

    /// The shape given with --shape, or else the script's own.
    let shapeOr (own: Curve) (setup: Setup) : Curve = defaultArg setup.Shape own

    /// The path of one of the script's figures or tables: the folder, the script's name and an ending.
    let path (ending: string) (setup: Setup) : string = Path.Combine(setup.Folder, setup.Name + ending)
