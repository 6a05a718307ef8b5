namespace Echoform.Plane;

/// <summary>The verdict on an answer, and what else the user must know of it. It fits nothing.</summary>
internal sealed class Assessment
{
    /// <summary>A wall less certain than this share of its body's radius draws a warning.</summary>
    private const double LargestBoundaryError = 0.05;

    private readonly Examination examination;
    private readonly Finding finding;
    private readonly DisplayUnits units;

    public Assessment(Examination examination)
    {
        (this.examination, finding, units) = (examination, examination.Finding, examination.Finding.Plane.Units);
        var (problem, fit) = (finding.Plane, finding.Fit);

        // Sparse receivers show only an upper bound of the noise, and the final residual may be a closer one.
        double Sigma(int index, double residual) =>
            NoiseEstimate.Sigma(problem.Frequencies[index], Math.Min(problem.Noise[index], residual));
        NoiseLevel = problem.GivenNoise ?? Statistic.Median(fit.Window.Zip(fit.Residuals, Sigma));
        Warnings =
        [
            .. Verdict.Failure is { } failure ? [$"This is not a usable answer: {failure.Reason.Text}"] : Array.Empty<string>(),
            .. Verdict.Claims.Any(claim => claim.IsEstablished) ? Cautions(examination.Allowed, new(finding, examination.Allowed)) : [],
        ];
    }

    public Verdict Verdict => examination.Verdict;

    public Uncertainty Uncertainty => examination.Uncertainty;

    public ExactCheck? Exact => examination.Exact;

    public double NoiseLevel { get; }

    public PixelMap? Map => examination.MapTest.Map;

    /// <summary>Why there is no map, though one was wanted.</summary>
    public string? MapObstacle => examination.MapTest.WantsMap && Map is null ? finding.Plane.Tomography.Obstacle : null;

    public List<string> Warnings { get; }

    private string Left => Advice.LeftBy(finding.Fit);

    private IEnumerable<string> Cautions(PlaneSearchSpace allowed, Diagnosis diagnosis)
    {
        var fit = finding.Fit;
        if (fit.Misfit > Policy.ExpectedOf(fit) && Verdict.Claims.All(claim => claim.Cause != Cause.UntestedMisfit))
        {
            yield return $"The {Left}, which looks like the instrument's own error: a model with no walls does little better. "
                + "The intervals were widened to match.";
        }

        if (finding.Problem.Run.Constraints is [_, ..] constraints)
        {
            yield return $"The values and their errors rest on what was given: {string.Join("; ", constraints)}.";
        }

        if (fit.Calibration > allowed.Least)
        {
            double[] sizes = [.. finding.Posterior.Solves.Select(solve => solve.Gains.Common.Magnitude)];
            yield return (
                $"Gains were fitted, one for each {(fit.Calibration == Calibration.Antenna ? "antenna and " : "")}frequency, "
                + "since the data does not show them to be 1. "
                + FormattableString.Invariant($"Their modulus is {sizes.Min():G4} to {sizes.Max():G4}; calibration.csv has them all. ")
                + diagnosis.Normalisation()
            ).TrimEnd();
        }

        if (fit.Scene.Background.Antennas is { Moves.Length: > 0 } antennas)
        {
            double frame = units.LengthScale * Math.Sqrt(Uncertainty.VarianceOfFrame);
            yield return $"The antennas stand about {units.Lengths($"{units.LengthScale * antennas.Scatter:G2}")} "
                + "from their stated places; antennas.csv has each."
                + (
                    frame > 0
                        ? " No data shows a shift of all of them, so the bodies' places rest on their mean, "
                            + $"which is open by {units.Lengths($"{frame:G2}")}."
                        : ""
                );
        }

        if (fit.Calibration == Calibration.None && finding.Plane.Frequencies[0].LacksMean)
        {
            yield return "The pulse was taken from the direct wave, as that between two line sources. Depths and sizes rest on that; "
                + $"{Setting.Calibration.Set(Calibration.Frequency)} does without it.";
        }

        if (finding.Posterior.GainError > Policy.LooseGain && fit.Calibration != Calibration.None)
        {
            yield return "The gain and the scene's contrast can hardly be told apart: "
                + FormattableString.Invariant($"the data fixes the gain only to {finding.Posterior.GainError:0.0%}, ")
                + $"and the error bars allow for that. If the data is calibrated, say so with {Setting.Calibration.Set(Calibration.None)}.";
        }

        if (!examination.IsPaper && allowed.ChoosesModels && fit.Main.Model.Caveat is { } caveat)
        {
            yield return $"No exact model fits as well as the approximate {fit.Main.Model} model. {caveat}";
        }

        if (Exact is not null && Verdict.Failure is null && fit.Misfit > Policy.Explained)
        {
            yield return $"The {fit.Main.Model} model only approximates what was measured, and its {Left}. "
                + $"Its wall is an effective one, and may be further off than its standard errors say. {Exact}";
        }

        if (
            finding.Plane is { Region: null, Background.IsOpen: true }
            && allowed is { Scene: null, Shape: null }
            && finding.Plane.View.Rig.Line() is not null
        )
        {
            yield return "The antennas stand on one line, so the scene's mirror image in it fits as well. "
                + $"{Setting.Region} chooses the side.";
        }

        if (finding.Plane.NoiseIsGuess)
        {
            yield return "The noise level is a guess from the residual: the data has too few receivers, "
                + $"and no repeats or reciprocal pairs, to show it. State it with {Setting.Noise}.";
        }

        if (!allowed.KeepsFreeCurves && fit.Scene.All.Any(body => body.Shape.Primitive is null))
        {
            yield return $"No {allowed.Families[0]} could be fitted to every wall, so the walls are free curves.";
        }

        foreach (
            string doubt in MaterialCautions.Of(fit.Scene, finding.Plane.Middle, allowed).Concat(Verdict.Failure is null ? OfWalls() : [])
        )
        {
            yield return doubt;
        }
    }

    /// <summary>What an established outline still does not say.</summary>
    private IEnumerable<string> OfWalls()
    {
        var (scene, top) = (finding.Fit.Scene, finding.Plane.Frequencies[finding.Fit.Window[^1]].Wavenumber);
        int[] small = [.. scene.Indices.Where(body => SceneEstimates.IsSmall(finding.Plane, finding.Fit, body))];
        if (small.Length > 0)
        {
            yield return $"Too small to show corners at up to {units.Of(top)}: {(small.Length > 1 ? "bodies" : "body")} {string.Join(", ", small)}. "
                + "The outline is that of the disk that scatters alike.";
        }

        foreach (int index in scene.Indices.Except(small))
        {
            var (body, of) = (scene.All[index], scene.Count > 1 ? $" of body {index}" : "");
            double worst = Uncertainty.AlongWall(index, body.Shape.Fine.Parameters).Max();
            if (worst > LargestBoundaryError * body.Radius)
            {
                yield return $"The data leaves part of the boundary{of} uncertain, by {units.Lengths($"{worst * units.LengthScale:G2}")} "
                    + FormattableString.Invariant(
                        $"({worst / body.Radius:0%} of its radius). Higher frequencies or more directions would help."
                    );
            }
        }
    }
}
