namespace Echoform.Plane;

/// <summary>Disks so small that the waves show their place and not their outline. The verdict asks no more of them than that.</summary>
internal sealed class SmallBodies(Finding finding, Uncertainty uncertainty, DisplayUnits units)
{
    /// <summary>The place is known if k × its standard error is below this, a sixtieth of a wavelength.</summary>
    private const double LargestPlaceError = 0.1;

    /// <summary>The size is determined if its standard error is below this share of it.</summary>
    private const double LargestSizeError = 0.1;

    public int[] Bodies => field ??= [.. Scene.Indices.Where(IsSmall)];

    /// <summary>Those of which only the place is known.</summary>
    public IEnumerable<int> Unsized => Bodies.Where(body => !HasSize(body));

    /// <summary>One for each set of bodies of which the same is known.</summary>
    public IEnumerable<string> Warnings =>
        Bodies
            .GroupBy(body => (Size: HasSize(body), Material: uncertainty.Values[body].Undetermined.Count == 0))
            .Select(group =>
                $"Too small to outline at up to {units.Of(Wavenumber)}: "
                + $"{(group.Count() > 1 ? "bodies" : "body")} {string.Join(", ", group)}. "
                + "The data determines the place"
                + group.Key switch
                {
                    (true, true) => ", the material, and the diameter of the disk that scatters alike.",
                    (true, false) => " and the diameter of the disk that scatters alike, but not all of the material.",
                    (false, true) => " and the material, but not the size.",
                    _ => ", but neither the size nor the material.",
                }
            );

    private Scene Scene => finding.Fit.Scene;

    private double Wavenumber => finding.Plane.Frequencies[finding.Fit.Window[^1]].Wavenumber;

    private bool IsSmall(int body)
    {
        double wavenumber = Scene.MediumIn(Scene.Parents[body], Wavenumber).Wavenumber.Magnitude;
        return Scene.All[body].Shape.IsDisk
            && wavenumber * Scene.All[body].Radius < Sizes.Small
            && uncertainty
                .DimensionsOf(body)
                .Where(own => own.Name is "centreX" or "centreY")
                .All(own => wavenumber * own.Error < LargestPlaceError);
    }

    /// <summary>So small a body scatters as its contrast times its area. Where the size is open, so is all of the material.</summary>
    public void DoubtMaterials()
    {
        foreach (int body in Unsized)
        {
            var undetermined = uncertainty.Values[body].Undetermined;
            undetermined.AddRange([.. uncertainty.Values[body].Errors.Keys.Except(undetermined)]);
        }
    }

    private bool HasSize(int body) =>
        uncertainty.DimensionsOf(body).Any(own => own.Name == "diameter" && own.Error < LargestSizeError * own.Value);
}
