// The impedance condition of second order, which the paper mentions and does not try. It is defined here, as a user would.
//
// Inside a disk, mode n has the admittance y = k₁Jₙ′(k₁r)/Jₙ(k₁r), and Bessel's equation says y′ + y² + y/r + k₁² − n²/r² = 0.
// In powers of 1/k₁, the wave that decays inwards has y = −ik₁ − 1/2r + i(n² − 1/4)/(2k₁r²) + O(1/k₁²).
// On any wall 1/r is the curvature H, and n²/r² is −∂ₛ². Outside, ∂ₙu = αyu. So
//
//     ∂ₙu + α(ik₁ + H/2 + iH²/8k₁) u + ∂ₛ(iα/2k₁ ∂ₛu) = 0.
#load "Echoform.fsx"

open System.Numerics
open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs
let i = Complex.ImaginaryOne

let secondOrder =
    Model.DefineImpedance(
        "second-order",
        [
            Parameter("delta", Start = 10.0, Lower = 0.01, Upper = 1e5)
            Parameter("speedRatio", Start = 1.0, Lower = 0.1, Upper = 10.0)
            Parameter("densityRatio", Start = 1.0, Lower = 0.05, Upper = 50.0)
        ],
        (fun k curvature values ->
            let loss = Complex(1.0, values["delta"] / k)
            let inner = k * sqrt loss / values["speedRatio"]
            let alpha = 1.0 / (values["densityRatio"] * loss)
            let admittance = alpha * (i * inner + curvature / 2.0 + i * curvature * curvature / (8.0 * inner))
            struct (admittance / (i * k), i * alpha / (2.0 * inner))),
        caveat = "The second-order condition holds while the wave dies within a skin that is thin against the wall's bends."
    )

let fluid (delta: float) : Material = Material.Transmission(delta, Paper.speedRatio, Paper.densityRatio)

/// Twice the density at half the speed halves ABV's curvature term, which gives the expansion's first two terms.
let approximations (delta: float) : (string * Material) list = [
    "abv", Material.Abv(delta, Paper.speedRatio, Paper.densityRatio)
    "second-order", Material.Of(secondOrder, delta, Paper.speedRatio, Paper.densityRatio)
    "abv with H/2", Material.Abv(delta, Paper.speedRatio / 2.0, 2.0 * Paper.densityRatio)
]

/// What a case measured: the relative gap of each approximation to the transmission field, or an inversion.
type Outcome = { Gaps: Map<string, float>; Found: Recovery option }

let airplane = Setup.shapeOr (Shapes.SmoothAirplane()) setup
let walls = List.truncate (if setup.Quick then 1 else 2) [ "ellipse", Shapes.Ellipse(); "airplane", airplane ]
let deltas = if setup.Quick then [ 100.0; 400.0 ] else [ 6.25; 25.0; 100.0; 400.0; 1600.0; 6400.0 ]
let gapName (wall: string) (delta: float) : string = $"{wall}, δ = {delta}"

let gaps (shape: Curve) (delta: float) : Map<string, float> =
    let layout = Layout(Directions = 8, Receivers = 32).At [ 2.0 ]
    let scattered (material: Material) = Simulator.Simulate(shape, material, layout, SimulationOptions(Tolerance = 1e-9))
    let exact = scattered (fluid delta)
    Map [ for name, material in approximations delta -> name, (scattered material).RelativeError exact ]

let highest = Paper.highest setup 15.0
let shares = if setup.Quick then [ 4.0 ] else [ 16.0; 4.0; 1.0; 0.25; 0.0625 ]
let deltaOf (share: float) : float = share * Paper.referenceDelta highest
let models = [ Model.Abv; secondOrder ]
let fitName (share: float) (model: Model) : string = $"{Paper.deltaLabel share}, {model}"

let cases = [
    for wall, shape in walls do
        for delta in deltas do
            {
                Name = gapName wall delta
                Key = $"gaps to second order on {Data.shapeKey shape} at k = 2, 100δ = {int (100.0 * delta)}"
                Compute = fun () -> { Gaps = gaps shape delta; Found = None }
            }

    for share in shares do
        for model in models do
            let data = Data.create airplane (fluid (deltaOf share)) (Paper.wavenumbers highest)
            let options = InversionOptions(Model = model, Calibration = Calibration.None)
            let case = Inversion.case setup (fitName share model) options data

            {
                Name = case.Name
                Key = $"beside the gaps: {case.Key}"
                Compute = fun () -> { Gaps = Map.empty; Found = Some(case.Compute()) }
            }
]

Experiment.run setup cases (fun results ->
    let outcomes = Map results
    let names = List.map fst (approximations 1.0)
    let found (share: float) (model: Model) = outcomes[fitName share model].Found.Value

    Output.tables setup [
        for name, own in results do
            if own.Found.IsSome then
                name, own.Found.Value
    ]

    Output.table setup "-gaps" [ "case"; "abv"; "second_order"; "halved_curvature" ] [
        for name, own in results do
            if own.Found.IsNone then
                box name :: [ for approximation in names -> box own.Gaps[approximation] ]
    ]

    let ofGaps (wall: string, _) =
        let line (name: string) =
            Series(name, Array.ofList deltas, [| for delta in deltas -> outcomes[gapName wall delta].Gaps[name] |])

        Chart.Lines($"Gap to transmission: {wall}, k = 2", "δ", "relative gap", List.map line names, logX = true, logY = true)

    let fitted = [| for share in shares -> deltaOf share |]

    let ofFits (quantity: string) (pick: Step -> float) (truths: Series list) =
        let line (model: Model) =
            Series(model.Name, fitted, [| for share in shares -> pick (List.last (found share model).Steps) |])

        let lines = List.map line models @ truths
        Chart.Lines($"The airplane to k = {highest}: {quantity}", "δ", quantity, lines, logX = true, logY = true)

    let trueDensity = Series("true", fitted, Array.create fitted.Length Paper.densityRatio, true)

    let shown = shares[shares.Length / 2]

    Output.figure setup "" 2 [
        yield! List.map ofGaps walls
        ofFits "area error" _.AreaError []
        ofFits "density ratio" (fun step -> step.Values["densityRatio"]) [ trueDensity ]
        for model in models do
            Output.shape (fitName shown model, found shown model)
    ])
