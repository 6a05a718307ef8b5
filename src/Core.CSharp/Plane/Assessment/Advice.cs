namespace Echoform.Plane;

/// <summary>Each cause in words, with what would settle it.</summary>
internal sealed class Advice(Finding finding, PlaneSearchSpace allowed, Uncertainty uncertainty, bool isPaper)
{
    public static Remedy ForTable { get; } =
        new(
            "no law explains the material, and echoes alone cannot show whether it truly changes so with frequency, or "
                + "the body has something inside it. "
                + "Add receivers behind the body, or give the number of bodies or their model."
        );

    private DisplayUnits Units => finding.Plane.Units;

    /// <summary>What a poor fit points to.</summary>
    private Remedy Next =>
        field ??= isPaper
            ? new($"The paper's method has stuck, or its model does not suit the data. Try {Setting.Method.Set(Method.Joint)}.")
            {
                Changes = [Setting.Method.Set(Method.Joint)],
            }
            : new Diagnosis(finding, allowed).OtherCause();

    private string Left => LeftBy(finding.Fit);

    private string Widening => finding.Fit.Misfit > Policy.ExpectedOf(finding.Fit) ? $"The {Left}, which widens that. " : "";

    public static string LeftBy(Fit fit) =>
        FormattableString.Invariant($"fit leaves {fit.Misfit:0.#%} of the data unexplained, beyond the noise");

    public Remedy For(Cause cause) =>
        cause switch
        {
            Cause.OutOfTime => new(
                $"the time limit ended the search. Give a longer {Setting.TimeLimit}; with {Setting.Resume} nothing is done twice."
            )
            {
                Resets = [Setting.TimeLimit],
            },
            Cause.NoSignal => new("the data is nearly all noise, and no obstacle stands out of it."),
            Cause.Graded => new(
                "the body may be graded. A material that changes gradually, with no walls, explains the data as well. See the map."
            ),
            Cause.MapFitsBetter => Next.Between($"the {Left}, and a map with no walls fits clearly better. Use the map instead. "),
            Cause.PoorFit when finding.Track.Reached == finding.Plane.Count => Next.Between($"the {Left}. "),
            Cause.PoorFit => Next.Between(
                $"the {Left}, and was given up at {Units.Of(finding.Plane.WaveAt(finding.Track.Reached - 1).Wavenumber)}. "
            ),
            Cause.MissingBody => Next.Between("what the fit leaves comes from a place where it has no body, so one may be missing. "),
            Cause.WrongScene => Next.Between($"the {Left}, and that has the structure of a wrong scene, not of an instrument's errors. "),
            Cause.UntestedMisfit => Next.Between(
                $"the {Left}, and the data is too sparse to show whether that is the instrument's error or a wrong scene. "
            ),
            Cause.FaintBody => new(
                "a body explains little more than the noise or the misfit could. More data, or less noise, would settle it."
            ),
            Cause.OpenOutline => new($"the data does not fix the walls closely enough. {ForWalls()}"),
            Cause.OpenMaterial => new(
                $"the data does not fix the material closely enough. {Widening}"
                    + $"A wider band would help, or a value that you know ({Setting.Constraints})."
            ),
            Cause.Unconverged => new(
                "the last fit did not reach its minimum, so its values may lie many standard errors off. Higher frequencies, "
                    + $"or what you know of the bodies ({Setting.Bodies}, {Setting.Model}, {Setting.Walls}), would help."
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(cause), cause, "This cause needs its own evidence."),
        };

    public Remedy ForMirror(Complex own, Complex other) =>
        new(
            "the file does not state its time factor, and both fit as well. "
                + $"A body is at {Units.Of(Probe.AtPlace(own))} under exp(-iwt), and at {Units.Of(Probe.AtPlace(other))} under exp(+iwt). "
                + $"Say which with {Setting.KeepTimeFactor} or {Setting.Conjugate}."
        );

    public Remedy ForApproximation(ExactCheck exact) =>
        new(
            $"the {finding.Fit.Main.Model} model's wall is not borne out. {exact} "
                + $"Try without {(isPaper ? Setting.Method : Setting.Model)} and {(isPaper ? Setting.Model : Setting.InitialScene)}."
        )
        {
            Resets = [Setting.Model, Setting.InitialShape, Setting.InitialScene, Setting.Bodies, Setting.Method],
        };

    /// <summary>The antennas are to blame if they alone would leave a wall open.</summary>
    private string ForWalls()
    {
        double Share(double variance) => 4 * Math.Sqrt(variance) / finding.Fit.Main.Radius;
        return Share(uncertainty.VarianceOfFrame) > 2 * Policy.Wrong
                ? "The antennas stand so far from their stated places that the scene's own place is open by "
                    + $"{Units.Lengths($"{Units.LengthScale * Math.Sqrt(uncertainty.VarianceOfFrame):G2}")}. "
                    + "Measure their positions again; antennas.csv has those that fit."
            : Share(finding.Posterior.VarianceOfPlace) > Policy.Wrong
                ? "The antennas seem not to stand where the file says, which leaves the scene's place open. Check their positions."
            : $"{Widening}Higher frequencies, more directions or less noise would help.";
    }
}
