namespace Echoform.Data;

/// <summary>Every few sources and receivers, as far as what is left still samples the field twice a period.</summary>
internal static class PairSample
{
    /// <summary>A thinned Jacobian keeps at least this many rows for each unknown.</summary>
    private const int RowsPerUnknown = 8;

    /// <summary>A scene of radius R radiates about 2kR cylindrical waves, and this many more.</summary>
    private const int SpareWaves = 8;

    /// <param name="data">The measurements.</param>
    /// <param name="isPresent">Which cells of their table are measured.</param>
    /// <param name="size">The background's wavenumber times the scene's radius.</param>
    /// <param name="unknowns">How many the rows must determine; null keeps every pair.</param>
    /// <param name="isLattice">
    /// Whether all sources keep the same receivers, so that each antenna keeps enough pairs to fix its gain.
    /// </param>
    public static (int Source, int Receiver)[] Take(FrequencyData data, bool[] isPresent, double size, int? unknowns, bool isLattice)
    {
        double needed = 2 * size + SpareWaves;
        int sourceCount = data.Sources.Length,
            receiverCount = data.Receivers.Length;
        for (int limit = unknowns is null ? 1 : (int)(Math.Max(sourceCount, receiverCount) / needed); ; limit--)
        {
            int StrideFor(int count) => Math.Max(1, Math.Min(limit, (int)(count / needed)));
            var (pairs, sourceStride, stride) = (new List<(int, int)>(), StrideFor(sourceCount), StrideFor(receiverCount));
            for (int source = 0; source < sourceCount; source += sourceStride)
            {
                for (int receiver = isLattice ? 0 : source / sourceStride % stride; receiver < receiverCount; receiver += stride)
                {
                    if (isPresent[source * receiverCount + receiver])
                    {
                        pairs.Add((source, receiver));
                    }
                }
            }

            if (
                limit <= 1
                || pairs.Count >= RowsPerUnknown * (unknowns + (isLattice ? sourceCount / sourceStride + receiverCount / stride : 0))
            )
            {
                return [.. pairs];
            }
        }
    }
}
