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

    /// <summary>The values under the names that <c>result.json</c> uses, such as <c>delta</c>. An infinite one is left out.</summary>
    public IReadOnlyDictionary<string, double> Values =>
        Model.Describe(Parameters).Where(entry => double.IsFinite(entry.Value)).ToDictionary(entry => entry.Name, entry => entry.Value);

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

    /// <summary>The model's name and the values.</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            Values.Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Key} = {entry.Value:G5}")).Prepend(Model.Name)
        );

    internal Material With(double[] parameters) => new(Model, parameters);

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
