// A sampler of your own on the forward map: does the posterior of a free wall have the width that its Jacobian foretells?
// Langevin proposals (MALA) use the Jacobian at every point. ForwardMap keeps one set of coordinates, so that they can.
#load "Echoform.fsx"
#r "MathNet.Numerics.dll"

open MathNet.Numerics.Distributions
open MathNet.Numerics.LinearAlgebra
open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs
let draws = if setup.Quick then 300 else 4000
let scene = Scene [ Body(Setup.shapeOr (Shapes.Random 3) setup, Material.Dielectric(2.0, 0.1)) ]
let layout = Layout(Directions = 8, Receivers = 16, Radius = 5.0).At [ 1.5 ]
let forward = ForwardMap(scene, layout, 2, SimulationOptions(Tolerance = 1e-4))
let names = List.ofSeq forward.Parameters.Names
let origin = Vector<float>.Build.Dense names.Length

/// Complex values as real ones: each row's real part, and then its imaginary part.
let parts (data: MeasurementSet) : Vector<float> =
    Vector<float>.Build.DenseOfEnumerable [
        for row in data do
            row.Value.Real
            row.Value.Imaginary
    ]

let jacobian (changes: Vector<float>) : Matrix<float> =
    let slopes = forward.Differentiate(changes.ToArray())
    let entry (row: int) (column: int) = if row % 2 = 0 then slopes[row / 2, column].Real else slopes[row / 2, column].Imaginary
    Matrix<float>.Build.Dense(2 * slopes.Rows, names.Length, entry)

/// Each parameter's spread over the chain and by the linearisation, the share of steps taken, and the permittivity's draws.
type Outcome = { Sampled: float[]; Linearised: float[]; Accepted: float; Trace: float[] }

let sample (noise: float) : Outcome =
    let exact = forward.Predict(origin.ToArray())
    let measured = parts (exact.WithNoise(noise, seed = 1))
    let variance = (noise * Seq.max (exact |> Seq.map _.Value.Magnitude)) ** 2.0 / 2.0
    let covariance = variance * (jacobian origin).TransposeThisAndMultiply(jacobian origin).Inverse()
    let root, step, random = covariance.Cholesky().Factor, 1.0, System.Random 1

    // A point, the logarithm of its density under a flat prior, and the mean of the proposals from it.
    let visit (point: Vector<float>) =
        let residual = measured - parts (forward.Predict(point.ToArray()))
        let gradient = (jacobian point).TransposeThisAndMultiply residual / variance
        point, -residual.DotProduct residual / (2.0 * variance), point + step ** 2.0 / 2.0 * covariance * gradient

    let proposal (target: Vector<float>) (mean: Vector<float>) = -0.5 * (root.Solve(target - mean).L2Norm() / step) ** 2.0

    let advance ((point, density, mean) as state) _ =
        try
            let next, nextDensity, nextMean as trial =
                visit (mean + step * root * origin.Map(fun _ -> Normal.Sample(random, 0.0, 1.0)))

            let odds = nextDensity + proposal point nextMean - density - proposal next mean
            if log (random.NextDouble()) < odds then trial else state
        with :? InvalidInputException ->
            // A wall that crosses itself, or a medium that emits, has no prior weight.
            state

    let chain = [ for point, _, _ in List.skip (draws / 10) (List.scan advance (visit origin) [ 1..draws ]) -> point ]
    let column (index: int) = [| for point in chain -> point[index] |]

    {
        Sampled = Array.init names.Length (column >> MathNet.Numerics.Statistics.Statistics.StandardDeviation)
        Linearised = covariance.Diagonal().PointwiseSqrt().ToArray()
        Accepted = List.pairwise chain |> List.averageBy (fun (last, next) -> if last = next then 0.0 else 1.0)
        Trace = column (List.findIndex ((=) "0.permittivity") names)
    }

let cases = [
    for noise in [ 0.05; 0.01 ] ->
        {
            Name = $"σ = {noise}"
            Key = $"MALA on {Data.shapeKey scene.Bodies[0].Shape}; noise {int (1000.0 * noise)}; {draws} draws"
            Compute = fun () -> sample noise
        }
]

Experiment.run setup cases (fun results ->
    Output.table setup "" [ "case"; "sampled"; "linearised"; "accepted" ] [
        for name, found in results do
            for index, parameter in List.indexed names ->
                [ box $"{name}, {parameter}"; found.Sampled[index]; found.Linearised[index]; found.Accepted ]
    ]

    let counted (label: string) (values: float[]) = Series(label, Array.init values.Length float, values)
    let ratios (name: string, found: Outcome) = counted name (Array.map2 (/) found.Sampled found.Linearised)

    Output.figure setup "" 2 [
        Chart.Lines(
            "The chains",
            "draw",
            "change of the permittivity",
            [ for name, found in results -> counted name found.Trace ]
        )
        Chart.Lines("The posterior's width", "parameter", "sampled over linearised", List.map ratios results)
    ])
