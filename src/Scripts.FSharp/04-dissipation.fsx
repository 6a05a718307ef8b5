// Section 4.2.1: transmission data with δ = δ₀/4ʲ, inverted with the ABV model.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parseFor "airplane-detailed.csv" fsi.CommandLineArgs

let cases = [
    for share in Paper.shares setup [ 0..4 ] do
        Paper.transmissionData setup share
        |> Inversion.case setup (Paper.deltaLabel share) (Paper.method setup Model.Abv)
]

Experiment.run setup cases (fun results ->
    Output.tables setup results
    Output.sweep setup "" "ABV" results
    Output.figure setup "-materials" 2 (Output.materials results))
