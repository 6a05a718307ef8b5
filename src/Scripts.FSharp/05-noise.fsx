// Section 4.2.2: the sweep of δ again, with noise of a tenth of each frequency's largest value.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parseFor "airplane-detailed.csv" fsi.CommandLineArgs

let cases = [
    for share in Paper.shares setup [ 0..4 ] do
        { Paper.transmissionData setup share with Noise = 0.1 }
        |> Inversion.case setup (Paper.deltaLabel share) (Paper.method setup Model.Abv)
]

Experiment.run setup cases (fun results ->
    Output.tables setup results
    Output.sweep setup "" "σ = 0.1" results)
