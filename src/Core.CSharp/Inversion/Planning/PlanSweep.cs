namespace Echoform;

/// <summary>One thing to vary about a rig, to see what that buys.</summary>
public sealed class PlanSweep
{
    private const int MostValues = 100;

    /// <summary>A wavenumber that was typed with four digits is the layout's.</summary>
    private const double Rounding = 1.001;

    private readonly Func<double, MeasurementSet, PlanOptions, (MeasurementSet Layout, PlanOptions Options)> change;

    private PlanSweep(
        string name,
        IEnumerable<double> values,
        Func<double, MeasurementSet, PlanOptions, (MeasurementSet, PlanOptions)> change
    )
    {
        (Name, Values, this.change) = (name, [.. values.Distinct().Order()], change);
        InvalidInputException.Require(
            Values.Count is > 0 and <= MostValues,
            "The number of values to sweep",
            Values.Count,
            $"from 1 to {MostValues}"
        );
    }

    /// <summary>What is varied: <c>antennas</c>, <c>band</c> or <c>noise</c>.</summary>
    public string Name { get; }

    /// <summary>Its values, rising.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Other levels of noise.</summary>
    public static PlanSweep Noise(IEnumerable<double> levels) =>
        new("noise", levels, (level, layout, options) => (layout, options with { Noise = level }));

    /// <summary>The layout up to each of these wavenumbers.</summary>
    public static PlanSweep Band(IEnumerable<double> highest) => new("band", highest, (top, layout, options) =>
        {
            var (lowest, most) = (layout.Wavenumbers[0], layout.Wavenumbers[^1]);
            InvalidInputException.Require(
                top * Rounding >= lowest && top <= most * Rounding,
                "The band's top",
                top,
                FormattableString.Invariant($"a k within the layout's, from {lowest:G6} to {most:G6}. Give the layout the widest band")
            );
            return (
                new(Array.FindAll(layout.Frequencies, data => data.Wavenumber <= top * Rounding)) { Recording = layout.Recording },
                options
            );
        });

    /// <summary>Other numbers of antennas.</summary>
    /// <param name="counts">How many send, and how many listen.</param>
    /// <param name="ring">The ring to put them on. Null keeps so many of the layout's own, evenly chosen.</param>
    public static PlanSweep Antennas(IEnumerable<int> counts, Layout? ring = null) =>
        new("antennas", counts.Select(count => (double)count), (count, layout, options) =>
            (
                ring is null
                    ? Thinned(layout, (int)count)
                    : (ring with { Directions = (int)count, Receivers = (int)count }).At(layout.Wavenumbers),
                options
            )
        );

    /// <summary>A forecast for each value.</summary>
    public IReadOnlyList<Forecast> Run(Scene scene, MeasurementSet layout, PlanOptions options, CancellationToken cancellation = default)
    {
        var rigs = Rigs(layout, options);
        using var threads = Workers.Use(options.Threads);
        return Workers.Map(rigs.Length, index =>
            Planner.Plan(scene, rigs[index].Layout, rigs[index].Options with { Threads = null }, cancellation)
        );
    }

    /// <summary>Refuses any value that makes no rig.</summary>
    internal (MeasurementSet Layout, PlanOptions Options)[] Rigs(MeasurementSet layout, PlanOptions options)
    {
        (MeasurementSet, PlanOptions Options)[] rigs = [.. Values.Select(value => change(value, layout.AsLayout(), options))];
        Array.ForEach(rigs, rig => rig.Options.Validate());
        return rigs;
    }

    private static MeasurementSet Thinned(MeasurementSet layout, int count)
    {
        int most = layout.Frequencies.Max(data => Math.Max(data.Sources.Length, data.Receivers.Length));
        InvalidInputException.Require(
            count >= 2 && count <= most,
            "The number of antennas",
            count,
            $"from 2 to the layout's {most}. Give it the most"
        );
        bool IsKept(int probe, int all) => (long)probe * count % all < count;
        FrequencyData[] kept =
        [
            .. layout
                .Frequencies.Select(data =>
                    data.Keeping(pair =>
                        IsKept(data.SourceOf[pair], data.Sources.Length) && IsKept(data.ReceiverOf[pair], data.Receivers.Length)
                    )
                )
                .Where(data => data.Count > 0),
        ];
        return new(kept) { Recording = layout.Recording };
    }
}
