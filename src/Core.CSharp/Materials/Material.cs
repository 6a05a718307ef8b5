using System.Globalization;

namespace Echoform;

/// <summary>What an obstacle is made of: a <see cref="Echoform.Model"/> and its values. δ is in the units of k.</summary>
public sealed class Material
{
    internal Material(Model model, double[] parameters) => (Model, Parameters) = (model, parameters);

    /// <summary>u = 0 on the boundary: a pressure-release surface, or a metal under TM waves.</summary>
    public static Material SoundSoft => new(Model.SoundSoft, []);

    /// <summary>∂ₙu = 0 on the boundary: a rigid body.</summary>
    public static Material SoundHard => new(Model.SoundHard, []);

    /// <summary>The model that these values belong to.</summary>
    public Model Model { get; }

    /// <summary>
    /// The values under the names that <c>result.json</c> uses, such as <c>delta</c>. An infinite one is left out. A recovered law also
    /// gives the permittivity and the loss tangent, or δ, that it has at the middle of the band, and a solid its elastic constants.
    /// </summary>
    public IReadOnlyDictionary<string, double> Values =>
        Described.Where(entry => double.IsFinite(entry.Value)).ToDictionary(entry => entry.Name, entry => entry.Value);

    /// <summary>The model's own values, and then the derived ones.</summary>
    internal IEnumerable<(string Name, double Value)> Described =>
        Model.Describe(Parameters).Concat(Middle is { } wave ? Model.Derive(wave, Parameters) : []);

    /// <summary>The middle of the band that it was recovered from.</summary>
    private Wave? Middle { get; init; }

    /// <summary>The real numbers that an optimiser varies. Only the model knows what they mean.</summary>
    internal double[] Parameters { get; }

    /// <summary>A lossy fluid, with its sound speed and density relative to the background's.</summary>
    public static Material Transmission(double delta, double speedRatio, double densityRatio)
    {
        RequireFluid(delta, speedRatio, densityRatio);
        return new(Model.Transmission, [delta, speedRatio, densityRatio]);
    }

    /// <summary>Antoine, Barucq and Vernhet's impedance approximation of <see cref="Transmission"/>, as the paper prints it.</summary>
    public static Material Abv(double delta, double speedRatio, double densityRatio)
    {
        RequireFluid(delta, speedRatio, densityRatio);
        return new(Model.Abv, [delta, 1 / (speedRatio * densityRatio), 1 / densityRatio]);
    }

    /// <summary>A dielectric, with relative permittivity ε(1 + i tan δ).</summary>
    public static Material Dielectric(double permittivity, double lossTangent = 0)
    {
        InvalidInputException.RequirePositive(permittivity, "The permittivity");
        InvalidInputException.RequireNotNegative(lossTangent, "The loss tangent");
        return new(Model.Dielectric, [permittivity, lossTangent]);
    }

    /// <summary>A dielectric that conducts, with its conductivity in S/m. It needs <see cref="Background.Speed"/>.</summary>
    public static Material Conductor(double permittivity, double conductivity)
    {
        InvalidInputException.RequirePositive(permittivity, "The permittivity");
        InvalidInputException.RequireNotNegative(conductivity, "The conductivity");
        return new(Model.Conductor, [permittivity, conductivity]);
    }

    /// <summary>Debye's law, with its time in seconds and a conductivity in S/m. It needs <see cref="Background.Speed"/>.</summary>
    public static Material Debye(
        double highFrequencyPermittivity,
        double staticPermittivity,
        double relaxationTime,
        double conductivity = 0
    )
    {
        InvalidInputException.RequirePositive(highFrequencyPermittivity, "The high-frequency permittivity");
        InvalidInputException.Require(
            staticPermittivity >= highFrequencyPermittivity && double.IsFinite(staticPermittivity),
            "The static permittivity",
            staticPermittivity,
            "at least the high-frequency one (a lower one would emit energy)"
        );
        InvalidInputException.RequirePositive(relaxationTime, "The relaxation time");
        InvalidInputException.RequireNotNegative(conductivity, "The conductivity");
        return new(Model.Debye, [highFrequencyPermittivity, staticPermittivity - highFrequencyPermittivity, relaxationTime, conductivity]);
    }

    /// <summary>
    /// A fluid whose attenuation goes as a power of the frequency. The speed ratio and the attenuation, in dB/cm, are those at 1 MHz. It
    /// needs <see cref="Background.Speed"/>.
    /// </summary>
    public static Material PowerLaw(double speedRatio, double attenuation, double power, double densityRatio)
    {
        RequireFluid(0, speedRatio, densityRatio);
        InvalidInputException.RequireNotNegative(attenuation, "The attenuation");
        InvalidInputException.Require(power is >= 0 and <= PowerLawModel.HighestPower, "The power", power, "from 0 to 2");
        return new(Model.PowerLaw, [speedRatio, attenuation, power, densityRatio]);
    }

    /// <summary>A solid, with its compressional and shear speeds and its density relative to the fluid's.</summary>
    public static Material Elastic(double speedRatio, double shearRatio, double densityRatio, double lossFactor = 0)
    {
        RequireFluid(0, speedRatio, densityRatio);
        InvalidInputException.Require(
            shearRatio >= 0 && shearRatio < ElasticModel.LargestShare * speedRatio,
            "The shear ratio",
            shearRatio,
            "from 0 to below 0.866 of the speed ratio, as in any stable solid"
        );
        InvalidInputException.Require(lossFactor is >= 0 and < 2, "The loss factor", lossFactor, "from 0 to below 2");
        return new(Model.Elastic, [speedRatio, shearRatio / speedRatio, densityRatio, lossFactor]);
    }

