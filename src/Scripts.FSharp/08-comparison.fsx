// The paper's method against Echoform's default, on the data of scripts 04 to 06. In one folder, their cases are reused.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parseFor "airplane-detailed.csv" fsi.CommandLineArgs

let variants: (string * (Data -> Data)) list = [
    "exact", id
    "noise", (fun data -> { data with Noise = 0.1 })
    "backscatter", (fun data -> { data with Layout = Layout(Aperture = Aperture.Backscatter) })
    "forward", (fun data -> { data with Layout = Layout(Aperture = Aperture.Forward) })
]

let methods = [ "paper", Paper.method setup Model.Abv; "default", InversionOptions() ]

let cases = [
    for variant, change in variants do
        for share in Paper.shares setup [ 0..4 ] do
            for name, options in methods do
                change (Paper.transmissionData setup share)
                |> Inversion.case setup $"{variant}, {Paper.deltaLabel share}, {name}" options
]

Experiment.run setup cases (fun results ->
    Output.tables setup results

    [ for name, found in results -> [ box name; found.Seconds; found.ProcessorSeconds ] ]
    |> Output.table setup "-times" [ "case"; "seconds"; "processor_seconds" ]

    for (variant, _), pairs in List.zip variants (List.splitInto variants.Length results) do
        let timed = [ for name, found in pairs -> $"{name}, %.0f{found.Seconds} s", found ]
        Output.figure setup $"-{variant}" 2 (List.map Output.shape timed))
