namespace Echoform.Experiments

open System.Diagnostics

/// One independent piece of an experiment. Its result is kept as JSON, so it must be plain data.
type Case<'Result> = {
    /// Its label in lists, figures and tables.
    Name: string
    /// Everything that decides the result, as text. Cases with the same key share one result, across scripts too.
    Key: string
    Compute: unit -> 'Result
}

module Experiment =
    let private finish (setup: Setup) (number: int, case: Case<'Result>) =
        if Store.has case.Key setup then
            eprintfn $"case {number}, {case.Name}: already finished"
        else
            let clock = Stopwatch.StartNew()
            Store.save case.Key (case.Compute()) setup
            eprintfn $"case {number}, {case.Name}: %.1f{clock.Elapsed.TotalSeconds} s"

    let private collect (setup: Setup) (cases: Case<'Result> list) =
        match
            [
                for number, case in List.indexed cases do
                    if not (Store.has case.Key setup) then
                        string<int> number
            ]
        with
        | [] -> [ for case in cases -> case.Name, Store.load<'Result> case.Key setup ]
        | missing ->
            let numbers = String.concat "," missing
            Setup.refuse $"Cases {numbers} are not finished in {setup.Folder}. Run each with --case, or leave out --collect."

    /// Does what the command line asks. Once every case is finished, `report` gets each one's name and result, in order.
    let run (setup: Setup) (cases: Case<'Result> list) (report: (string * 'Result) list -> unit) : unit =
        Setup.guard (fun () ->
            match setup.Mode with
            | ListCases ->
                for number, case in List.indexed cases do
                    let state = if Store.has case.Key setup then "finished" else "waiting"
                    printfn $"{number}\t{state}\t{case.Name}"
            | OneCase number ->
                match List.tryItem number cases with
                | Some case -> finish setup (number, case)
                | None -> Setup.refuse $"--case: There is no case {number}. They go from 0 to {cases.Length - 1}."
            | Collect -> report (collect setup cases)
            | Everything ->
                List.iter (finish setup) (List.indexed cases)
                report (collect setup cases))
