namespace Echoform.Plane;

/// <summary>
/// A scan's echoes are nearly the same if all its lengths and the ground's wave speed grow alike. So an error of its survey wheel leaves
/// little misfit, and only a known pulse can show it.
/// </summary>
internal sealed class Wheel(Finding finding, PlaneSearchSpace allowed) : PlaneProposal
{
    /// <summary>A wheel that nothing bears out may be off by this share.</summary>
    private const double Error = 0.1;

    /// <summary>The true steps over the stated one that are tried.</summary>
    private static readonly double[] Scales = [0.88, 0.93, 1.07, 1.13];

    private PlaneProblem Problem => finding.Plane;

    private Fit Fit => finding.Fit;

    /// <summary>Whether this is a scan over a ground that was fitted, whose answer could be making up for something.</summary>
    private bool IsSuspect =>
        Problem.Frequencies.All(BScan.Is)
        && Fit.Scene.Background.Ground is { IsFitted: true }
        && (Fit.Calibration > Calibration.None || Fit.Misfit > Policy.Explained || Fit.Scene.Parents.Any(parent => parent is not null));

    /// <summary>What such an error would do to depths, sizes and materials. Free gains also take away the echo's strength and delay, which tell a body's size and kind. Places along the line are in the scan's own distances, unless calibrated data needed gains, which may stand for the wheel.</summary>
    public Doubt[] Doubts()
    {
        double? Change(Estimate estimate) =>
            estimate switch
            {
                { Name: "area" } or { Topic: Topic.Material } => 2 * estimate.Value,
                { Topic: Topic.Size } or { Name: "cover" } => estimate.Value,
                { Topic: Topic.Place, Name: ['y', ..] or [.., 'Y'] } => Fit.Scene.Background.Ground!.Level - estimate.Value,
                { Topic: Topic.Place, Name: ['x', ..] or [.., 'X'] } when Fit.Calibration > allowed.Least => estimate.Value
                    - Problem.Places.Min(place => place.Real),
                _ => null,
            };
        Interval? Range(Estimate own) =>
            own.Topic == Topic.Outline || (Fit.Calibration > Calibration.None && own is { Body: not null, Topic: >= Topic.Size })
                ? Interval.Everything
            : Change(own) * Error / (1 - Error) is { } change
                ? new(
                    own.Value - double.Hypot(own.Value - own.Range.Low, change),
                    own.Value + double.Hypot(own.Range.High - own.Value, change)
                )
            : null;
        return IsSuspect && (Fit.Calibration > Calibration.None || Fit.Misfit > Policy.Explained)
            ? Alternatives.Loose(
                Fit.Calibration > Calibration.None
                    ? "with its gains free, a scan shows little more than where the echoes come from. "
                        + $"If the data is calibrated, say so with {Setting.Calibration.Set(Calibration.None)}."
                    : "the scan does not bear its wheel out, and a tenth off in that would scale the scene and the ground's speed. "
                        + "Check the wheel over a known distance, and give the ground's values if you know them.",
                Range
            )
            : [];
    }

    /// <summary>Another step, under which one body with the known pulse scores better than the answer.</summary>
    public Remedy? Slip(SearchStep step)
    {
        bool knowsPulse =
            allowed.Least == Calibration.None || (Problem.Frequencies[0].LacksMean && Problem.Frequencies.All(Surroundings.HasDirectWave));
        if (!IsSuspect || !knowsPulse || Problem.Echoes.Length == 0 || step.Drop(Rule.TooPoor, Fit.Misfit > Policy.Poor))
        {
            return null;
        }

        var stage = Pulse.Wide(Problem, allowed with { Least = Calibration.None }, step);
        var asStated = new Given([Fit.Hypothesis, .. Calibrated(stage)]);
        return Objection.Of(stage, Fit, asStated, this)?.Challenger.Assumption is Slip slip ? slip.Remedy : null;
    }

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from scale in Scales
        let read = Problem.Aside(
            FormattableString.Invariant($"wheel {scale}"),
            Array.ConvertAll(Problem.Frequencies, data => BScan.Stretched(data, scale))
        )
        let slip = new Slip(
            new(
                FormattableString.Invariant($"Likely cause: the traces lie about {Math.Abs(scale - 1):0%} ")
                    + $"{(scale > 1 ? "further apart" : "closer")} than stated, which explains the data better. Check the survey wheel."
            ),
            read
        )
        let own = Pulse.Wide(read, stage.Allowed, stage.Step)
        from start in Calibrated(own)
        select start with
        {
            Assumption = slip,
        };

    /// <summary>One disk with the gain tied.</summary>
    private static Hypothesis[] Calibrated(PlaneStage stage) =>
        stage.Problem.Echoes is [var (place, _), ..] ? Pulse.Brightest(stage, place) : [];
}
