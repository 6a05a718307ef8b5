namespace Echoform.Plane;

/// <summary>
/// What may have been stated wrongly of the data or the rig. Each gives the remedy, or null if the data does not show the slip.
/// </summary>
internal sealed class Slips(Finding finding, PlaneSearchSpace allowed, Recording recording)
{
    /// <summary>
    /// A wall comes up to a probe within this share of its radius; and data is mostly a wave that holds this share of its energy.
    /// </summary>
    private const double Near = 0.05,
        Mostly = 0.7;

    private PlaneProblem Problem => finding.Plane;

    private Fit Fit => finding.Fit;

    /// <summary>
    /// On a sound-soft wall the scattered field is minus the incident wave. So a wall along the receivers fits a total field well, and
    /// leaves no misfit to show the slip. Null unless the answer comes up to a probe, and the data is mostly that wave.
    /// </summary>
    public Remedy? WallAtTheReceivers()
    {
        var data = Problem.Frequencies[0];
        if (
            !new OtherConventions(Problem, recording).MayBeTotal
            || Siting.FirstInside(finding.Fit.Scene, data.Wavenumber, data.Probes, clearance: Near) is null
        )
        {
            return null;
        }

        var direct = Surroundings.Of(Problem.Background, data.Wavenumber).Direct(data);
        var overlap = data.Values.Zip(direct, (value, wave) => value * Complex.Conjugate(wave)).Aggregate(Complex.Add);
        return Statistic.Square(overlap) > Mostly * data.SquaredNorm() * direct.Sum(Statistic.Square)
            ? OtherConventions.Total.Between("Likely cause: ", ", since the answer's wall only follows the receivers.")
            : null;
    }

    /// <summary>Antennas that are listed out of order, in words; null if they are not.</summary>
    public Remedy? WrongOrder() =>
        Problem.Jumbled is { } which
            ? new(
                $"Likely cause: the {which}' positions are not in the order of their data, since neighbours differ far more than "
                    + $"others do. Check the {which}' order and positions."
            )
            : null;

    /// <summary>Another convention or unit, under which one body fits the lowest frequencies far better.</summary>
    public Remedy? Convention(SearchStep step)
    {
        if (step.Drop(PlaneRule.FarApart, Problem.IsBeyondOneDisk(Fit)))
        {
            return null;
        }

        var stage = PlaneSearchSpace.Glance(Problem, Problem.FirstWindow, Effort.Exploring) with { Step = step };
        var asStated = new Given([.. new OneDisk().From(stage, stage.Nothing), new(Fit.Root, Calibration.Frequency)]);
        return
            Objection.Of(stage, Fit, asStated, new OtherConventions(Problem, recording), Policy.Unsettled)
                is { IsCure: true, Challenger.Assumption: Slip slip } objection
            ? slip.Remedy.Between(
                "Likely cause: ",
                FormattableString.Invariant(
                    $", which cuts the misfit at the lowest frequencies from {objection.Misfit:0%} to {objection.Challenger.Misfit:0%}."
                )
            )
            : null;
    }

    /// <summary>A loss in the background that explains the data better than the gains or the misfit that stood for it.</summary>
    public Remedy? BackgroundLoss(SearchStep step)
    {
        if (!Problem.Background.IsPlain || Problem.IsPhaseless || step.Drop(Rule.TooPoor, Fit.Misfit > Policy.Hopeless))
        {
            return null;
        }

        int[] window = Problem.Window(Math.Min(Fit.Window[^1], Problem.AtModes(Sizes.RivalryModes, Fit.Scene)), 0.35, 0.7, 1);
        var stage = new PlaneStage(Problem, allowed, window, Effort.Exploring) { Step = step };
        var lossless = new Given(new Hypothesis(Fit.Scene.With(Problem.Background), Fit.Calibration));
        return Objection.Of(stage, Fit, lossless, new AbsorbingBackground()) is { IsCure: true, Challenger.Assumption: Slip slip }
            ? slip.Remedy.Between("Likely cause: ", ", which explains the data better.")
            : null;
    }

    /// <summary>
    /// Antennas that all stand further out or in than stated, where the search was not free to fit that. Their gains hide the longer way,
    /// and the scene then shifts.
    /// </summary>
    public Remedy? PhaseCentres(SearchStep step)
    {
        bool wasProposed = allowed.Antennas.HasFlag(AntennaTraits.PhaseCentre) && !Fit.IsApproximate;
        if (
            wasProposed
            || Fit.Calibration == Calibration.None
            || Problem.Places.Length == 0
            || Fit.Scene.Background is not { IsOpen: true, Antennas.AreIdeal: true }
            || step.Drop(Rule.TooPoor, Fit.Misfit > Policy.Poor)
        )
        {
            return null;
        }

        var stage = new PlaneStage(Problem, allowed, Fit.Window, Effort.Landing) { IsFinal = true, Step = step };
        var moved = FitAntennas.With(stage, Fit.Hypothesis, AntennaTraits.PhaseCentre) with
        {
            Assumption = new("the phase centres are off"),
        };
        if (Objection.Of(stage, Fit, new Given(Fit.Hypothesis), new Given(moved))?.Challenger.Scene is not { } scene)
        {
            return null;
        }

        double share = scene.Background.Antennas.PhaseCentre / Problem.Places.Average(place => (place - Problem.View.Focus).Magnitude);
        return scene.AreaError(Fit.Scene) > Policy.Explained
            ? new(
                FormattableString.Invariant($"Likely cause: the antennas' phase centres lie about {Math.Abs(share):0%} further ")
                    + $"{(share > 0 ? "out" : "in")} than their stated places, which moves the outline. Correct their positions."
            )
            : null;
    }
}
