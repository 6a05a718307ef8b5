namespace Echoform.Plane;

/// <summary>The verdict on the evidence, and any further doubts, in words. It fits nothing.</summary>
internal sealed partial class Assessment
{
    private readonly Examination examination;
    private readonly Finding finding;
    private readonly DisplayUnits units;
    private readonly (Complex Own, Complex Other)? mirrored;

    /// <param name="examination">The evidence.</param>
    /// <param name="mirrored">A body's place, and where it lies in a scene that fits as well under the other time factor.</param>
    public Assessment(Examination examination, (Complex Own, Complex Other)? mirrored)
    {
        (this.examination, this.mirrored, finding, units) = (examination, mirrored, examination.Finding, examination.Finding.Plane.Units);
        var (problem, fit, diagnosis) = (finding.Plane, finding.Fit, new Diagnosis(finding, examination.Allowed));

        // Sparse receivers show only an upper bound of the noise, and the final residual may be a closer one.
        double Sigma(int index, double residual) =>
            NoiseEstimate.Sigma(problem.Frequencies[index], Math.Min(problem.Noise[index], residual));
        NoiseLevel = problem.GivenNoise ?? Statistic.Median(fit.Window.Zip(fit.Residuals, Sigma));
        Cause = Verdict.Of(Evidence);
        Remedy OtherCause() =>
            examination.IsPaper
                ? new($"The paper's method has stuck, or its model does not suit the data. Try {Setting.Method.Set(Method.Joint)}.")
                {
                    Changes = [Setting.Method.Set(Method.Joint)],
                }
                : diagnosis.OtherCause();
        Failure = Cause == Cause.None ? null : Why(examination.Slip, OtherCause, examination.IsPaper);
        Warnings = Failure is null ? [.. Doubts(examination.Allowed, diagnosis)] : [$"This is not a usable answer: {Failure.Text}"];
    }

    /// <summary>Why the answer is not usable, if it is not.</summary>
    public Remedy? Failure { get; }

    public Uncertainty Uncertainty => examination.Uncertainty;

    public Evidence Evidence => examination.Evidence;

    /// <summary>The bodies of which the answer gives only the place.</summary>
    public IEnumerable<int> OnlyPlaced => examination.Small.Unsized;

    public Cause Cause { get; }

    public bool IsUsable => Cause == Cause.None;

    public double NoiseLevel { get; }

    public PixelMap? Map => examination.MapTest.Map;

    /// <summary>Why there is no map, though one was wanted.</summary>
    public string? MapObstacle => examination.MapTest.WantsMap && Map is null ? finding.Plane.Tomography.Obstacle : null;

    public List<string> Warnings { get; }

    private string Left => FormattableString.Invariant($"fit leaves {Evidence.Misfit:0.#%} of the data unexplained, beyond the noise");

    private string AgainstExact =>
        examination.Exact?.Scene is { } better
            ? $"The best fit to low and high frequencies together ({SceneText.Of(better)}) "
                + FormattableString.Invariant($"has an outline that differs by {examination.Exact.AreaError:0.0%} of its area.")
            : "No model fits low and high frequencies together.";

