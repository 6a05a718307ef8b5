namespace Echoform.Experiments

open System.Collections.Generic
open Echoform

/// Measurements to simulate.
type Data = {
    Shape: Curve
    Material: Material
    Wavenumbers: float list
    Layout: Layout
    /// The paper's σ: the noise's standard deviation as a share of each frequency's largest modulus.
    Noise: float
    Seed: int
    /// The relative error of the simulation.
    Tolerance: float
}

module Data =
    /// Exact data in the paper's layout. Change the rest with `{ data with Noise = 0.1 }`.
    let create (shape: Curve) (material: Material) (wavenumbers: float list) : Data = {
        Shape = shape
        Material = material
        Wavenumbers = wavenumbers
        Layout = Layout()
        Noise = 0.0
        Seed = 1
        Tolerance = 1e-4
    }

    /// A text that differs between any two shapes. Nine digits leave out the rounding, which differs between processors.
    let shapeKey (shape: Curve) : string =
        let digits (value: float) = int64 (round (1e9 * value / shape.Length))
        let points = [ for point in shape.Points 64 -> $"{digits point.X} {digits point.Y}" ]
        Store.hash (String.concat " " ($"{shape.Length:G9}" :: points))

    let private spell (material: string) (layout: string) (data: Data) =
        let wavenumbers = String.concat " " (List.map string<float> data.Wavenumbers)
        let noise = if data.Noise = 0.0 then "exact" else $"noise {data.Noise} seed {data.Seed}"
        $"shape {shapeKey data.Shape}; {material}; k {wavenumbers}; {layout}; {noise}; to {data.Tolerance}"

    /// Stored cases are found by this text. A new setting may add to it only when it differs from its default.
    let internal key (data: Data) : string = spell (RecordKey.Of data.Material) (RecordKey.Of data.Layout) data

    let internal earlyKey (data: Data) : string = spell (EarlyKeys.Of data.Material) (EarlyKeys.Of data.Layout) data

    /// The simulator works on the true curve and refines its own grid, so the data never shares a grid with an inversion.
    let private cached (setup: Setup) (data: Data) =
        let simulate () =
            Simulator.Simulate(
                data.Shape,
                data.Material,
                data.Layout.At data.Wavenumbers,
                SimulationOptions(Tolerance = data.Tolerance)
            )

        Store.measurements (Store.spell (fun () -> key data) (fun () -> earlyKey data)) simulate setup

    /// The measurements. One cached simulation of the full aperture serves every aperture and every noise.
    let measure (setup: Setup) (data: Data) : MeasurementSet =
        let layout = data.Layout
        let ring = Layout(Directions = layout.Directions, Receivers = layout.Receivers, Radius = layout.Radius)
        let full = cached setup { data with Layout = ring; Noise = 0.0 }
        let place (row: Measurement) = struct (row.Wavenumber, row.Source, row.Receiver)

        let heard =
            if layout.Aperture = Aperture.Full then
                full
            else
                let places = HashSet(Seq.map place (layout.At data.Wavenumbers))
                MeasurementSet.From(Seq.filter (place >> places.Contains) full)

        if data.Noise = 0.0 then heard else heard.WithNoise(data.Noise, data.Seed)
