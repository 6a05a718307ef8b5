// Section 4.1: data from the ABV impedance, inverted with the Fourier, curvature and ABV models.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs

let shape (file: string) (builtIn: Curve) = Setup.shapeOr builtIn (Setup.parseFor file fsi.CommandLineArgs)

let obstacles =
    match setup.Shape with
    | Some own -> [ ("own shape", own, 40.0) ]
    | None -> [
        "random", shape "random.csv" (Shapes.Random()), 20.0
        "smooth airplane", shape "airplane-smooth.csv" (Shapes.SmoothAirplane()), 30.0
        "detailed airplane", shape "airplane-detailed.csv" (Shapes.DetailedAirplane()), 40.0
        "starfish", shape "starfish.csv" (Shapes.Starfish()), 30.0
      ]

let cases = [
    for name, shape, highest in obstacles do
        for model in [ Model.Fourier; Model.Curvature; Model.Abv ] do
            Paper.impedanceData shape (Paper.highest setup highest)
            |> Inversion.case setup $"{name}, {model}" (Paper.method setup model)
]

Experiment.run setup cases (fun results ->
    Output.tables setup results
    Output.figure setup "-shapes" 3 (List.map (Output.shapesAt [ 0.25; 1.0 ]) results))
