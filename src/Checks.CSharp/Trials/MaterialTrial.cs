namespace Echoform;

/// <summary>A scene's trial, judged by its refractive indices too: they can be compared whichever law was found.</summary>
internal sealed record MaterialTrial(SceneTrial Trial)
{
    private static readonly string[] Losses = ["delta", "lossTangent", "conductivity", "attenuation", "lossFactor"];

    public bool HasTrueModels =>
        Trial.HasTrueBodies && Truth.Indices.All(body => Found(body).Material.Model.Name == Truth.All[body].Model.Name);

    /// <summary>Whether a plain body was given a law or shear.</summary>
    public bool GainsALaw => !Truth.Models.Any(model => model.IsRefinement) && Result.Scene.All.Any(body => body.Model.IsRefinement);

    /// <summary>The largest relative error of k₁/k, of any body at any frequency.</summary>
    public double IndexError => Indices.Select(own => (own.Point.Law.Value / own.True - 1).Magnitude).DefaultIfEmpty().Max();

    /// <summary>The largest relative error of a speed or a density.</summary>
    public double RatioError =>
        Values.Where(own => own.Name.EndsWith("Ratio", StringComparison.Ordinal)).Select(own => own.Gap / own.True).DefaultIfEmpty().Max();

    /// <summary>The largest relative error of a law's attenuation at the middle of the band.</summary>
    public double LossError =>
        Indices
            .Where(own => own.Point.Wavenumber == Result.History[Result.History.Count / 2].Wavenumber && own.True.Imaginary > 0)
            .Select(own => Math.Abs(own.Point.Law.Value.Imaginary / own.True.Imaginary - 1))
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// Usable, the true bodies, E ≤ 2e-2 (4e-2 for inclusions), and k₁/k at every frequency, a shear speed and a density within 2% or
    /// three standard errors.
    /// </summary>
    public bool IsRight =>
        Result.IsUsable
        && Trial is { HasTrueBodies: true, AreaError: <= 2e-2, InclusionError: <= 4e-2 }
        && !HasIndexOff(0.02, 3)
        && Values.Where(own => own.Name is "shearRatio" or "densityRatio").All(own => own.Gap <= Math.Max(0.02 * own.True, 3 * own.Error));

    /// <summary>Other bodies than the true ones, E above 5e-2, or an index or a determined value 4 standard errors and 5% off.</summary>
    public bool IsWrong =>
        !Trial.HasTrueBodies
        || Trial.AreaError > 5e-2
        || HasIndexOff(0.05, 4)
        || Values.Any(own => own.Gap > Math.Max(4 * own.Error, 0.05 * own.True) && (own.True > 0 || !Losses.Contains(own.Name)));

    /// <summary>How many standard errors each value is off that the data is said to determine, under the true model.</summary>
    public IEnumerable<double> Deviations => HasTrueModels ? Values.Select(own => own.Gap / own.Error) : [];

    /// <summary>The same for each part of each measured index.</summary>
    public IEnumerable<double> SpectrumDeviations =>
        Indices.SelectMany(own =>
            own.Point.Measured is { } found
                ?
                [
                    Math.Abs((found.Value - own.True).Real) / found.RealError,
                    Math.Abs((found.Value - own.True).Imaginary) / found.ImaginaryError,
                ]
                : Array.Empty<double>()
        );

    private InversionResult Result => Trial.Result;

    private Scene Truth => Trial.Truth;

    private IEnumerable<(SpectrumPoint Point, Complex True)> Indices =>
        from body in Truth.Indices
        where Trial.HasTrueBodies
        from point in Result.Spectrum
        where point.Body == Trial.Matches[body]
        select (point, Truth.All[body].Material.IndexAt(Truth.Background.OrUnitsOf(Result.Scene.Background).At(point.Wavenumber)));

    /// <summary>Under another law only the density and a shear speed mean the same.</summary>
    private IEnumerable<(string Name, double True, double Gap, double Error)> Values =>
        from body in Truth.Indices
        let found = Found(body)
        from value in Truth.All[body].Material.Values
        where found.Material.Values.ContainsKey(value.Key) && !found.Undetermined.Contains(value.Key)
        where found.Material.Model == Truth.All[body].Model || value.Key == "densityRatio"
        select (value.Key, value.Value, Math.Abs(found.Material.Values[value.Key] - value.Value), found.StandardErrors[value.Key]);

    public override string ToString() =>
        $"{SceneText.Of(Result.Scene)}; {(Result.IsUsable ? "usable" : $"unusable ({Result.Cause})")}; "
        + $"E = {Trial.AreaError:0.0e0}; k₁/k within {IndexError:0.00%}"
        + (Result.Calibration == Calibration.None ? "" : "; gains")
        + $"; {Result.SolveSeconds:0.0} s";

    private RecoveredBody Found(int body) => Result.Bodies[Trial.Matches[body]];

    private bool HasIndexOff(double share, double errors) =>
        Indices.Any(own =>
            (own.Point.Law.Value - own.True).Magnitude
            > Math.Max(share * own.True.Magnitude, errors * double.Hypot(own.Point.Law.RealError, own.Point.Law.ImaginaryError))
        );
}
