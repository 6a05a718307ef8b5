namespace Echoform.Plane;

/// <summary>Gathers the evidence on a finding, and puts the verdict and any further doubts into words.</summary>
internal sealed partial class Assessment
{
    private readonly Finding finding;
    private readonly DisplayUnits units;
    private readonly Witnesses witnesses;
    private readonly SmallBodies small;
    private readonly ExactCheck? exact;

    public Assessment(Finding finding, Freedom freedom, Method method, Recording recording)
    {
        (this.finding, units) = (finding, recording.Units);
        var (problem, fit, diagnosis) = (finding.Problem, finding.Fit, new Diagnosis(finding, freedom));
        var conventions = new Conventions(finding, recording);

        // Sparse receivers show only an upper bound of the noise, and the final residual may be a closer one.
        double Sigma(int index, double residual) =>
            NoiseEstimate.Sigma(problem.Frequencies[index], Math.Min(problem.Noise[index], residual));
        NoiseLevel = problem.GivenNoise ?? Statistic.Median(fit.Window.Zip(fit.Residuals, Sigma));

        bool isRough = fit.Misfit > Policy.ExpectedOf(fit),
            hasNewGains = fit.Calibration > freedom.Least;
        (Uncertainty, witnesses) = (new(problem, finding.Posterior), new(finding, mayMap: !finding.WasCutShort && method == Method.Joint));

        small = new(finding, Uncertainty, units);
        small.DoubtMaterials();
        var evidence = new Evidence
        {
            WasCutShort = finding.WasCutShort,
            Signal = fit
                .Window.Zip(fit.Residuals, (index, residual) => problem.Frequencies[index].Count * (1 / (residual * residual) - 1))
                .Sum(),
            ReachedTop = finding.Track.Reached == problem.Count,
            Misfit = fit.Misfit,
            ExpectedMisfit = Policy.ExpectedOf(fit),
            MapShare = witnesses.MapShare,
            IsGradual = witnesses.IsGradual,
            PointsElsewhere = !finding.WasCutShort && witnesses.PointsElsewhere(),
            HasConverged = method == Method.Paper || finding.HasConverged,
            InstrumentShare = finding.Posterior.InstrumentShare,
            Disagreement = Uncertainty.Disagreement,
            ExpectedFrameError = Uncertainty.ExpectedFrameError(without: small.Bodies),
            HasUntestedTable = !finding.WasCutShort && freedom.ChoosesModels && fit.Scene.HasTables && !problem.Tomography.CanSeeInside,
            HasRival = witnesses.Rival is not null,
            HasMirror = finding.Mirrored is not null,
            ExpectedAreaError = Uncertainty.ExpectedAreaError(without: small.Bodies),
            ExpectedInclusionError = Uncertainty.ExpectedInclusionError(without: small.Bodies),
        };

        // Free curves are expensive, and cannot change a cause that is tested before the outline.
        if (Verdict.Of(evidence) is Cause.None or >= Cause.OpenOutline && AsFreeCurves(freedom) is { } free)
        {
            var curves = new Uncertainty(problem, free);
            evidence = evidence with
            {
                ExpectedAreaError = Math.Max(evidence.ExpectedAreaError, curves.ExpectedAreaError(without: small.Bodies)),
                ExpectedInclusionError = Math.Max(evidence.ExpectedInclusionError, curves.ExpectedInclusionError(without: small.Bodies)),
            };
        }

        // A second search is more expensive still, so it is made only for an answer that would pass.
        exact = Verdict.Of(evidence) == Cause.None ? ExactCheck.Of(finding, freedom) : null;
        evidence = exact is null ? evidence : evidence with { AreaErrorAgainstExact = exact.AreaError };

        // The usual slips are tried only where they could be the cause, since each takes a small search.
        var first = Verdict.Of(evidence);
        bool isSuspect = isRough && first != Cause.None;
        var slip = first is Cause.OutOfTime or Cause.NoSignal
            ? null
            : conventions.WallAtTheReceivers()
                ?? (first != Cause.None || isRough ? diagnosis.WrongOrder() : null)
                ?? (isSuspect || (isRough && hasNewGains) ? conventions.Correction() : null)
                ?? (isSuspect || hasNewGains ? diagnosis.BackgroundLoss() : null)
                ?? (fit.Misfit <= Policy.Poor ? diagnosis.PhaseCentres() : null);
        Cause = Verdict.Of(Evidence = evidence with { IsMisread = slip is not null });
        Remedy OtherCause() =>
            method == Method.Paper
                ? new($"The paper's method has stuck, or its model does not suit the data. Try {Setting.Method.Set(Method.Joint)}.")
                {
                    Changes = [Setting.Method.Set(Method.Joint)],
                }
                : diagnosis.OtherCause();
        Failure = Cause == Cause.None ? null : Why(slip, OtherCause, method == Method.Paper);
        Warnings = Failure is null ? [.. Doubts(freedom, method, conventions)] : [$"This is not a usable answer: {Failure.Text}"];
    }

    /// <summary>Why the answer is not usable, if it is not.</summary>
    public Remedy? Failure { get; }

    public Uncertainty Uncertainty { get; }

    public Evidence Evidence { get; }

    /// <summary>The bodies of which the answer gives only the place.</summary>
    public IEnumerable<int> OnlyPlaced => small.Unsized;

    public Cause Cause { get; }

    public bool IsUsable => Cause == Cause.None;

    public double NoiseLevel { get; }

    public PixelMap? Map => witnesses.Map;

    /// <summary>Why there is no map, though one was wanted.</summary>
    public string? MapObstacle => witnesses.WantsMap && Map is null ? finding.Problem.Tomography.Obstacle : null;

    public List<string> Warnings { get; }

    private string Left => FormattableString.Invariant($"fit leaves {Evidence.Misfit:0.#%} of the data unexplained, beyond the noise");

    private string AgainstExact =>
        exact?.Scene is { } better
            ? $"The best fit to low and high frequencies together ({SceneText.Of(better)}) "
                + FormattableString.Invariant($"has an outline that differs by {exact.AreaError:0.0%} of its area.")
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
            Cause.Graded => new(
                "the body is graded. A material that changes gradually, with no walls, explains the data. Use the map instead."
            ),
            Cause.MapFitsBetter => remedy().Between($"the {Left}, and a map with no walls fits clearly better. Use the map instead. "),
            Cause.PoorFit when Evidence.ReachedTop => remedy().Between($"the {Left}. "),
            Cause.PoorFit => remedy()
                .Between($"the {Left}, and was given up at {units.Of(finding.Problem.WaveAt(finding.Track.Reached - 1).Wavenumber)}. "),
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
                    + $"A body is at {Place(finding.Mirrored!.Value.Own)} under exp(-iwt), "
                    + $"and at {Place(finding.Mirrored!.Value.Other)} under exp(+iwt). "
                    + $"Say which with {Setting.KeepTimeFactor} or {Setting.Conjugate}."
            ),
            Cause.Rival => new(
                $"a scene with other walls ({SceneText.Of(witnesses.Rival!.Scene)}) fits as well. "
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
