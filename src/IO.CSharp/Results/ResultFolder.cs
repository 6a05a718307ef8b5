using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;

namespace Echoform;

/// <summary>Writes an inversion's numbers.</summary>
public static class ResultFolder
{
    internal const string ResultName = "result.json",
        BoundaryName = "boundary.csv",
        CheckpointName = "checkpoint.bin";

    /// <summary>A Fourier impedance has more values at each frequency. The history keeps this many of any model's.</summary>
    private const int MostHistoryValues = 4;

    /// <summary>The files that may be written, but for the antennas' table, which takes a name that is free.</summary>
    internal static IEnumerable<string> Names =>
        [
            ResultName,
            BoundaryName,
            "uncertainty.csv",
            "history.csv",
            Drawing.Name,
            IndexTable.Name,
            MapTable.Name,
            InstrumentTables.GainsName,
            InstrumentTables.RejectedName,
            .. Enumerable.Range(0, 2 * Limits.Bodies).SelectMany(body => new[] { $"boundary-{body}.csv", $"uncertainty-{body}.csv" }),
        ];

    /// <summary>
    /// Writes each body's boundary and uncertainty, a drawing, the spectrum, the history, the gains, any map, what was left out and,
    /// last of all, result.json. An earlier result's files are replaced. Any other file in the way is refused, and nothing is written.
    /// </summary>
    public static void Write(string folder, InversionResult result, RunInfo? info = null) =>
        Into(folder, Names, result, output => Write(output, result, info ?? new()));

    /// <summary>Holds a folder for the library to write some of a result's files.</summary>
    internal static void Into(string folder, IEnumerable<string> names, InversionResult result, Action<OutputFolder> write)
    {
        using var inputs = new Inputs();
        Array.ForEach(result.Recording.Origin.Files, Inputs.Note);
        using var output = new OutputFolder(folder, "invert", names, inputs);
        output.RequireRoom();
        write(output);
    }

    internal static void Write(OutputFolder output, InversionResult result, RunInfo info) =>
        output.Publish(staging => Stage(staging, result, info.For(result, output)), RunOf(result));

    /// <summary>What tells one answer from another, so that its numbers and its report may be written in either order.</summary>
    internal static string RunOf(InversionResult result)
    {
        double[] numbers =
        [
            result.RelativeResidual,
            .. result.Bodies.SelectMany(body =>
                body.Shape.Series.SelectMany(term => new[] { term.Real, term.Imaginary }).Concat(body.Material.Parameters)
            ),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan())));
    }

    private static void Stage(string folder, InversionResult result, RunInfo info)
    {
        foreach (var (index, body) in result.Bodies.Index())
        {
            var points = body.Shape.Points(ShapeFile.PointCount(body.Shape));
            ShapeFile.Write(Path.Combine(folder, FileOf("boundary", result, index)), points);
            OutputFile.WriteTable(
                Path.Combine(folder, FileOf("uncertainty", result, index)),
                ["x", "y", "standard_error"],
                points.Zip(body.BoundaryStandardErrors(points.Count), (point, error) => new object[] { point.X, point.Y, error })
            );
        }

        foreach (var (index, body) in result.Scene.Background.Known.Index())
        {
            ShapeFile.Write(
                Path.Combine(folder, FileOf("boundary", result, result.Scene.Count + index)),
                body.Shape.Points(ShapeFile.PointCount(body.Shape))
            );
        }

        InstrumentTables.WriteAntennas(Path.Combine(folder, info.AntennasName), result);
        Drawing.Write(Path.Combine(folder, Drawing.Name), result.Scene, result.Recording.Units, result.IsUsable);
        IndexTable.Write(Path.Combine(folder, IndexTable.Name), result);
        InstrumentTables.WriteGains(folder, result);
        InstrumentTables.WriteRejected(folder, result);
        if (result.Map is { } map)
        {
            MapTable.Write(Path.Combine(folder, MapTable.Name), map, info.BackgroundSpeed);
        }

        WriteHistory(Path.Combine(folder, "history.csv"), result, info);
        OutputFile.WriteJson(Path.Combine(folder, ResultName), ResultSummary.Of(result, info));
    }

    internal static IEnumerable<string> HistoryNames(Material material) =>
        material.Model.Describe(material.Parameters).Take(MostHistoryValues).Select(value => value.Name);

    /// <summary>The largest body's files have no number.</summary>
    internal static string FileOf(string stem, InversionResult result, int body) =>
        body == result.Scene.Largest ? $"{stem}.csv" : $"{stem}-{body}.csv";

    private static void WriteHistory(string path, InversionResult result, RunInfo info)
    {
        // The columns are the answer's own values and then every plain model's, whichever of those the search passed through.
        string[] names =
        [
            .. PlaneSearchSpace
                .Starts(Model.All.Where(model => !model.IsRefinement), Wave.Plain(1))
                .Prepend(result.Material)
                .SelectMany(HistoryNames)
                .Distinct(),
        ];
        var errors = info.AreaErrors([.. result.History.Select(step => step.Scene)]);
        OutputFile.WriteTable(
            path,
            [
                "k",
                "model",
                "relative_residual",
                "iterations",
                "stop",
                "length",
                "area_error",
                .. names.Select(JsonNamingPolicy.SnakeCaseLower.ConvertName),
            ],
            result.History.Zip(errors, IEnumerable<object?> (step, error) =>
                [
                    step.Wavenumber,
                    step.Main.Material.Model.Name,
                    step.RelativeResidual,
                    step.Iterations,
                    JsonNamingPolicy.KebabCaseLower.ConvertName($"{step.Stop}"),
                    step.Main.Shape.Length,
                    error,
                    .. names.Select(name => (object)info.InUserUnits(step.Main.Material.Values).GetValueOrDefault(name, double.NaN)),
                ]
            )
        );
    }
}
