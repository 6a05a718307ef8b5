// How well does the ABV impedance stand in for a lossy fluid? Both total fields at ω = 30, as the dissipation falls.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs
let shape = Setup.shapeOr (Shapes.SmoothAirplane()) setup
let wavenumber = if setup.Quick then 10.0 else 30.0

/// Draws both fields, and gives the relative gap between the scattered fields at the paper's receivers.
let compareAt (share: float) : float =
    let delta = share * Paper.referenceDelta wavenumber
    let fluid = Material.Transmission(delta, Paper.speedRatio, Paper.densityRatio)
    let impedance = Material.Abv(delta, Paper.speedRatio, Paper.densityRatio)
    let reach = 1.4 * Seq.max [ for point in shape.Points() -> max (abs point.X) (abs point.Y) ]

    let picture (material: Material) =
        let field = TotalField(shape, material, wavenumber, Probe.Direction 1.0, 1e-3)
        let grid = FieldGrid(field, Point(-reach, -reach), Point(reach, reach), (if setup.Quick then 80 else 320))
        Chart.Field($"{material.Model}, {Paper.deltaLabel share}, ω = {wavenumber}", shape, grid)

    let scattered (material: Material) = Data.measure setup (Data.create shape material [ wavenumber ])
    Output.figure setup $"-{1.0 / share}" 2 [ picture fluid; picture impedance ]
    (scattered impedance).RelativeError(scattered fluid)

let cases = [
    for share in [ 1.0; 1.0 / 16.0; 1.0 / 256.0 ] ->
        {
            Name = Paper.deltaLabel share
            Key = $"fields of {Data.shapeKey shape} at k = {wavenumber}, share {share}"
            Compute = fun () -> compareAt share
        }
]

Experiment.run setup cases (fun gaps ->
    for name, gap in gaps do
        printfn $"%-8s{name} gap %.2g{gap}"

    Output.table setup "" [ "case"; "relative_gap" ] [ for name, gap in gaps -> [ name; gap ] ])
