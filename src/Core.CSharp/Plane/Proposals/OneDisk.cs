namespace Echoform.Plane;

/// <summary>One body to start from: how large, and roughly of what, from the lowest frequencies alone.</summary>
internal sealed class OneDisk : PlaneProposal
{
    /// <summary>A disk keeps this share of the way to the nearest probe.</summary>
    private const double Room = 0.8;

    /// <summary>Radii over that of what is bright. Blur reaches beyond a body, but a transparent one may show only its focus.</summary>
    private static readonly double[] OfExtent = [0.5, 1, 1.5];

    /// <summary>Trial disks have kR from 0.05 to about 5, in steps small enough for a fit to bridge.</summary>
    private static readonly double[] TrialSizes = [0.05, 0.15, 0.3, 0.5, 0.75, 1, 1.3, 1.7, 2.1, 2.6, 3.2, 3.9, 4.7];

    /// <summary>A disk's material is held, or it would make up for the wrong shape.</summary>
    private static readonly Effort AsDisk = Effort.Placing with { MovesMaterial = false };

    /// <summary>A given outline is held, on a grid that keeps its detail.</summary>
    private static readonly Effort AsGiven = Effort.Jumping with { MovesShape = false, Oversampling = 8 / 3.5 };

    public override double LeastMisfit => Policy.Unsettled;

    public override bool StartsAfresh => true;

    /// <summary>
    /// From the empty scene, a start for each starting material. From a poor fit, those again with more of the gains free.
    /// </summary>
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        stage
            .Allowed.Calibrations.Where(calibration =>
                fit.Scene.Count == 0 ? calibration == fit.Calibration : calibration > fit.Calibration
            )
            .Where(_ => stage.Allowed.MayRearrange)
            .SelectMany(calibration => stage.Allowed.Kinds.SelectMany(model => Starts(stage, calibration, model)));

    private static IEnumerable<Hypothesis> Starts(PlaneStage stage, Calibration calibration, Model model)
    {
        var (problem, view, given) = (stage.Problem, stage.Problem.View, stage.Allowed.Shape);
        Material[] materials = [.. PlaneSearchSpace.Starts([model], problem.LowestWave)];

        // Unknown phases at the antennas blur every picture, and make up for a body that starts in the wrong place.
        var centre = given?.Origin ?? (calibration == Calibration.Antenna ? view.Focus : view.Centre);
        var fits = Workers.Map(materials.Length, index => Start(problem, given, materials[index], calibration, centre));
        if (given is null && !fits.Any(fit => fit?.Misfit <= Policy.Hopeless))
        {
            // Where no disk fits at all, the best one is a speck or a huge mimic. The picture is then the better guide to the size.
            double[] shares = model.HasBulk ? OfExtent : OfExtent[..1];
            var starts =
                from share in shares
                from material in materials
                let disk = Curve.Circle(centre, Math.Min(Room * view.Rig.Clearance(centre), share * view.Extent.Radius))
                select new Hypothesis(problem.SceneOf(disk, material), calibration);
            fits = problem.FitAll(problem.FirstWindow, [.. starts], AsDisk with { Iterations = 0 });
        }

        if (given is null && model.IsPenetrable && problem.LowestWavenumber * view.Extent.Radius > TrialSizes[^1])
        {
            // Over many wavelengths the usual materials are cycles off. A faint disk of the picture's size grows towards a weak body.
            var faint =
                from share in OfExtent
                let radius = Math.Min(Room * view.Rig.Clearance(view.Extent.Centre), share * view.Extent.Radius)
                from disk in stage.Faint(model, new(stage.Wave.Host.Wavenumber, 1), view.Extent.Centre, radius)
                select new Hypothesis(problem.SceneOf(disk.Shape, disk.Material), calibration);
            fits = [.. fits, problem.FitAll([0], [.. faint], Effort.Placing).MinBy(fit => fit.MeanSquareResidual)];
        }

        return fits.OfType<Fit>().Select(fit => fit.Hypothesis);
    }

    private static Fit? Start(PlaneProblem problem, Curve? given, Material material, Calibration calibration, Complex centre)
    {
        if (given is not null)
        {
            return problem.Fit(problem.FirstWindow, new(problem.SceneOf(given, material), calibration), AsGiven);
        }

        // With the gain free, one frequency says little of the size. A disk much larger than what is bright only mimics a phase.
        int[] window = calibration == Calibration.None ? [0] : [.. new[] { 0, problem.FirstWindow[^1] }.Distinct()];
        double largest = Room * problem.View.Rig.Clearance(centre);
        var best = TrialSizes
            .Select(size => Math.Min(size / problem.LowestWavenumber, largest))
            .Distinct()
            .Select(radius =>
                problem.Fit(
                    window,
                    new(problem.SceneOf(Curve.Circle(centre, radius), material), calibration),
                    AsDisk with
                    {
                        Iterations = 0,
                    }
                )
            )
            .MinBy(fit => fit?.MeanSquareResidual);
        return best is null ? null : problem.Fit(problem.FirstWindow, best.Hypothesis, AsDisk);
    }
}