    /// <summary>A table of the refractive index k₁/k, linear between its rows and constant beyond them.</summary>
    /// <param name="table">Rising wavenumbers, with the index at each.</param>
    /// <param name="densityRatio">A fluid's. Null makes it a dielectric.</param>
    public static Material Spectrum(IEnumerable<(double Wavenumber, Complex Index)> table, double? densityRatio = null)
    {
        var rows = table.ToArray();
        InvalidInputException.Require(rows.Length is > 0 and <= Limits.Frequencies, "The number of rows", rows.Length, "at least 1");
        InvalidInputException.RequirePositive(densityRatio ?? 1, "The density ratio");
        foreach (var (row, (wavenumber, index)) in rows.Index())
        {
            InvalidInputException.Require(
                double.IsFinite(wavenumber) && wavenumber > (row == 0 ? 0 : rows[row - 1].Wavenumber),
                $"The k of row {row + 1}",
                wavenumber,
                "above 0, and above that of the row before"
            );
            InvalidInputException.RequirePositive(index.Real, $"The index's real part in row {row + 1}");
            InvalidInputException.RequireNotNegative(index.Imaginary, $"The index's imaginary part in row {row + 1}");
        }

        var model = new SpectrumModel(
            [.. rows.Select(row => row.Wavenumber)],
            densityRatio is null ? Physics.Electromagnetic : Physics.Acoustic
        );
        return new(model, model.Of(knot => rows[knot].Index, densityRatio ?? 1));
    }

    /// <summary>∂ₙu + ikλu = 0 with one λ everywhere. A passive surface has Re λ ≥ 0.</summary>
    public static Material ConstantImpedance(Complex impedance)
    {
        RequirePassive(impedance);
        return new(Model.Constant, [impedance.Real, impedance.Imaginary]);
    }

    /// <summary>The impedance λ = constant + slope × H.</summary>
    public static Material CurvatureImpedance(Complex constant, Complex slope)
    {
        RequirePassive(constant);
        InvalidInputException.Require(Complex.IsFinite(slope), "The impedance's slope", slope, "finite");
        return new(Model.Curvature, [constant.Real, constant.Imaginary, slope.Real, slope.Imaginary]);
    }

    /// <summary>An impedance that varies along the boundary: the coefficients of 1, cos θ, sin θ, cos 2θ, … with θ = 2πs/L.</summary>
    public static Material FourierImpedance(IEnumerable<Complex> coefficients)
    {
        Complex[] terms = [.. coefficients];
        InvalidInputException.Require(terms.Length % 2 == 1, "The number of coefficients", terms.Length, "odd: a constant, then pairs");
        InvalidInputException.Require(terms.All(Complex.IsFinite), "A coefficient", "not finite", "finite");
        RequirePassive(terms[0]);
        return new(Model.Fourier, [.. terms.Select(term => term.Real), .. terms.Select(term => term.Imaginary)]);
    }

    /// <summary>A material of a model that you defined, with a value for each of its parameters, in their order.</summary>
    public static Material Of(Model model, params double[] values)
    {
        var definition = model.Definition
            ?? throw new InvalidInputException($"The {model} model is built in. Make its materials with the method of that name.");
        _ = definition.Named(values);
        return new(model, [.. values]);
    }

    /// <summary>The model's name and the values.</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            Values.Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Key} = {entry.Value:G5}")).Prepend(Model.Name)
        );

    /// <summary>The values that one of its own can have. None of a built-in medium's is ever negative.</summary>
    internal Interval LimitsOf(string name) =>
        Model.Definition?.Parameters.FirstOrDefault(own => own.Name == name) is { } parameter ? new(parameter.Lower, parameter.Upper)
        : Model is { Definition: null, HasBulk: true } && name != "poissonRatio" ? new(0, double.PositiveInfinity)
        : Interval.Everything;

    internal Material With(double[] parameters) => new(Model, parameters) { Middle = Middle };

    /// <summary>The material with the values that it has at a frequency beside its own.</summary>
    internal Material DerivedAt(Wave middle) => Model.IsRefinement ? new(Model, Parameters) { Middle = middle } : this;

    /// <summary>k₁/k of the wave that enters it.</summary>
    internal Complex IndexAt(Wave wave) => Model.BehaviourAt(wave, Parameters).Bulk!.Value.Wavenumber / wave.Wavenumber;

    private static void RequireFluid(double delta, double speedRatio, double densityRatio)
    {
        InvalidInputException.RequireNotNegative(delta, "The dissipation delta");
        InvalidInputException.RequirePositive(speedRatio, "The speed ratio");
        InvalidInputException.RequirePositive(densityRatio, "The density ratio");
    }

    private static void RequirePassive(Complex impedance) =>
        InvalidInputException.Require(
            Complex.IsFinite(impedance) && impedance.Real >= 0,
            "The impedance",
            $"{impedance.Real}{impedance.Imaginary:+0.###;-0.###}i",
            "finite, with a real part of 0 or above (a negative one would emit energy)"
        );
}
