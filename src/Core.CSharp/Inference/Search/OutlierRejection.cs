namespace Echoform.Inference;

/// <summary>The channels that are left out of a problem: whole antennas, and wild values at each frequency.</summary>
internal sealed class OutlierRejection(Problem whole, Dictionary<Antenna, Fault> faulty, int[][] wild)
{
    /// <summary>A dead antenna shows at any few frequencies.</summary>
    private const int SampledFrequencies = 8;

    /// <summary>A wild value is at least this share of the largest one. Anything less does no harm.</summary>
    private const double LeastGlitch = 0.02;

    public Rejection[] Rejections => field ??= Reject(whole, faulty, wild);

    /// <summary>The data without them.</summary>
    public Problem Kept => field ??= Without(whole, Rejections);

    /// <summary>What is plainly bad even before any fit.</summary>
    public static OutlierRejection Screen(Problem whole)
    {
        var (antennas, glitches) = whole.Once("screen", [], null, () => Plain(whole));
        return new(whole, antennas, glitches);
    }

    private static (Dictionary<Antenna, Fault> Antennas, int[][] Glitches) Plain(Problem whole) =>
        (
            Channels
                .Dead(whole.Frequencies.Where((_, index) => index % (whole.Count / SampledFrequencies + 1) == 0))
                .Select(antenna => (antenna, Fault.Dead))
                .UnionBy(
                    Wiring
                        .Opposed([.. whole.FirstWindow.Select(index => whole.Frequencies[index])])
                        .Select(antenna => (antenna, Fault.Reversed)),
                    entry => entry.antenna
                )
                .ToDictionary(),
            Workers.Map(whole.Count, index => Channels.Glitches(whole.Frequencies[index], 0))
        );

    /// <summary>Judges every glitch anew, and adds the antennas that the fit shows to be bad.</summary>
    public OutlierRejection After(Finding finding)
    {
        var (antennas, glitches) = (new Dictionary<Antenna, Fault>(faulty), wild.ToArray());
        var (fit, problem) = (finding.Fit, finding.Problem);
        foreach (
            var (antenna, fault) in Wiring
                .Miswired(fit.Window.Zip(finding.Posterior.Solves, (index, solve) => (problem.Frequencies[index], solve.Gains)))
                .Where(_ => fit.Misfit <= Policy.Poor)
        )
        {
            antennas.TryAdd(antenna, fault);
        }

        if (fit.Calibration != Calibration.Antenna && fit.Misfit is > Policy.Unsettled and <= Policy.Hopeless && !problem.IsPhaseless)
        {
            foreach (
                var antenna in Wiring.Reversed(
                    fit.Window.Zip(finding.Posterior.Solves, (index, solve) => (problem.Frequencies[index], solve.Residual))
                )
            )
            {
                antennas.TryAdd(antenna, Fault.Reversed);
            }
        }

        if (fit.MeanSquareResidual > Policy.Noisy * Policy.Noisy && fit.Misfit <= Policy.Poor)
        {
            // An antenna that is only stronger than the rest carries more noise too, and is no fault.
            var relative = finding.Posterior.Solves.Select(solve =>
                solve.Residual with
                {
                    Values =
                    [
                        .. solve.Residual.Values.Select(
                            (value, pair) =>
                                value
                                / Math.Max(
                                    1,
                                    (
                                        solve.Gains.At(solve.Residual.SourceOf[pair], solve.Residual.ReceiverOf[pair]) / solve.Gains.Common
                                    ).Magnitude
                                )
                        ),
                    ],
                }
            );
            foreach (var antenna in Channels.Noisy(relative))
            {
                antennas.TryAdd(antenna, Fault.Noisy);
            }
        }

        int[] judged =
        [
            .. Enumerable
                .Range(0, finding.Track.Reached)
                .Where(index => fit.Window.Contains(index) || (glitches[index].Length > 0 && fit.Misfit <= Policy.Poor)),
        ];
        var found = Workers.Map(judged.Length, turn =>
            Channels.Glitches(
                finding.Explain(judged[turn], whole.Frequencies[judged[turn]]).Residual,
                LeastGlitch * problem.Frequencies[judged[turn]].LargestModulus()
            )
        );
        foreach (var (index, pairs) in judged.Zip(found))
        {
            glitches[index] = pairs;
        }

        return new(whole, antennas, glitches);
    }

    /// <summary>
    /// A frequency that would lose more than half its measurements keeps them all: the fault is then no channel's. Nor is it among
    /// antennas that are out of order.
    /// </summary>
    private static Rejection[] Reject(Problem whole, Dictionary<Antenna, Fault> antennas, int[][] glitches) =>
        [
            .. whole.Frequencies.SelectMany(
                (data, index) =>
                {
                    var ofAntennas = Enumerable
                        .Range(0, antennas.Count > 0 ? data.Count : 0)
                        .SelectMany(pair =>
                            Antenna
                                .Of(data, pair)
                                .Where(antennas.ContainsKey)
                                .Take(1)
                                .Select(antenna => new Rejection(index, pair, antennas[antenna], antenna))
                        );
                    Rejection[] all =
                    [
                        .. ofAntennas.UnionBy(glitches[index].Select(pair => new Rejection(index, pair, Fault.Glitch)), rejection =>
                            rejection.Pair
                        ),
                    ];
                    return all.Length > 0 && 2 * all.Length <= data.Count && whole.Jumbled is null ? all : [];
                }
            ),
        ];

    private static Problem Without(Problem whole, Rejection[] rejections)
    {
        var pairs = rejections
            .GroupBy(rejection => rejection.Frequency)
            .ToDictionary(group => group.Key, group => group.Select(rejection => rejection.Pair).ToHashSet());
        return rejections.Length == 0
            ? whole
            : whole.With(
                Journal.Key("without", null, [.. rejections.SelectMany(rejection => new double[] { rejection.Frequency, rejection.Pair })]),
                [
                    .. whole.Frequencies.Select(
                        (data, index) => pairs.TryGetValue(index, out var bad) ? data.Keeping(pair => !bad.Contains(pair)) : data
                    ),
                ]
            );
    }
}
