// Section 4.1: the starfish under the ABV model, from the unit circle and from the shape that a constant impedance finds.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parseFor "starfish.csv" fsi.CommandLineArgs
let data = Paper.impedanceData (Setup.shapeOr (Shapes.Starfish()) setup) (Paper.highest setup 30.0)

let cases = [
    Inversion.case setup "abv" (Paper.method setup Model.Abv) data
    Inversion.case setup "constant" (Paper.method setup Model.Constant) data
    Inversion.case setup "constant first, then abv" (Paper.constantFirst setup Model.Abv) data
]

Experiment.run setup cases (fun results ->
    Output.tables setup results
    Output.figure setup "-shapes" 3 (List.map Output.shape results))
