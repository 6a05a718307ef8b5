namespace Echoform;

/// <summary>What one receiver heard of one source's pulse.</summary>
/// <param name="Source">The source.</param>
/// <param name="Receiver">The receiver.</param>
/// <param name="Times">Rising, in seconds. Traces that were sampled alike share the array, and with it the work of the transform.</param>
/// <param name="Values">The samples.</param>
internal sealed record TimeTrace(Probe Source, Probe Receiver, double[] Times, double[] Values)
{
    /// <summary>A trace still rings if its last twentieth holds this share of its peak, and stands this far above its quietest.</summary>
    private const double Ringing = 0.03,
        AboveQuiet = 4;

    /// <summary>An offset is plain if it is this many times the scatter about it. A smaller one leaks no more than the noise.</summary>
    private const double AboveScatter = 4;

    private const int Parts = 20;

    public const int FewestSamples = 8;

    public double Step => (Times[^1] - Times[0]) / (Times.Length - 1);

    public bool IsUneven =>
        Enumerable.Range(1, Times.Length - 1).Any(index => Math.Abs(Times[index] - Times[index - 1] - Step) > 0.05 * Step);

    public bool IsCut
    {
        get
        {
            double middle = Statistic.Median(Values);
            double Level(double[] part) => Math.Sqrt(part.Average(value => (value - middle) * (value - middle)));
            int size = Math.Max(FewestSamples / 2, Values.Length / Parts);
            double tail = Level(Values[^size..]);
            return tail > Ringing * Math.Max(Values.Max() - middle, middle - Values.Min())
                && tail > AboveQuiet * Values.Chunk(size).SkipLast(1).Min(Level);
        }
    }

    /// <summary>The level at which a trace rests, if that is plainly not 0. It is no wave, and would leak into the spectrum.</summary>
    public static double OffsetOf(double[] values)
    {
        double level = values.Length == 0 ? 0 : Statistic.Median(values);
        return level != 0 && 2 * values.Count(value => AboveScatter * Math.Abs(value - level) < Math.Abs(level)) > values.Length
            ? level
            : 0;
    }

    /// <summary>Σ value × phasor × Δt. A sample stands for the time half way to each neighbour, which also serves uneven ones.</summary>
    /// <param name="phasors">exp(+iωt) at each time.</param>
    /// <param name="hasWholeEnds">Whether the end samples count in full, as in a plain sum, or by half, as in the trapezoid rule.</param>
    public Complex Spectrum(Complex[] phasors, bool hasWholeEnds)
    {
        var (sum, last) = (Complex.Zero, Times.Length - 1);
        for (int index = 0; index <= last; index++)
        {
            double width =
                (Times[Math.Min(index + 1, last)] - Times[Math.Max(index - 1, 0)])
                / (hasWholeEnds && (index == 0 || index == last) ? 1 : 2);
            sum += phasors[index] * (width * Values[index]);
        }

        return sum;
    }
}
