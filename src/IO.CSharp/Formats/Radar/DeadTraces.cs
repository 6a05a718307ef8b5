namespace Echoform;

/// <summary>Finds the traces of a radar scan in which nothing was recorded, or the transmitter did not fire.</summary>
internal static class DeadTraces
{
    /// <summary>A trace is dead below this share of the usual strength. Measured dropouts have 1 to 3%, and weak live traces 60%.</summary>
    private const double Faint = 0.1;

    private const int Listed = 8;

    /// <summary>The places of the other traces. The dead are named, counted from 1.</summary>
    /// <param name="traces">Each has a mean of 0.</param>
    /// <param name="file">Hears of the dead.</param>
    public static IEnumerable<int> Survivors(double[][] traces, InputFile file)
    {
        static double Strength(double[] trace) => Math.Sqrt(trace.Average(sample => sample * sample));
        double[][] moving = Array.FindAll(traces, trace => Strength(trace) > 0);
        if (moving.Length == 0)
        {
            throw new InvalidInputException("Every trace is flat, so nothing was recorded. Check the channel, and the antenna's cable.");
        }

        // The direct wave is in every live trace. Once that has been subtracted, a faint trace only lacks an echo.
        double usual = Statistic.Median(Array.ConvertAll(moving, Strength));
        bool hasDirectWave = Strength([.. moving[0].Select((_, sample) => moving.Average(trace => trace[sample]))]) > usual / 2;
        int[] dead = [.. Enumerable.Range(0, traces.Length).Where(index => Strength(traces[index]) <= (hasDirectWave ? Faint * usual : 0))];
        if (dead.Length > 0)
        {
            file.Warn($"{dead.Length} of {traces.Length} traces are dead, and were left out: {Runs(dead)}.");
        }

        return Enumerable.Range(0, traces.Length).Except(dead);
    }

    /// <summary>Such as "2 to 5, 9".</summary>
    private static string Runs(int[] places)
    {
        string[] runs =
        [
            .. places
                .Index()
                .GroupBy(own => own.Item - own.Index, own => own.Item + 1)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()} to {run.Last()}"),
        ];
        return string.Join(", ", runs.Take(Listed)) + (runs.Length > Listed ? " and more" : "");
    }
}
