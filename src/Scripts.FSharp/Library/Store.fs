/// Finished cases and simulated data on disk, each under a hash of its inputs, and marked with the build that made it.
module internal Echoform.Experiments.Store

open System
open System.Collections.Concurrent
open System.Globalization
open System.IO
open System.Security.Cryptography
open System.Text
open System.Text.Json
open Echoform

let private json =
    JsonSerializerOptions(
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals
    )

let hash (text: string) : string = (Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes text))).Substring(0, 20)

/// For each key, the ways in which earlier releases may have spelled it. Release 0.1.0 wrote numbers as the machine's culture does.
let private spellings = ConcurrentDictionary<string, string list>()

/// A key as the invariant culture writes it. What was stored under the early one is still found.
let spell (write: unit -> string) (early: unit -> string) : string =
    let own = CultureInfo.CurrentCulture
    let commas = CultureInfo.InvariantCulture.Clone() :?> CultureInfo
    commas.NumberFormat.NumberDecimalSeparator <- ","

    let under (spelling: unit -> string) (culture: CultureInfo) =
        try
            CultureInfo.CurrentCulture <- culture
            spelling ()
        finally
            CultureInfo.CurrentCulture <- own

    let key = under write CultureInfo.InvariantCulture
    spellings[key] <- List.map (under early) [ CultureInfo.InvariantCulture; own; commas ]
    key

let private earlyNames (key: string) = spellings.GetOrAdd(key, []) |> List.map hash |> List.distinct

let private place (folder: string) (extension: string) (setup: Setup) (name: string) =
    Path.Combine(setup.Folder, folder, name + extension)

/// The file that holds a key's work, of whichever build, if one does.
let private find (folder: string) (extension: string) (key: string) (setup: Setup) =
    hash key :: earlyNames key |> List.map (place folder extension setup) |> List.tryFind File.Exists

/// Has this build's work written. Another build's goes to earlier/BUILD first, which is an experiment's folder of its own.
let private replace
    (folder: string)
    (extension: string)
    (key: string)
    (setup: Setup)
    (builder: string option)
    (write: string -> unit)
    =
    let path = place folder extension setup (hash key)

    for file, build in Option.toList (Option.map2 (fun file build -> file, build) (find folder extension key setup) builder) do
        let name =
            String.map (fun letter -> if Char.IsAsciiLetterOrDigit letter || letter = '+' then letter else '-') build

        let kept = Path.Combine(setup.Folder, "earlier", name, folder, Path.GetFileName file)

        // Tasks of an array share their data, and the first to get here keeps it.
        if build <> BuildInfo.Name && not (File.Exists kept) then
            let contents = File.ReadAllBytes file
            OutputFile.Write(kept, fun stream -> stream.Write(contents, 0, contents.Length))

    write path

/// The measurements under a key. They are simulated unless this build has done so. A label beside them has their earlier names.
let measurements (key: string) (simulate: unit -> MeasurementSet) (setup: Setup) : MeasurementSet =
    let buildOf (data: MeasurementSet) = defaultArg (Option.ofObj data.Recording.Origin.Build) StoredCase.Unnamed

    let stored =
        find StoredCase.DataFolder ".h5" key setup
        |> Option.map (fun path -> MeasurementFile.Read(path, ReadOptions()))

    match stored with
    | Some data when buildOf data = BuildInfo.Name -> data
    | _ ->
        let data = simulate ()
        let label = StoredCase(key, null, Build = BuildInfo.Name, Aliases = Array.ofList (earlyNames key))
        label.Write(place StoredCase.DataFolder ".json" setup (hash key))
        replace StoredCase.DataFolder ".h5" key setup (Option.map buildOf stored) (fun path -> MeasurementFile.Write(path, data))
        data

/// The file of a finished case.
let file (key: string) (setup: Setup) : string option = find StoredCase.Folder ".json" key setup

/// The build that finished a case, if any has.
let builder (key: string) (setup: Setup) : string option = file key setup |> Option.map (fun path -> (StoredCase.Read path).Build)

let save (name: string) (key: string) (result: 'Result) (seconds: float) (setup: Setup) : unit =
    let stored =
        StoredCase(
            key,
            JsonSerializer.SerializeToNode(result, json),
            Name = name,
            Build = BuildInfo.Name,
            Seconds = seconds,
            Aliases = Array.ofList (earlyNames key)
        )

    let earlier = file key setup
    replace StoredCase.Folder ".json" key setup (builder key setup) stored.Write
    earlier |> Option.filter (fun path -> Some path <> file key setup) |> Option.iter File.Delete

/// A finished case, and its result.
let load<'Result> (path: string) : StoredCase * 'Result =
    let stored = StoredCase.Read path

    try
        stored, stored.Result.Deserialize<'Result> json
    with :? JsonException as failure ->
        raise (StoredCase.Damaged(path, failure))