    private Remedy Why(Remedy? slip, Func<Remedy> remedy, bool isPaper) =>
        Cause switch
        {
            Cause.OutOfTime => new(
                $"the time limit ended the search. Give a longer {Setting.TimeLimit}; with {Setting.Resume} nothing is done twice."
            )
            {
                Resets = [Setting.TimeLimit],
            },
            Cause.NoSignal => new("the data is nearly all noise, and no obstacle stands out of it."),
            Cause.Misread => slip!.Between("the data was not read as it was meant. "),
            Cause.Contradicted when examination.Contradiction is { } own => new($"the data contradicts {own.Rule}: {own.Finding}.")
            {
                Resets = [Setting.Constraints],
            },
            Cause.Graded => new(
                "the body is graded. A material that changes gradually, with no walls, explains the data. Use the map instead."
            ),
            Cause.MapFitsBetter => remedy().Between($"the {Left}, and a map with no walls fits clearly better. Use the map instead. "),
            Cause.PoorFit when Evidence.ReachedTop => remedy().Between($"the {Left}. "),
            Cause.PoorFit => remedy()
                .Between($"the {Left}, and was given up at {units.Of(finding.Plane.WaveAt(finding.Track.Reached - 1).Wavenumber)}. "),
            Cause.MissingBody => remedy().Between("what the fit leaves comes from a place where it has no body, so one is missing. "),
            Cause.WrongScene => remedy()
                .Between($"the {Left}, and that has the structure of a wrong scene, not of an instrument's errors. "),
            Cause.UntestedMisfit when Evidence.HasUntestedTable => new(
                "no law explains the material, and echoes alone cannot show whether it truly changes so with frequency, or "
                    + "the body has something inside it. "
                    + "Add receivers behind the body, or give the number of bodies or their model."
            ),
            Cause.UntestedMisfit => remedy()
                .Between($"the {Left}, and the data is too sparse to show whether that is the instrument's error or a wrong scene. "),
            Cause.BandsDisagree => remedy().Between($"the {Left}, and the low and the high frequencies ask for different scenes. "),
            Cause.Unconverged => new(
                "the last fit did not reach its minimum, so its values may lie many standard errors off. Higher frequencies, "
                    + $"or what you know of the bodies ({Setting.Bodies}, {Setting.Model}, {Setting.Walls}), would help."
            ),
            Cause.TimeFactor => new(
                "the file does not state its time factor, and both fit as well. "
                    + $"A body is at {Place(mirrored!.Value.Own)} under exp(-iwt), "
                    + $"and at {Place(mirrored!.Value.Other)} under exp(+iwt). "
                    + $"Say which with {Setting.KeepTimeFactor} or {Setting.Conjugate}."
            ),
            Cause.Rival => new(
                $"a scene with other walls ({SceneText.Of(examination.Rival!.Scene)}) fits as well. "
                    + $"If you know the number of bodies or their kind, give it with {Setting.Bodies} or {Setting.Model}."
            ),
            Cause.ApproximateModel => new(
                $"the {finding.Fit.Main.Model} model's wall is not borne out. {AgainstExact} "
                    + $"Try without {(isPaper ? Setting.Method : Setting.Model)} and {(isPaper ? Setting.Model : Setting.InitialScene)}."
            )
            {
                Resets = [Setting.Model, Setting.InitialShape, Setting.InitialScene, Setting.Bodies, Setting.Method],
            },
            _ when Evidence.ExpectedFrameError > Verdict.LargestFrameError => new(
                "the antennas stand so far from their stated places that the scene's own place is open by "
                    + $"{units.Lengths($"{units.LengthScale * Math.Sqrt(Uncertainty.VarianceOfFrame):G2}")}. "
                    + "Measure their positions again; antennas.csv has those that fit."
            ),
            _ when Evidence.ExpectedInclusionError > Verdict.LargestInclusionError => new(
                "the data leaves the wall of an inclusion open by about "
                    + FormattableString.Invariant($"{Math.Min(Evidence.ExpectedInclusionError, 9.99):0%} of its area. ")
                    + "Higher frequencies or less noise would help."
            ),
            _ => new(Open()),
        };

    private string Place(Complex point) => units.Of(Probe.AtPlace(point));

    /// <summary>A thin body's area may be open though its walls are known closely, so both are given.</summary>
    private string Open()
    {
        var (share, walls) = (Math.Min(Evidence.ExpectedAreaError, 9.99), finding.Fit.Scene.Outlines());
        double move = units.LengthScale * share * walls.Sum(wall => wall.Area) / walls.Sum(wall => wall.Length);
        return FormattableString.Invariant(
                $"the data leaves the outline open by about {share:0%} of its area, or {units.Lengths($"{move:G2}")} along the walls. "
            )
            + (
                finding.Posterior.VarianceOfPlace > move * move / (4 * units.LengthScale * units.LengthScale)
                    ? "The antennas seem not to stand where the file says, which leaves the scene's place open. Check their positions."
                : Evidence.Misfit > Evidence.ExpectedMisfit ? $"The {Left}, which widens that."
                : "Higher frequencies, more directions or less noise would help."
            );
    }
}
