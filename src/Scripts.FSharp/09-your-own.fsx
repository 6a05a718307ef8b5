// Your own experiment: copy this file and change it. Define a shape, simulate, invert, plot.
#load "Echoform.fsx"

open Echoform
open Echoform.Experiments

let setup = Setup.parse fsi.CommandLineArgs

// A bean, from points along its boundary.
let bean =
    Shapes.FromPoints [
        for index in 0..63 do
            let angle = 2.0 * System.Math.PI * float index / 64.0
            Point(1.2 * cos angle, 0.6 * sin angle + 0.3 * cos (2.0 * angle))
    ]

let material = Material.Transmission(delta = 4.0, speedRatio = 0.8, densityRatio = 2.0)
let wavenumbers = [ 1.0 .. 0.5 .. (if setup.Quick then 6.0 else 12.0) ]

let exact = {
    Data.create (Setup.shapeOr bean setup) material wavenumbers with
        Layout = Layout(Directions = 24, Receivers = 48, Radius = 5.0)
}

// The question: how much does noise cost?
let cases = [
    for noise in [ 0.01; 0.03; 0.1 ] do
        Inversion.case setup $"σ = {noise}" (InversionOptions()) { exact with Noise = noise }
]

Experiment.run setup cases (fun results ->
    Output.tables setup results
    Output.figure setup "" 2 (List.map Output.shape results @ [ Output.areaErrors "Area error" results ]))
