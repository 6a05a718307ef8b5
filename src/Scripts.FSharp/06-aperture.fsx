// Section 4.2.3: only the receivers in a cone of π/4 hear each wave. The paper's text means backscatter; the authors'
// generator keeps the forward cone. Both are run.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parseFor "airplane-detailed.csv" fsi.CommandLineArgs
let apertures = [ "backscatter", Aperture.Backscatter; "forward", Aperture.Forward ]

let cases = [
    for name, aperture in apertures do
        for share in Paper.shares setup [ 0..4 ] do
            { Paper.transmissionData setup share with Layout = Layout(Aperture = aperture) }
            |> Inversion.case setup $"{name}, {Paper.deltaLabel share}" (Paper.method setup Model.Abv)
]

Experiment.run setup cases (fun results ->
    Output.tables setup results

    for (name, _), sweep in List.zip apertures (List.splitInto apertures.Length results) do
        Output.sweep setup $"-{name}" name sweep)
