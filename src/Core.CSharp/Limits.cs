namespace Echoform;

/// <summary>The largest jobs that Echoform accepts. Each is checked before the memory is asked for.</summary>
internal static class Limits
{
    public const long FileBytes = 16L << 30;
    public const long Measurements = 200_000_000;
    public const int Frequencies = 100_000;
    public const int ShapePoints = 1_000_000;
    public const int Corners = 200;
    public const int Nodes = 12_000;
    public const int Bodies = 64;
    public const int Antennas = 10_000;

    /// <summary>Sources × receivers at one frequency, measured or not: the solvers work on the full table.</summary>
    public const long Pairs = 100_000_000;

    /// <summary>Two indices, a complex value and a row number, twice over while a set is being built.</summary>
    private const int BytesPerMeasurement = 56;

    /// <summary>Each frequency lists and numbers an antenna as a source and as a receiver.</summary>
    private const int BytesPerAntenna = 260;

    /// <summary>The bytes that this process may have.</summary>
    public static double Memory { get; } =
        GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is > 0 and var bytes ? bytes : double.PositiveInfinity;

    public static void RequireMeasurements(double count, string what)
    {
        if (count > Measurements)
        {
            throw new InvalidInputException(
                $"{what} has {count:0.###e0} measurements (about {count * BytesPerMeasurement / 1e9:0} GB), and the limit is "
                    + $"{Measurements:0e0}. Use fewer frequencies, sources or receivers."
            );
        }

        RequireMemory(count * BytesPerMeasurement, what);
    }

    /// <summary>Every pair of some antennas at every frequency. A reference is held beside it.</summary>
    public static void RequireSweep(double frequencies, int antennas, bool hasReference) =>
        RequireMemory(
            frequencies * antennas * (BytesPerMeasurement * antennas + BytesPerAntenna) * (hasReference ? 2 : 1),
            hasReference ? "By its size, the file with its reference" : "By its size, the file"
        );

    public static void RequireMemory(double bytes, string what)
    {
        if (bytes > Memory)
        {
            throw new InvalidInputException(
                $"{what} needs about {bytes / 1e9:0.0#} GB of memory, and this machine has {Memory / 1e9:0.0#} GB. "
                    + "Make the job smaller, or use a larger machine."
            );
        }
    }
}
