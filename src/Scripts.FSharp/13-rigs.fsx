// Rigs: a rod in a known tube, before a ring of wide antennas. How many are needed? Plan first, then measure and invert.
#load "Echoform.fsx"

open System.Text.Json.Nodes
open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs
let noise = 0.02
let band = [ 1.0 .. (if setup.Quick then 3.0 else 6.0) ]

// The tube and the antennas' beam are part of the rig, and the inversion is told of them.
let rig =
    Background(
        Polarisation = Polarisation.TM,
        Antennas = Antennas(Directivity = 1.0),
        Known = [ KnownBody(Shapes.Disk 1.6, Material.Dielectric 2.0); KnownBody(Shapes.Disk 1.45, Material.Dielectric 1.0) ]
    )

let scene = Scene([ Body(Shapes.Disk(0.5).Transform(shift = Point(0.3, -0.2)), Material.Dielectric 2.5) ], rig)

/// A ring on which each antenna sends and all the others listen.
let ring (count: int) : MeasurementSet =
    let antennas = [
        for index in 1..count do
            let angle = 2.0 * System.Math.PI * float index / float count
            Probe.At(4.0 * cos angle, 4.0 * sin angle)
    ]

    MeasurementSet.From [
        for k in band do
            for source, receiver in List.allPairs antennas antennas do
                if source <> receiver then
                    Measurement(k, source, receiver, System.Numerics.Complex.Zero)
    ]

/// Half the interval of the rod's permittivity, as planned and as an inversion then stated it.
type Outcome = { Count: int; Planned: float; Stated: float; Answer: JsonNode }

let reach (claims: Claim seq) : float =
    let claim = claims |> Seq.find (fun claim -> claim.Name = "permittivity")
    (claim.High.GetValueOrDefault infinity - claim.Low.GetValueOrDefault -infinity) / 2.0

let measure (count: int) : Outcome =
    let forecast = Planner.Plan(scene, ring count, PlanOptions(Noise = noise))

    let data =
        Simulator.Predict(scene, ring count, SimulationOptions(Tolerance = 1e-4)).WithNoise(noise, seed = count)

    let result = Inverter.Reconstruct(data, InversionOptions(Background = rig))

    {
        Count = count
        Planned = reach forecast.Claims
        Stated = reach result.Claims
        Answer = Inversion.answer result
    }

let cases = [
    for count in (if setup.Quick then [ 12; 24 ] else [ 8; 12; 16; 24; 32 ]) ->
        {
            Name = $"{count} antennas"
            Key = $"rod in a tube; {count} wide antennas; {band.Length} frequencies"
            Compute = fun () -> measure count
        }
]

Experiment.run setup cases (fun results ->
    let line (label: string) (pick: Outcome -> float) =
        Series(label, [| for _, found in results -> float found.Count |], [| for _, found in results -> pick found |])

    Output.table setup "" [ "case"; "planned"; "stated" ] [
        for name, found in results -> [ box name; found.Planned; found.Stated ]
    ]

    let lines = [ line "planned" _.Planned; line "stated by an inversion" _.Stated ]

    Output.figure setup "" 1 [
        Chart.Lines("The rod's permittivity", "antennas", "half of the 95% interval", lines, logX = true, logY = true)
    ])
