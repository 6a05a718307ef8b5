namespace Echoform.Materials;

/// <summary>
/// No law: a refractive index n = k₁/k at each of some wavenumbers, linear between them and constant beyond. Parameters: Re n and Im n at
/// each in turn, and for a fluid ρ_r.
/// </summary>
internal sealed class SpectrumModel(double[] knots, Physics physics) : FluidModel(Label)
{
    public const string Label = "spectrum";

    public static readonly ParameterRange[] Indices = [ParameterRange.Positive(0.03, 100), ParameterRange.Positive(0, 100, 0.2)];

    internal override string Adjective => "dispersive";

    internal override Physics? Physics => physics;

    internal override bool IsRefinement => true;

    internal override double[] Knots => knots;

    /// <summary>Two more than any law, however many its knots: the likelihood counts those.</summary>
    internal override int Complexity => 6;

    internal override double[] Typical => Of(_ => 1, 1);

    /// <summary>The model that has these parameters at these knots.</summary>
    public static SpectrumModel For(double[] knots, double[] parameters) =>
        new(knots, parameters.Length > 2 * knots.Length ? Materials.Physics.Acoustic : Materials.Physics.Electromagnetic);

    /// <summary>The parameters for an index at each knot.</summary>
    public double[] Of(Func<int, Complex> index, double density) =>
        [
            .. knots.SelectMany((_, knot) => new[] { index(knot).Real, index(knot).Imaginary }),
            .. HasDensity ? [density] : Array.Empty<double>(),
        ];

    internal override (Medium, Medium[]) MediumAt(Wave wave, double[] parameters)
    {
        var (index, shares) = (IndexAt(wave.Wavenumber, parameters), Shares(wave.Wavenumber));
        Complex[] changes = [.. shares.SelectMany(share => new Complex[] { share, new(0, share) })];
        return HasDensity
            ? (
                new(wave.Wavenumber * index, 1 / parameters[^1]),
                [.. changes.Select(change => new Medium(wave.Wavenumber * change, 0)), new(0, -1 / (parameters[^1] * parameters[^1]))]
            )
            : OfPermittivity(wave, index * index, Array.ConvertAll(changes, change => 2 * index * change));
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        HasDensity ? [("densityRatio", parameters[^1])] : [];

    internal override IEnumerable<string> ParameterNames(double[] parameters) =>
        knots.SelectMany((_, knot) => new[] { $"index{knot}Real", $"index{knot}Imaginary" }).Concat(base.ParameterNames(parameters));

    internal override Material Create(IMaterialValues values) => throw new NotSupportedException();

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [.. parameters.Select((_, place) => place < 2 * knots.Length ? Indices[place % 2] : TransmissionModel.Densities)];

    internal override double[][] Starts(Wave wave) => StartsLike(HasDensity ? Transmission : Dielectric, wave);

    internal override double[] Matching(Medium medium, Wave wave) =>
        Within(Of(_ => medium.Wavenumber / wave.Wavenumber, 1 / (medium.Contrast * wave.Host.Contrast).Magnitude), wave);

    /// <summary>The knots become the frequencies that are fitted.</summary>
    internal override Material Widen(Material material, int shapeModes, double[] wavenumbers)
    {
        if (knots.SequenceEqual(wavenumbers))
        {
            return material;
        }

        var other = new SpectrumModel(wavenumbers, physics);
        return new(other, other.Of(knot => IndexAt(wavenumbers[knot], material.Parameters), material.Parameters[^1]));
    }

    private Complex IndexAt(double wavenumber, double[] parameters) =>
        Shares(wavenumber)
            .Select((share, knot) => share * new Complex(parameters[2 * knot], parameters[2 * knot + 1]))
            .Aggregate(Complex.Add);

    /// <summary>Each knot's hat function.</summary>
    private double[] Shares(double wavenumber)
    {
        double Share(double own, int knot)
        {
            double next = knots[Math.Clamp(knot + Math.Sign(wavenumber - own), 0, knots.Length - 1)];
            return next == own ? 1 : Math.Max(0, (next - wavenumber) / (next - own));
        }

        return [.. knots.Select(Share)];
    }
}
