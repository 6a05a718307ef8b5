namespace Echoform.Plane;

/// <summary>Searches, looks at what the answer's residual says of the instrument, mends that, and searches again.</summary>
internal static class Investigation
{
    /// <summary>A dead antenna shows at any few frequencies.</summary>
    private const int SampledFrequencies = 8;

    /// <summary>Mending that changes the squared residual by less than this share calls for no new search.</summary>
    private const double Slight = 0.03;

    /// <summary>The data without what is plainly bad even before any fit.</summary>
    public static Problem Screened(Problem whole)
    {
        var (antennas, glitches) = Screen(whole);
        return Without(whole, Reject(whole, antennas, glitches));
    }

    public static Finding Run(Problem whole, Freedom freedom, Fit? lead = null)
    {
        var (antennas, glitches) = Screen(whole);
        Finding? finding = null;
        bool isUnfinished = false;
        var clock = whole.Run.Clock;
        for (int pass = 1; ; pass++)
        {
            var rejections = Reject(whole, antennas, glitches);
            var problem =
                finding is not null && finding.Rejections.SequenceEqual(rejections) ? finding.Problem : Without(whole, rejections);
            if (
                finding is not null
                && !isUnfinished
                && freedom.Least <= finding.Fit.Calibration
                && clock.Within(() => Refitted(finding, problem)) is { } same
            )
            {
                return Finding.Of(problem, same, freedom.DoubtsGain) with { Rejections = rejections, Candidates = finding.Candidates };
            }

            var search = new Search(problem, freedom) { StopsForGlitches = pass == 1 };
            var earlier = finding?.Track ?? whole.Run.Journal.Start ?? (lead is null ? null : new([lead]));
            var concluded = clock.Within(() => Conclude(search, earlier, isUnfinished ? null : finding?.Fit));
            var (track, isCutShort) = (concluded ?? search.BestSoFar(), concluded is null);
            isUnfinished = search.AwaitsMending;
            if (isCutShort && finding is not null && (track.Reached < finding.Track.Reached || search.Candidates.Length == 0))
            {
                return finding with { WasCutShort = true };
            }

            finding = Finding.Of(problem, track, freedom.DoubtsGain) with
            {
                Rejections = rejections,
                Candidates = Score.Rank(
                    problem,
                    search
                        .Candidates.Concat(finding?.Problem == problem ? finding.Candidates : [])
                        .Where(fit => search.Candidates is [var best, ..] && fit.Window.SequenceEqual(best.Window)),
                    freedom.Bodies
                ),
                WasCutShort = isCutShort,
            };
            if (isCutShort || clock.Within(() => Inspect(whole, finding, antennas, glitches)) is null)
            {
                return finding with { WasCutShort = true };
            }

            var calledFor = CalledFor(finding, freedom);
            bool isMended = Reject(whole, antennas, glitches).SequenceEqual(rejections);
            if (pass == Policy.Passes || (isMended && !isUnfinished && calledFor <= finding.Fit.Calibration))
            {
                return finding;
            }

            // Bad channels go first: they may be all that called for the gains.
            freedom = isMended ? freedom with { Least = calledFor } : freedom;
        }
    }

    /// <summary>The last answer on the mended data, if that hardly differs. Its rivals would then rank as they did.</summary>
    private static Track? Refitted(Finding finding, Problem mended)
    {
        var (fit, effort) = (finding.Fit, Effort.Polishing with { Iterations = 3 });
        double? share = mended.Fit(fit.Window, fit.Hypothesis, effort with { Iterations = 0 })?.MeanSquareResidual / fit.MeanSquareResidual;
        return share is > 1 - Slight and < 1 + Slight && mended.Fit(fit.Window, fit.Hypothesis, effort) is { } refitted
            ? finding.Track.EndingIn(refitted)
            : null;
    }

    /// <summary>
    /// Goes on from the last pass's answer, and searches afresh only if the mending did much: the faults may have misled it.
    /// </summary>
    private static Track Conclude(Search search, Track? earlier, Fit? beforeMending)
    {
        if (earlier is not null)
        {
            search.Adopt(earlier);
        }

        if (!(search.Best()?.Last.MeanSquareResidual >= Policy.Mended * Policy.Mended * beforeMending?.MeanSquareResidual))
        {
            search.Explore();
        }

        return search.Conclude();
    }

    private static (Dictionary<Antenna, Fault> Antennas, int[][] Glitches) Screen(Problem whole) =>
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

    /// <summary>The gains that the residual asks for, or that the data leaves so loose that the answer must not rest on them.</summary>
    private static Calibration CalledFor(Finding finding, Freedom freedom)
    {
        var (fit, posterior, problem) = (finding.Fit, finding.Posterior, finding.Problem);
        if (fit.Misfit > Policy.Poor || fit.IsApproximate)
        {
            return fit.Calibration;
        }

        // The scene is held, so each gain can only do better once it is fitted with it.
        Fit Freed(Calibration calibration)
        {
            double[] residuals =
            [
                .. fit.Window.Select(
                    (index, position) =>
                    {
                        var (data, residual) = (problem.Frequencies[index], posterior.Solves[position].Residual);
                        ComplexMatrix table = data.Tabulate().Table,
                            model = table.Plus(-1, residual.Tabulate().Table);
                        var gains = problem.Instrument(index, new(fit.Scene, calibration)).FitGains(model, table, data.Count);
                        return Math.Sqrt(table.SquaredDistance(gains.Apply(model)) / table.SquaredNorm());
                    }
                ),
            ];
            return fit with { Calibration = calibration, Residuals = residuals, Misfits = [.. fit.Misfits.Zip(residuals, Math.Min)] };
        }

        var best =
            fit.MeanSquareResidual <= Policy.Noisy * Policy.Noisy || problem.IsPhaseless
                ? fit
                : Score.Rank(problem, [fit, .. freedom.Calibrations.Where(calibration => calibration > fit.Calibration).Select(Freed)])[0];
        bool isDoubtful =
            posterior.GainError > Policy.LooseGain
            || (posterior.GainEvidence > Policy.GainEvidence && posterior.GainShift.Magnitude > Policy.Noisy);
        return best.Calibration == Calibration.None && isDoubtful ? Calibration.Frequency : best.Calibration;
    }

    /// <summary>Judges every glitch anew, and adds the antennas that the fit shows to be bad.</summary>
    private static int[][] Inspect(Problem whole, Finding finding, Dictionary<Antenna, Fault> antennas, int[][] glitches)
    {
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
                Policy.LeastGlitch * problem.Frequencies[judged[turn]].LargestModulus()
            )
        );
        foreach (var (index, pairs) in judged.Zip(found))
        {
            glitches[index] = pairs;
        }

        return glitches;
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
