namespace Echoform;

/// <summary>What an inversion settled on.</summary>
/// <param name="Problem">The data that was kept.</param>
/// <param name="Track">The fits up to the answer.</param>
/// <param name="Posterior">What the last of them leaves uncertain.</param>
/// <param name="Rejections">The measurements that were left out.</param>
internal sealed record Finding(Problem Problem, Track Track, Posterior Posterior, Rejection[] Rejections)
{
    /// <summary>The other whole scenes that were fitted.</summary>
    public Fit[] Candidates { get; init; } = [];

    /// <summary>The best scenes when bodies were last sought, best first.</summary>
    public Fit[] Beam { get; init; } = [];

    public Fit Fit => Track.Last;

    /// <summary>The finding that a track stands for as it is.</summary>
    public static Finding Of(Problem problem, Track track, bool doubtsGain) =>
        new(
            problem,
            track,
            new(problem, track.Last, Refinement.EffortFor(problem, track.Last.Scene, track.Last.Window[^1]), doubtsGain),
            []
        );

    /// <summary>The residual of all of a frequency's measurements, under the gains that fit the ones that were kept.</summary>
    public (FrequencyData Residual, Gains Gains) Explain(int index, FrequencyData whole)
    {
        var (kept, effort) = (Problem.Frequencies[index], Refinement.EffortFor(Problem, Fit.Scene, Fit.Window[^1]) with { Iterations = 0 });
        int position = Array.IndexOf(Fit.Window, index);
        if (position >= 0 && kept.Count == whole.Count)
        {
            return Posterior.Solves[position];
        }

        var (mesh, comparison) = new Objective(Problem, [index], effort, Fit.Hypothesis).Evaluate(Fit.Scene).Solves[0];
        var gains = comparison.Gains.For(kept, whole);
        var all =
            kept.Count == whole.Count
                ? comparison
                : new FrequencyMisfit(whole, Problem.Instrument(index, Fit.Hypothesis), effort.WaveTolerance)
                {
                    IsDifferentiable = false,
                    Known = gains,
                }.Compare(mesh);
        return (all.Residual(), gains);
    }
}

/// <summary>Searches, looks at what the answer's residual says of the instrument, mends that, and searches again.</summary>
internal static class Investigation
{
    /// <summary>A dead antenna shows at any few frequencies.</summary>
    private const int SampledFrequencies = 8;

    /// <summary>The data without what is plainly bad even before any fit.</summary>
    public static Problem Screened(Problem whole) =>
        Screen(whole) is var (antennas, glitches) ? Without(whole, Reject(whole, antennas, glitches)) : whole;

    public static Finding Run(Problem whole, Freedom freedom)
    {
        var (antennas, glitches) = Screen(whole);
        Finding? finding = null;
        for (int pass = 1; ; pass++)
        {
            var rejections = Reject(whole, antennas, glitches);
            var problem =
                finding is not null && finding.Rejections.SequenceEqual(rejections) ? finding.Problem : Without(whole, rejections);
            var search = new Search(problem, freedom);
            if ((finding?.Track ?? whole.Run.Journal.Inheritance?.Track) is { } earlier)
            {
                search.Adopt(
                    earlier,
                    finding is null
                        ? null
                        : new(earlier.Last.Scene, (Calibration)Math.Max((int)earlier.Last.Calibration, (int)freedom.Least))
                );
            }

            if (
                finding is null
                || search.Best() is not { } adopted
                || adopted.Last.MeanSquareResidual < Policy.Mended * Policy.Mended * finding.Fit.MeanSquareResidual
            )
            {
                search.Explore();
            }

            finding = Finding.Of(problem, search.Conclude(), freedom.Most > Calibration.None) with
            {
                Rejections = rejections,
                Candidates = [.. search.Candidates, .. finding?.Problem == problem ? finding.Candidates : []],
                Beam = search.Beam.Length > 0 || finding?.Problem != problem ? search.Beam : finding.Beam,
            };
            var calledFor = CalledFor(finding, freedom);
            Inspect(whole, finding, antennas, glitches);
            bool isMended = Reject(whole, antennas, glitches).SequenceEqual(rejections);
            if (pass == Policy.Passes || (isMended && calledFor <= finding.Fit.Calibration))
            {
                return finding;
            }

            // Bad channels go first: they may be all that called for the gains.
            freedom = isMended ? freedom with { Least = calledFor } : freedom;
        }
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
        if (fit.Misfit > Policy.Poor || fit.Scene.All.Any(body => body.Model.IsApproximate))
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
                        var gains = Gains.Fit(problem.Instrument(index, new(fit.Scene, calibration)), model, table, data.Count);
                        return Math.Sqrt(table.SquaredDistance(gains.Apply(model)) / table.SquaredNorm());
                    }
                ),
            ];
            return fit with { Calibration = calibration, Residuals = residuals, Misfits = [.. fit.Misfits.Zip(residuals, Math.Min)] };
        }

        var best =
            fit.MeanSquareResidual <= Policy.Noisy * Policy.Noisy || problem.IsPhaseless
                ? fit
                : new Acceptance(problem).Rank([
                    fit,
                    .. freedom.Calibrations.Where(calibration => calibration > fit.Calibration).Select(Freed),
                ])[0];
        bool isDoubtful =
            posterior.GainError > Policy.LooseGain
            || (posterior.GainEvidence > Policy.GainEvidence && posterior.GainShift.Magnitude > Policy.Noisy);
        return best.Calibration == Calibration.None && isDoubtful ? Calibration.Frequency : best.Calibration;
    }

    /// <summary>Judges every glitch anew, and adds the antennas that the fit shows to be bad.</summary>
    private static void Inspect(Problem whole, Finding finding, Dictionary<Antenna, Fault> antennas, int[][] glitches)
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
                .Range(0, finding.Track.Fits.Length)
                .Where(index => fit.Window.Contains(index) || (glitches[index].Length > 0 && fit.Misfit <= Policy.Poor)),
        ];
        var found = Workers.Map(judged.Length, turn =>
            whole.Frequencies[judged[turn]] is var data
                ? Channels.Glitches(
                    finding.Explain(judged[turn], data).Residual,
                    Policy.LeastGlitch * problem.Frequencies[judged[turn]].LargestModulus()
                )
                : []
        );
        foreach (var (index, pairs) in judged.Zip(found))
        {
            glitches[index] = pairs;
        }
    }

    /// <summary>A frequency that would lose more than half its measurements keeps them all: the fault is then no channel's.</summary>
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
                    return 2 * all.Length <= data.Count ? all : [];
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
