// The paper's open question: can an impedance stand in for a thin coat, or for a solid? Both are simulated exactly.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs
let shape = Setup.shapeOr (Shapes.Random 3) setup
let highest = if setup.Quick then 3.0 else 8.0
let layout = Layout(Directions = 24, Receivers = 48).At(Paper.wavenumbers highest)

/// A hard core under a coat of even thickness. A scene's first parameter moves its first wall outwards.
let coated (thickness: float) : Scene =
    let core = Body(shape, Material.SoundHard)
    let moves = Simulator.Differentiate(Scene [ core ], Layout().At [ 1.0 ], 0).Parameters
    Scene [ Body(moves.Move([ thickness ]).Bodies[0].Shape, Material.Transmission(5.0, 0.6, 1.5)); core ]

let solid (loss: float) : Scene = Scene [ Body(shape, Material.Elastic(1.7, 0.8, 1.2, loss)) ]

let thicknesses, losses = if setup.Quick then [ 0.3 ], [ 0.1 ] else [ 0.03; 0.1; 0.3 ], [ 0.01; 0.2; 1.0 ]

let models: Model list = (if setup.Quick then [] else [ Model.Constant; Model.Abv ]) @ [ Model.Curvature; null ]
let label (model: Model) : string = if isNull model then "default" else model.Name

/// What one model made of one scene. The errors are those of its outermost walls, against the true ones and against the core.
type Outcome = { Found: string; Residual: float; AreaError: float; CoreError: float; IsUsable: bool }

let invert (truth: Scene) (model: Model) : Outcome =
    let data = Simulator.Predict(truth, layout, SimulationOptions(Tolerance = 1e-4)).WithNoise(0.002, seed = 1)
    let bodies = if isNull model then System.Nullable() else System.Nullable 1

    let result =
        Inverter.Reconstruct(data, InversionOptions(Model = model, Bodies = bodies, Calibration = Calibration.None))

    {
        Found = String.concat " + " [ for body in result.Bodies -> body.Material.Model.Name ]
        Residual = result.RelativeResidual
        AreaError = result.Scene.AreaError truth
        CoreError = result.Scene.AreaError(solid 0.0)
        IsUsable = result.IsUsable
    }

let families = [ "coat", "thickness", thicknesses, coated; "solid", "loss factor", losses, solid ]
let nameOf (family: string) (value: float) (model: Model) : string = $"{family} {value}, {label model}"

let cases = [
    for family, _, values, make in families do
        for value in values do
            for model in models ->
                {
                    Name = nameOf family value model
                    Key = $"{family} {int (1000.0 * value)} on {Data.shapeKey shape}; {label model}; k to {int highest}"
                    Compute = fun () -> invert (make value) model
                }
]

Experiment.run setup cases (fun results ->
    Output.table setup "" [ "case"; "found"; "relative_residual"; "area_error"; "core_error"; "usable" ] [
        for name, own in results -> [ box name; own.Found; own.Residual; own.AreaError; own.CoreError; own.IsUsable ]
    ]

    let outcomes = Map results

    Output.figure setup "" 2 [
        for family, axis, values, _ in families do
            for quantity, pick in [ "area error", _.AreaError; "relative residual", (fun own -> own.Residual) ] ->
                let line (model: Model) =
                    Series(
                        label model,
                        Array.ofList values,
                        [| for value in values -> pick outcomes[nameOf family value model] |]
                    )

                Chart.Lines($"The {family}: {quantity}", axis, quantity, List.map line models, logX = true, logY = true)
    ])
