using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Echoform;

/// <summary>Inversions that can be interrupted at any moment and taken up again.</summary>
public static class Checkpoint
{
    /// <summary>
    /// <see cref="Inverter.Reconstruct"/>, saving its state to a file after each step. If the file exists the work goes on
    /// from there, and ends at the result of an unbroken run. A file made with other data or options is refused; one from
    /// another build gives its best fit as a start.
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
        var saved = CheckpointMigration.ToThisSolver(Open(path, data, options, out string key), data, options) with { Options = key };

        // After a power cut the checksums tell, so there is no wait for the disk. The first save writes all, which drops a torn end.
        bool isWritten = false;
        void Save(KeyValuePair<string, Fit?>[] news)
        {
            if (!isWritten)
            {
                OutputFile.Write(path, saved.Write, durable: false);
                isWritten = true;
            }

            OutputFile.Append(path, CheckpointFile.Step(news));
        }

        var journal = new Journal(saved.Fits, Save) { Start = saved.Start };
        var result = Inverter.Run(data, options, journal, progress, cancellation);
        result.SolveSeconds = clock.Elapsed.TotalSeconds;
        return result;
    }

    /// <summary>The file at a path, or else a fresh one. Throws if it was made with other data or options.</summary>
    internal static CheckpointFile Open(string path, MeasurementSet data, InversionOptions options, out string key)
    {
        var frequencies = Preparation.Select(data, options);

        // Free curves come first under either setting, so one can go on from the other.
        var keyed = options.Walls == Walls.Free ? options with { Walls = Walls.Auto } : options;
        var background = options.Background ?? options.InitialScene?.Background ?? new();
        var fresh = new CheckpointFile(
            Hash(frequencies),
            RecordKey.Of(keyed with { Background = RecordKey.Changes(background).Any() ? background : null })
        );
        var saved = File.Exists(path) ? InputFile.Read(path, null, file => CheckpointFile.Read(file, CatalogueOf(options))) : fresh;
        string expected = saved.HasEarlyKey ? EarlyKeys.Of(keyed) : fresh.Options;
        string remedy = $"Go on with the same ones, or start afresh: with {Setting.Replace} alone, or in another folder.";
        if (saved.Options != expected)
        {
            throw new InvalidInputException(
                $"{path}: The checkpoint was made with other options ({saved.Options}) than these ({expected}). {remedy}"
            );
        }

        if (saved.DataHash != fresh.DataHash)
        {
            throw new InvalidInputException($"{path}: The checkpoint was made with other data. {remedy}");
        }

        key = fresh.Options;
        return saved;
    }

    /// <summary>A fit can hold only the built-in models and families, and those that the options bring.</summary>
    private static Catalogue CatalogueOf(InversionOptions options) =>
        Catalogue.BuiltIn.With(options.DefinedModels, options.DefinedFamilies);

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
