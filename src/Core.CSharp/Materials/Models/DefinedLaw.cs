namespace Echoform.Materials;

/// <summary>A user's own fluid or dielectric.</summary>
/// <param name="definition">Its name and parameters.</param>
/// <param name="physics">The kind of wave.</param>
/// <param name="formula">A fluid's index and density, or a dielectric's permittivity and 1, from k and the values.</param>
internal sealed class DefinedLaw(
    Definition definition,
    Physics physics,
    Func<double, IReadOnlyDictionary<string, double>, (Complex Bulk, Complex Density)> formula
) : LawModel(definition.Name)
{
    /// <summary>A gain below this share is a formula's rounding.</summary>
    private const double Rounding = 1e-12;

    internal override Definition Definition => definition;

    internal override string Fingerprint =>
        field ??= definition.Fingerprint(SampleWavenumbers, (k, values) =>
            [formula(k, values).Bulk, formula(k, values).Density, (int)physics]
        );

    internal override Physics? Physics => physics;

    /// <summary>Its density may depend on any of its values.</summary>
    internal override bool HasDensity => false;

    internal override double[] Typical => definition.Starts;

    /// <summary>Differences of a whole solve may step just past a bound. There the law is reflected, which leaves no kink.</summary>
    internal override Medium ValueAt(Wave wave, double[] parameters)
    {
        double[] nearest = Within(parameters, wave);
        var medium = Evaluate(wave, nearest);
        if (nearest.SequenceEqual(parameters))
        {
            return medium;
        }

        var mirrored = Evaluate(wave, [.. nearest.Zip(parameters, (bound, value) => 2 * bound - value)]);
        return new(2 * medium.Wavenumber - mirrored.Wavenumber, 2 * medium.Contrast - mirrored.Contrast);
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) => definition.Describe(parameters);

    internal override Material Create(IMaterialValues values) =>
        Material.Of(this, Array.ConvertAll(definition.Parameters, own => values.Number(own.Name)));

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) => definition.Ranges;

    internal override double[][] Starts(Wave wave) =>
        [definition.Starts, .. StartsLike(physics == Materials.Physics.Acoustic ? Transmission : Dielectric, wave)];

    internal override double[] Matching(Medium medium, Wave wave)
    {
        Complex[] Gaps(double[] parameters)
        {
            var own = ValueAt(wave, parameters);
            return [Complex.Log(own.Wavenumber / medium.Wavenumber), Complex.Log(own.Contrast / (medium.Contrast * wave.Host.Contrast))];
        }

        return new FormulaFit(Gaps, definition.Ranges).From(definition.Starts);
    }

    private Medium Evaluate(Wave wave, double[] parameters)
    {
        var (k, values) = (wave.Wavenumber, definition.Named(parameters));
        var (bulk, density) = definition.Call(() => formula(k, values));
        bool isFluid = physics == Materials.Physics.Acoustic;
        string? broken =
            !Complex.IsFinite(bulk * density) || bulk * density == 0 ? "It must be finite and not 0, for all values within the bounds."
            : bulk.Imaginary < -Rounding * bulk.Magnitude
                ? "A negative imaginary part would emit energy: the time factor is exp(-iwt). Check the signs and the bounds."
            : isFluid && bulk.Real < 0 ? "The index must have a real part of 0 or above."
            : null;
        if (broken is not null)
        {
            throw isFluid
                ? definition.BadResult($"the index {bulk:G6} and the density {density:G6} at k = {k:G6}", values, broken)
                : definition.BadResult($"the permittivity {bulk:G6} at k = {k:G6}", values, broken);
        }

        // The root of a negative permittivity must decay, whatever the sign of its rounding.
        bulk = new(bulk.Real, Math.Abs(bulk.Imaginary));
        return isFluid ? new(k * bulk, 1 / density) : OfPermittivity(wave, bulk).Value;
    }
}
