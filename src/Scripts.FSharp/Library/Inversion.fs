namespace Echoform.Experiments

open System
open System.Collections.Generic
open System.IO
open System.Runtime.CompilerServices
open System.Text.Json.Nodes
open Echoform

/// A closed curve as it is plotted.
type Polyline = { X: float[]; Y: float[] }

/// An inversion after one frequency.
type Step = {
    Wavenumber: float
    Residual: float
    AreaError: float
    /// The material's values, by their names in result.json.
    Values: Map<string, float>
    Outline: Polyline
}

/// A finished inversion, beside the truth that the solver never saw.
type Recovery = {
    Model: string
    Steps: Step list
    StandardErrors: Map<string, float>
    Warnings: string list
    TrueOutline: Polyline
    TrueValues: Map<string, float>
    Seconds: float
    /// Processor time over all threads. Other work on the machine disturbs it less than the wall time.
    ProcessorSeconds: float
    /// What result.json would hold, with the claims. A case of an earlier release has none.
    Answer: JsonNode option
}

module Inversion =
    /// A result as plain data. Keep it in a case's result, and a comparison judges it claim by claim, in units of its errors.
    // Inlined into a script, it could not reach the internal summary.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let answer (result: InversionResult) : JsonNode = ResultSummary.Whole(result, RunInfo())

    /// Seven digits are more than a picture shows, and halve the size of a stored case.
    let private outline (shape: Curve) =
        let points = Array.ofSeq (shape.Points 400)
        let closed = Array.append points points[..0]
        let short (value: float) = float (decimal (float32 value))
        { X = [| for point in closed -> short point.X |]; Y = [| for point in closed -> short point.Y |] }

    let private toMap (values: IReadOnlyDictionary<string, float>) = Map [ for entry in values -> entry.Key, entry.Value ]

    /// The paper's c_r ρ_r stands beside the two ratios, whichever model gave them.
    let private describe (material: Material) =
        let values = toMap material.Values

        match values.TryFind "speedRatio", values.TryFind "densityRatio" with
        | Some speed, Some density -> values.Add("impedanceRatio", speed * density)
        | _ -> values

    /// The result, and the processor time at which the solve ended: drawing a report is no part of it.
    let private invert (setup: Setup) (name: string) (truth: Curve) (measurements: MeasurementSet) (options: InversionOptions) =
        if setup.Reports then
            let folder = Path.Combine(Setup.path "" setup, String.Join('_', name.Split(Path.GetInvalidFileNameChars())))
            let solved = ref TimeSpan.Zero

            let stamp (_: InversionResult) (info: RunInfo) =
                solved.Value <- Environment.CpuUsage.TotalTime
                info

            let job =
                InversionJob(
                    folder,
                    Replace = true,
                    Warn = Setup.warn,
                    KeepsCheckpoint = false,
                    BeforeWriting = Func<_, _, _> stamp
                )

            let result = job.Run(measurements, options, RunInfo(Truth = truth, InputName = name))
            result, solved.Value
        else
            let result = Inverter.Reconstruct(measurements, options)
            result, Environment.CpuUsage.TotalTime

    let private recover (setup: Setup) (name: string) (data: Data) (options: InversionOptions) =
        let measurements = Data.measure setup data
        let before = Environment.CpuUsage.TotalTime
        let result, after = invert setup name data.Shape measurements options
        let spent = after - before

        let step (found: FrequencyStep) = {
            Wavenumber = found.Wavenumber
            Residual = found.RelativeResidual
            AreaError = found.Main.Shape.AreaError data.Shape
            Values = describe found.Main.Material
            Outline = outline found.Main.Shape
        }

        {
            Model = result.Material.Model.Name
            Steps = [ for found in result.History -> step found ]
            StandardErrors = toMap result.Main.StandardErrors
            Warnings = List.ofSeq result.Warnings
            TrueOutline = outline data.Shape
            TrueValues = describe data.Material
            Seconds = result.SolveSeconds
            ProcessorSeconds = spent.TotalSeconds
            Answer = Some(answer result)
        }

    /// The case that simulates the data and inverts it.
    let case (setup: Setup) (name: string) (options: InversionOptions) (data: Data) : Case<Recovery> = {
        Name = name
        Key =
            Store.spell (fun () -> $"{Data.key data}; {RecordKey.Of options}") (fun () ->
                $"{Data.earlyKey data}; {EarlyKeys.Of options}")
        Compute = fun () -> recover setup name data options
    }
