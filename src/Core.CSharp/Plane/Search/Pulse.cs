namespace Echoform.Plane;

/// <summary>
/// Whether a scan with no reference may take its pulse from its own direct wave. With a free gain at each frequency an echo's delay and
/// strength say nothing, and its curvature alone must give the depth, the size and the ground. But a shielded antenna's direct wave is
/// not a line source's, so the brightest echo has to bear it out.
/// </summary>
internal static class Pulse
{
    /// <summary>With the gain tied, one disk must explain this share of what it does with the gain free.</summary>
    private const double AsWell = 0.97;

    /// <summary>An echo keeps its curvature if depth and index grow alike. Its delay picks one of these rungs.</summary>
    private const double Rung = 1.06;

    private const int Rungs = 6;

    /// <summary>The gains that are left to fit, and a start if they are tied.</summary>
    public static (PlaneSearchSpace Allowed, Fit? Start) Judge(PlaneProblem problem, PlaneSearchSpace allowed, SearchStep step)
    {
        if (allowed.Least == allowed.Most || !problem.Frequencies[0].LacksMean)
        {
            return (allowed, null);
        }

        var free = allowed with { Least = Calibration.Frequency };
        if (
            !problem.Frequencies.All(Surroundings.HasDirectWave)
            || problem.Echoes is not [var (place, _), ..]
            || problem.Echoes.Length > Policy.Crowd
        )
        {
            return (free, null);
        }

        // What this test lets pass is the direct wave's own error, which false bodies would be made to fill.
        var tied = allowed with
        {
            Least = Calibration.None,
            Most = Calibration.None,
            Tolerated = Math.Sqrt(1 - AsWell),
            Antennas = allowed.InsistsOnAntennas ? allowed.Antennas : AntennaTraits.None,
        };
        var wide = Wide(problem, tied, step);
        if (Brightest(wide, place) is not [var first])
        {
            return (free, null);
        }

        Fit? Widened(Hypothesis start, SearchStep own) => own.Try(wide, () => wide.Fit(start));
        var (ofTied, ofFree) = (step.Add("With the direct wave's pulse"), step.Add("With a free pulse"));
        var best = Widened(first, ofTied);
        var rival = best is null ? null : Widened(best.Hypothesis with { Calibration = Calibration.Frequency }, ofFree);
        double loose = Math.Max(new Echoes(problem, problem.Background).Brightest().Share, 1 - rival?.MeanSquareResidual ?? 1);
        return best is null || ofTied.Drop(PlaneRule.LoosePulse, !(1 - best.MeanSquareResidual > AsWell * loose))
            ? (free, null)
            : (tied, tied.MayRearrange ? best : null);
    }

    /// <summary>The stage at which a pulse is judged.</summary>
    public static PlaneStage Wide(PlaneProblem problem, PlaneSearchSpace allowed, SearchStep step) =>
        new(problem, allowed, problem.Window(2 * problem.Count / 3, 0.4, 0.7, 1), Effort.Exploring) { Step = step };

    /// <summary>The best disk under an echo with the gain tied, as lower frequencies show it. None if none could be fitted.</summary>
    public static Hypothesis[] Brightest(PlaneStage wide, Complex place)
    {
        var low = wide with { Window = wide.Problem.Window(wide.Problem.Count / 3, 0.6, 1) };
        return [.. low.Rank(ModelSelection.Start(low, new Ladder(place))).Take(1).Select(fit => fit.Hypothesis)];
    }

    private static Hypothesis Scaled(PlaneStage stage, Complex place, Material material, double scale)
    {
        var (background, (origin, facing, _)) = (stage.Problem.Background, stage.Problem.View.Rig.Front);
        if (background.Ground is { IsFitted: true, Material.Model: var model } ground)
        {
            var plain = (background with { Ground = null }).At(stage.Wave.Wavenumber);
            var host = stage.Wave.Host;
            var medium = new Medium(scale * host.Wavenumber, host.Contrast / plain.Host.Contrast);
            background = background with { Ground = ground with { Material = new(model, model.Matching(medium, plain)) } };
        }

        place += (scale - 1) * ((place - origin) / facing).Real * facing;
        return new(Scene.Of(PlaceEchoes.DiskAt(stage, place, 1 / stage.Wavenumber), material, background));
    }

    /// <summary>A disk of each material under the brightest echo, on the rung that fits best.</summary>
    private sealed class Ladder(Complex place) : PlaneProposal
    {
        public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
            from material in stage.Against(stage.Wave.Host with { Contrast = 1 })
            from start in stage.Best(
                Enumerable.Range(-Rungs, 2 * Rungs + 1).Select(rung => Scaled(stage, place, material, Math.Pow(Rung, rung)))
            )
            select start;
    }
}
