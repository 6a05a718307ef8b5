// Section 4.2.4: do simpler models do as well? A constant impedance, and a sound-hard obstacle up to 16δ₀.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parseFor "airplane-detailed.csv" fsi.CommandLineArgs
let models = [ Model.Constant, [ 0..4 ]; Model.SoundHard, [ -2 .. 2 ] ]

let cases = [
    for model, powers in models do
        for share in Paper.shares setup powers do
            Paper.transmissionData setup share
            |> Inversion.case setup $"{model}, {Paper.deltaLabel share}" (Paper.method setup model)
]

Experiment.run setup cases (fun results ->
    Output.tables setup results

    for (model, _), sweep in List.zip models (List.splitInto models.Length results) do
        Output.sweep setup $"-{model}" model.Name sweep)
