namespace Echoform.Experiments

open System.Diagnostics
open Echoform

/// One independent piece of an experiment. Its result is kept as JSON, so it must be plain data.
type Case<'Result> = {
    /// Its label in lists, figures and tables.
    Name: string
    /// Everything but the build that decides the result, as text. Cases with the same key share one result, across scripts too.
    Key: string
    Compute: unit -> 'Result
}

module Experiment =
    let private finish (setup: Setup) (number: int, case: Case<'Result>) =
        match Store.builder case.Key setup with
        | Some build when build = BuildInfo.Name -> eprintfn $"case {number}, {case.Name}: already finished by this build"
        | earlier ->
            let clock = Stopwatch.StartNew()
            let result = case.Compute()
            Store.save case.Name case.Key result clock.Elapsed.TotalSeconds setup
            let note = earlier |> Option.map (fun build -> $", in place of build {build}") |> Option.defaultValue ""
            eprintfn $"case {number}, {case.Name}: %.1f{clock.Elapsed.TotalSeconds} s{note}"

    let private files (setup: Setup) (cases: Case<'Result> list) =
        let found = [ for case in cases -> Store.file case.Key setup ]

        match
            [
                for number, file in List.indexed found do
                    if file.IsNone then
                        string<int> number
            ]
        with
        | [] -> List.choose id found
        | missing ->
            let numbers = String.concat "," missing
            Setup.refuse $"Cases {numbers} are not finished in {setup.Folder}. Run each with --case, or leave out --collect."

    /// Compares the cases with another folder's, and ends the script with 3 if they differ.
    let private check (setup: Setup) (paths: string list) (baseline: string) =
        let comparison = Comparison.Of(baseline, setup.Folder, setup.Tolerances, Array.ofList (List.distinct paths))
        let folder = Setup.path "-comparison" setup
        printfn $"{ComparisonReport.Describe comparison}"
        ComparisonReport.Write(folder, comparison, Setup.warn)
        printfn $"wrote {System.IO.Path.Combine(folder, ComparisonReport.PageName)}"

        if comparison.Differs then
            exit 3

    let private collect (setup: Setup) (cases: Case<'Result> list) (report: (string * 'Result) list -> unit) =
        let paths = files setup cases
        let loaded = List.zip [ for case in cases -> case.Name ] (List.map Store.load<'Result> paths)
        let rows = [ for name, (stored, _) in loaded -> seq [ box name; box stored.Build; box stored.Seconds ] ]
        OutputFile.WriteTable(Setup.path "-builds.csv" setup, [ "case"; "build"; "seconds" ], rows)

        for build, count in List.countBy (fun (_, (stored: StoredCase, _)) -> stored.Build) loaded do
            let whose = $"{count} of the {cases.Length} cases are of build {build}, and this is {BuildInfo.Name}."

            if build <> BuildInfo.Name && setup.Baseline.IsSome then
                Setup.refuse $"--baseline: {whose} Leave out --collect to run them, or use echoform compare."
            elif build <> BuildInfo.Name then
                Setup.warn.Invoke whose

        report [ for name, (_, result) in loaded -> name, result ]
        Option.iter (check setup paths) setup.Baseline

    /// Does what the command line asks. Once every case is finished, `report` gets each one's name and result, in order.
    let run (setup: Setup) (cases: Case<'Result> list) (report: (string * 'Result) list -> unit) : unit =
        Setup.guard (fun () ->
            match setup.Mode with
            | ListCases ->
                for number, case in List.indexed cases do
                    match Store.builder case.Key setup with
                    | Some build when build = BuildInfo.Name -> printfn $"{number}\tfinished\t{case.Name}"
                    | Some build -> printfn $"{number}\twaiting\t{case.Name}\tfinished by build {build}"
                    | None -> printfn $"{number}\twaiting\t{case.Name}"
            | OneCase number ->
                match List.tryItem number cases with
                | Some case -> finish setup (number, case)
                | None -> Setup.refuse $"--case: There is no case {number}. They go from 0 to {cases.Length - 1}."
            | Collect -> collect setup cases report
            | Everything ->
                List.iter (finish setup) (List.indexed cases)
                collect setup cases report)
