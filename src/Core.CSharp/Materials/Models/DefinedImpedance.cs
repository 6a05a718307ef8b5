namespace Echoform.Materials;

/// <summary>A user's own generalised impedance. The formula gives λ and μ from k, the curvature and the values.</summary>
internal sealed class DefinedImpedance(
    Definition definition,
    Func<double, double, IReadOnlyDictionary<string, double>, (Complex Impedance, Complex Tangential)> formula,
    string? caveat
) : Model(definition.Name)
{
    internal override Definition Definition => definition;

    internal override string Fingerprint => field ??= definition.Fingerprint(SampleWavenumbers, (k, values) =>
        {
            var (impedance, tangential) = formula(k, k / Math.PI, values);
            return [impedance, tangential, caveat is null ? 0 : 1];
        });

    internal override bool NeedsCurvature => true;

    internal override string? Caveat => caveat;

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters) =>
        new GeneralisedImpedance((values, curvatures) => Evaluate(wave.Wavenumber, values, curvatures), parameters, definition.Ranges);

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) => definition.Describe(parameters);

    internal override Material Create(IMaterialValues values) =>
        Material.Of(this, Array.ConvertAll(definition.Parameters, own => values.Number(own.Name)));

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) => definition.Ranges;

    internal override double[][] Starts(Wave wave) => [definition.Starts];

    private Complex[] Evaluate(double k, double[] parameters, double[] curvatures)
    {
        var (values, both) = (definition.Named(parameters), new Complex[2 * curvatures.Length]);
        foreach (var (place, curvature) in curvatures.Index())
        {
            var (impedance, tangential) = definition.Call(() => formula(k, curvature, values));
            (both[place], both[curvatures.Length + place]) =
                Complex.IsFinite(impedance) && Complex.IsFinite(tangential)
                    ? (impedance, tangential)
                    : throw definition.BadResult(
                        $"the coefficients {impedance:G6} and {tangential:G6} at k = {k:G6}, curvature = {curvature:G6}",
                        values,
                        "Both must be finite, for any curvature and all values within the bounds."
                    );
        }

        return both;
    }
}
