namespace Echoform.Plane;

/// <summary>What a poor fit or its gains point to, in words.</summary>
internal sealed class Diagnosis(Finding finding, PlaneSearchSpace allowed)
{
    private PlaneProblem Problem => finding.Plane;

    /// <summary>A far-field pattern in another convention shows as a gain with a known course, which is named.</summary>
    public string? Normalisation()
    {
        (Func<double, Complex> Gain, string Form)[] forms =
        [
            (k => Complex.FromPolarCoordinates(Math.Sqrt(8 * Math.PI * k), -Math.PI / 4), "exp(i pi/4) exp(ikr)/sqrt(8 pi k r)"),
            (k => Complex.FromPolarCoordinates(Math.Sqrt(Math.PI * k / 2), Math.PI / 4), "exp(-i pi/4) exp(ikr) sqrt(2/(pi k r))"),
            (k => Math.Sqrt(k), "exp(ikr)/sqrt(k r)"),
            (_ => Math.Sqrt(2 * Math.PI), "exp(ikr)/sqrt(2 pi r)"),
        ];
        return forms
            .Where(form =>
                finding.Posterior.Solves.All(solve =>
                    solve.Residual.Receivers.All(probe => probe.IsDirection)
                    && (solve.Gains.Common / form.Gain(solve.Residual.Wavenumber) - 1).Magnitude < Policy.Unsettled
                )
            )
            .Select(form => $"They are those of a far-field pattern that multiplies {form.Form}, where Echoform has exp(ikr)/sqrt(r).")
            .FirstOrDefault();
    }

    /// <summary>What else a poor fit points to, in words.</summary>
    public Remedy OtherCause()
    {
        if (Problem.Run.Constraints.Count > 0)
        {
            return new($"A constraint may be wrong, or have ruled the true model out: try without {Setting.Constraints}.")
            {
                Resets = [Setting.Constraints],
            };
        }

        if (allowed.Bodies is not null || !allowed.MayRearrange || allowed.Models.Length == 1)
        {
            return new(
                "The number of bodies or their model was fixed, and may be wrong: "
                    + $"try without {Setting.Bodies}, {Setting.Model} and {Setting.InitialScene}."
            )
            {
                Resets = [Setting.Bodies, Setting.Model, Setting.InitialShape, Setting.InitialScene],
            };
        }

        if (!allowed.KeepsFreeCurves)
        {
            return new($"The kind of wall was fixed, and may be wrong: try without {Setting.Walls}.") { Resets = [Setting.Walls] };
        }

        // Echoes are followed from any band. Otherwise the band is to blame only if nothing came near even at its low end.
        double size = Problem.LowestWavenumber * Problem.View.Extent.Radius;
        if (
            size > Sizes.LargestStart
            && !Problem.HearsEchoes
            && !Problem.IsBeyondOneDisk(finding.Fit)
            && finding.Track.Fits[0].Misfits[0] > Policy.Poor
        )
        {
            return new(
                "Nothing fits even the lowest frequency, which may be too high for the scene (k x "
                    + FormattableString.Invariant($"radius is about {size:0.#}, and should be below 2). ")
                    + $"Add lower frequencies, or give a start with {Setting.InitialShape}."
            );
        }

        var (units, reach) = (Problem.Units, Problem.View.Reach);
        double Rounded(double place) => Math.Round(place / reach, 6) * reach;
        return new(
            "No wrong convention, unit or gain explains it. The scene may be one that the search cannot find, "
                + "or not 2-D; or the antennas' positions, their order or the background speed may be off. "
                + $"Bodies were sought within {units.Lengths($"{reach * units.LengthScale:G3}")} of "
                + $"{units.Of(Probe.At(Rounded(Problem.View.Focus.Real), Rounded(Problem.View.Focus.Imaginary)))}; "
                + $"{Setting.Region} says where else to look."
        );
    }
}
