using System.Diagnostics;

namespace Echoform;

/// <summary>Foretells the claims of a rig that has not been built.</summary>
public static class Planner
{
    /// <summary>A valley is bent if it takes an interval this many times as far as the parabola does.</summary>
    private const double Bend = 1.25;

    /// <summary>A wall within this area error of a family's member is one.</summary>
    private const double SameWall = 1e-4;

    private static readonly Effort AsItStands = Effort.Finishing with { Iterations = 0 };

    /// <summary>
    /// The intervals that an inversion would state. No search is run: the true scene is examined as an answer is, on exact data that is
    /// weighted as if it had the noise.
    /// </summary>
    /// <param name="scene">What will be measured, in its own background.</param>
    /// <param name="layout">From <see cref="Layout.At"/>, or any existing measurements. Their values are ignored, but that NaN is a pair left out.</param>
    /// <param name="options">The noise, and what the inversion will be told.</param>
    /// <param name="cancellation">Stops the work within moments.</param>
    public static Forecast Plan(Scene scene, MeasurementSet layout, PlanOptions options, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options.Validate();
        InvalidInputException.Require(
            !layout.Recording.IsPhaseless,
            "The layout",
            "of magnitudes alone",
            "one with phases, to be planned. Simulate and invert it"
        );
        using var threads = Workers.Use(options.Threads);
        using var cancellable = Workers.Polling(cancellation.ThrowIfCancellationRequested);
        scene = Simulator.Before(scene, layout);
        var data = Simulator.Predict(
            scene,
            layout.AsLayout(),
            new() { Tolerance = Math.Clamp(options.Noise / 30, 1e-6, 1e-3) },
            null,
            cancellation
        );
        data = data.With(data.Recording with { IsUncalibrated = layout.Recording.IsUncalibrated });
        var run = new Run(Journal.Unsaved) { IsForecast = true, Constraints = options.Constraints };
        var (problem, allowed, _, _) = Preparation.Of(data, options.ForInversion with { Background = scene.Background }, run);
        scene = scene.With(scene.Background with { Antennas = problem.Background.Antennas });
        var finding = AsAnswer(problem, allowed, scene, allowed.Least);
        bool freesGains =
            allowed is { Least: Calibration.None, DoubtsGain: true } && (finding.Free ?? finding).Posterior.GainError > Policy.LooseGain;
        finding = freesGains ? AsAnswer(problem, allowed, scene, Calibration.Frequency) : finding;
        var examination = new Examination(finding, allowed, data.Recording, isPaper: false, mirrored: null);
        var result = new InversionResult(
            finding,
            [.. Enumerable.Repeat(finding.Fit, problem.Count)],
            problem,
            data.Recording,
            new(examination)
        );
        Claim[] bent = [.. result.Claims.Where(claim => IsBent(claim.Estimate, examination.Valleys))];
        Workspace.Trim();
        result.SolveSeconds = clock.Elapsed.TotalSeconds;
        return new(result, bent, [.. Warnings(result, bent, freesGains)]);
    }

    /// <summary>The scene on the frequencies of a last fit: with free walls, and then with those that are of a family in it.</summary>
    private static Finding AsAnswer(PlaneProblem problem, PlaneSearchSpace allowed, Scene scene, Calibration gains)
    {
        Fit At(int[] window, Scene own, Effort effort) =>
            problem.Fit(window, new(own, gains), effort)
            ?? throw new InvalidInputException(
                $"No inversion could hold this scene: it is too large, or too close to an antenna. {problem.Run.Refusal?.Message}".TrimEnd()
            );
        Finding Of(Fit fit) => Finding.Of(problem, new([fit]), allowed.DoubtsGain) with { HasConverged = true };
        var schedules = new Schedules(problem, allowed, isThorough: true);
        var plain = scene.With(scene.All.Select(body => body.With(Recognised(body.Shape, allowed))));
        var fit = At(schedules.Averaging(At(schedules.Final().Window, plain, AsItStands)).Window, plain, AsItStands);

        // A search by echoes starts from disks, and frees none that fits. A free curve rounds corners, and must be fitted to find where.
        var curves = plain.With(plain.All.Select(body => problem.HearsEchoes && body.Shape.IsDisk ? body : body.With(body.Shape.Freed())));
        var free = scene.HasCorners ? At(fit.Window, curves, Effort.Polishing) : At(fit.Window, curves, AsItStands);
        return plain.All.Any(body => body.Shape.Primitive is not null) && allowed.Families.Length > 0
            ? Of(fit) with
            {
                Free = Of(free),
            }
            : Of(free);
    }

    private static Curve Recognised(Curve wall, PlaneSearchSpace allowed) =>
        allowed
            .Families.Where(family => family.HasCorners == wall.Sides is not null)
            .SelectMany(family =>
                family == wall.Primitive?.Family
                    ? [wall]
                    : family.Near(wall).Select(parameters => new Primitive(family, parameters).Build())
            )
            .FirstOrDefault(member => member.AreaError(wall) < SameWall)
        ?? (
            !allowed.KeepsFreeCurves
                ? throw new InvalidInputException($"A wall of the scene is no {allowed.Families[0]}. Leave out {Setting.Walls}.")
                : wall
        );

    private static bool IsBent(Estimate estimate, Doubt[] valleys) =>
        estimate.Topic is Topic.Size or Topic.Material
        && estimate.Reach > 0
        && valleys.Any(doubt =>
            doubt.Range(estimate) is { } range
            && !Interval.Around(estimate.Value, Bend * estimate.Reach).Holds(range.Within(estimate.Limits))
        );

    private static IEnumerable<string> Warnings(InversionResult result, Claim[] bent, bool freesGains)
    {
        if (result.Remedy is { } remedy)
        {
            yield return $"The answer would not be usable: {remedy.Text}";
        }

        if (bent.Length > 0)
        {
            yield return $"A valley is bent along {string.Join(", ", bent.Select(claim => claim.Estimate.Key))}. Those intervals are lopsided, "
                + "and will change much from one measurement to the next. Higher frequencies or less noise would straighten it.";
        }

        if (freesGains)
        {
            yield return "The gain and the scene's contrast could hardly be told apart, so an inversion would fit a gain for each frequency. "
                + $"If the rig will be calibrated, say so with {Setting.Calibration.Set(Calibration.None)}.";
        }

        double lowest = result.Whole.LowestWavenumber * result.Scene.All.Max(body => body.Radius);
        if (lowest > Sizes.LargestStart)
        {
            yield return FormattableString.Invariant(
                $"At the lowest frequency k × radius is {lowest:G2}, so a search may not find this scene. "
            ) + "Simulate and invert it, or add lower frequencies.";
        }
    }
}
