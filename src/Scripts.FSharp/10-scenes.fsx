// Scenes: build one, ask the derivative which layout would pin its inclusion down, then measure, invert and compare.
#load "Echoform.fsx"
#r "MathNet.Numerics.dll"

open MathNet.Numerics.LinearAlgebra
open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs
let noise = 0.02

// A plastic rod inside a foam. Which lies in which follows from the shapes.
let scene =
    Scene(
        [
            Body(Setup.shapeOr (Shapes.Ellipse(1.2, 1.0)) setup, Material.Dielectric 1.5)
            Body(Shapes.Disk(0.4).Transform(shift = Point(0.3, 0.1)), Material.Dielectric 3.5)
        ],
        Background(Polarisation = Polarisation.TM)
    )

let column (parameters: SceneParameters) : int = Seq.findIndex ((=) "1.permittivity") parameters.Names

/// The standard error of the rod's permittivity before any measurement: the covariance is (2 Re JᴴJ/σ²)⁻¹.
let foretold (exact: MeasurementSet) : float =
    let derivative = Simulator.Differentiate(scene, exact, 3, SimulationOptions(Tolerance = 1e-4))
    let rows = Array.ofSeq exact
    let byFrequency = Array.groupBy (fun (row: Measurement) -> row.Wavenumber) rows
    let largest = dict [ for k, own in byFrequency -> k, Array.max [| for row in own -> row.Value.Magnitude |] ]

    let entry (row: int) (parameter: int) =
        let slope = derivative[row / 2, parameter]
        (if row % 2 = 0 then slope.Real else slope.Imaginary) / (noise * largest[rows[row / 2].Wavenumber])

    let jacobian = Matrix<float>.Build.Dense(2 * rows.Length, derivative.Parameters.Names.Count, entry)
    let index = column derivative.Parameters
    sqrt (jacobian.TransposeThisAndMultiply(jacobian).Inverse().At(index, index) / 2.0)

/// What one layout gave. The walls are kept as rows of x and of y.
type Outcome = { Foretold: float; Error: float; Permittivity: float; AreaError: float; Walls: float[][] list }

let walls (found: Scene) : float[][] list = [
    for body in found.Bodies do
        let outline = Series.Outline("", body.Shape)
        [| Array.ofSeq outline.X; Array.ofSeq outline.Y |]
]

let measure (directions: int) (highest: float) : Outcome =
    let exact = Simulator.Predict(scene, Layout(Directions = directions, Receivers = 32).At [ 1.0 .. highest ])
    let result = Inverter.Reconstruct(exact.WithNoise(noise, seed = 1), InversionOptions(Walls = Walls.Free))
    let index = column result.Covariance.Parameters

    {
        Foretold = foretold exact
        Error = sqrt result.Covariance[index, index]
        Permittivity = result.Bodies[1].Material.Values["permittivity"]
        AreaError = result.Scene.AreaError scene
        Walls = walls result.Scene
    }

let highest = if setup.Quick then 4.0 else 8.0

let cases = [
    for directions in [ 8; 24 ] ->
        {
            Name = $"{directions} directions"
            Key = $"rod in {Data.shapeKey scene.Bodies[0].Shape}; {directions} directions; k to {int highest}"
            Compute = fun () -> measure directions highest
        }
]

Experiment.run setup cases (fun results ->
    let lines (label: string) (isTrue: bool) (all: float[][] list) = [
        for index, wall in List.indexed all ->
            Series((if isTrue && index > 0 then "" else $"{label} {index}"), wall[0], wall[1], isTrue)
    ]

    Output.table setup "" [ "case"; "area_error"; "permittivity"; "standard_error"; "foretold_error" ] [
        for name, found in results -> [ box name; found.AreaError; found.Permittivity; found.Error; found.Foretold ]
    ]

    Output.figure setup "" 2 [
        for name, found in results ->
            let title = $"{name}: ε = %.2f{found.Permittivity} ± %.2f{found.Error}"
            Chart.Shapes(title, lines "body" false found.Walls @ lines "true" true (walls scene))
    ])
