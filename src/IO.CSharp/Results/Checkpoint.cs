using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Echoform;

/// <summary>Inversions that can be interrupted at any moment and taken up again.</summary>
public static class Checkpoint
{
    /// <summary>
    /// <see cref="Inverter.Reconstruct"/>, saving its state to a file after each step. If the file exists the work goes on
    /// from there, and ends at the result of an unbroken run. A file made with other data or options is refused.
    /// </summary>
    public static InversionResult Reconstruct(
        string path,
        MeasurementSet data,
        InversionOptions? options = null,
        IProgress<InversionProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        options ??= new();
        var frequencies = Inverter.Select(data, options);
        var fresh = new CheckpointFile(Hash(frequencies), OptionsKey.Of(options), new Dictionary<string, Fit?>(), []);
        var saved = File.Exists(path) ? InputFile.Read(path, null, CheckpointFile.Read) : fresh;
        const string Remedy = "Resume with the same ones, or start afresh with --force or in another folder.";
        if (saved.Options != fresh.Options)
        {
            throw new InvalidInputException(
                $"{path}: The checkpoint was made with other options ({saved.Options}) than these ({fresh.Options}). {Remedy}"
            );
        }

        if (saved.DataHash != fresh.DataHash)
        {
            throw new InvalidInputException($"{path}: The checkpoint was made with other data. {Remedy}");
        }

        // The rename is atomic for a killed process. After a power cut the checksum tells, so there is no wait for the disk.
        var journal = new Journal(saved.Fits, fits => OutputFile.Write(path, (saved with { Fits = fits }).Write, durable: false))
        {
            Inheritance =
                saved.Version1Steps.Length == 0
                    ? null
                    : new Version1Steps(saved.Version1Steps, new(frequencies, options.Noise, new(Journal.Unsaved))).Read(options),
        };
        var result = Inverter.Run(data, options, journal, progress, cancellation);
        result.SolveSeconds = clock.Elapsed.TotalSeconds;
        return result;
    }

    private static string Hash(FrequencyData[] frequencies) =>
        Convert.ToHexStringLower(
            SHA256.HashData([
                .. Workers
                    .Map(frequencies.Length, index =>
                    {
                        var data = frequencies[index];
                        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
                        double[] layout =
                        [
                            data.Wavenumber,
                            .. data
                                .Sources.Concat(data.Receivers)
                                .SelectMany(probe => new[] { probe.IsDirection ? 1 : 0, probe.Angle, probe.Position.X, probe.Position.Y }),
                        ];
                        hash.AppendData(MemoryMarshal.AsBytes(layout.AsSpan()));
                        hash.AppendData(MemoryMarshal.AsBytes(data.SourceOf.AsSpan()));
                        hash.AppendData(MemoryMarshal.AsBytes(data.ReceiverOf.AsSpan()));
                        hash.AppendData(MemoryMarshal.AsBytes(data.Values.AsSpan()));
                        return hash.GetHashAndReset();
                    })
                    .SelectMany(digest => digest),
            ])
        );
}
