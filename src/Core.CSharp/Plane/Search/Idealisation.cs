namespace Echoform.Plane;

/// <summary>The last model selection: disks, ellipses, rectangles and polygons against the free curves that were found.</summary>
internal static class Idealisation
{
    /// <summary>
    /// The finding with its walls in the families that score best. It is returned as it is if none does.
    /// </summary>
    /// <param name="finding">The search's answer.</param>
    /// <param name="freedom">The families.</param>
    /// <param name="areasInDoubt">For each wall of a posterior, the area that one standard error sweeps.</param>
    public static Finding Of(Finding finding, Freedom freedom, Func<Problem, Posterior, double[]> areasInDoubt)
    {
        var (problem, free) = (finding.Problem, finding.Fit);
        if (
            freedom.Families.Length == 0
            || finding.WasCutShort
            || finding.Track.Reached < problem.Count
            || free is not { Misfit: <= Policy.Hopeless, IsApproximate: false }
        )
        {
            return finding;
        }

        var stage = new Stage(problem, freedom, free.Window, Effort.Polishing) { IsFinal = true };
        double[] doubts = areasInDoubt(problem, finding.Posterior);

        var together = new ChangeFamily(free.Scene, doubts);
        Fit[] Warranted(IEnumerable<Fit> rivals, Fit leader) => stage.Rank(rivals.Where(fit => together.Warrants(stage, fit, leader)));
        var fits = Warranted(
            [.. freedom.KeepsFreeCurves ? [free] : Array.Empty<Fit>(), .. ModelSelection.Run(stage, [.. together.From(stage, free)])],
            free
        );
        foreach (int body in free.Scene.Indices.Where(_ => fits.Length > 0))
        {
            // Nothing is simpler than a disk, so one that has won is not challenged again.
            var ofBody = stage with { Proposals = [new ChangeFamily(free.Scene, doubts, body)] };
            fits = fits[0].Scene.All[body].Shape.IsDisk ? fits : Warranted([.. ModelSelection.Improve(ofBody, fits), fits[0]], fits[0]);
            problem.Report("Trying plain shapes", body + 1, free.Scene.Count, fits[0]);
        }

        return fits is [var best, ..] && best != free
            ? finding with
            {
                Track = finding.Track.EndingIn(best),
                Posterior = new(problem, best, freedom.DoubtsGain),
                Free = finding,
            }
            : finding;
    }
}
