namespace Echoform.Materials;

/// <summary>A fluid or a dielectric that states only its formula. The derivatives are differences of that.</summary>
internal abstract class LawModel(string name) : FluidModel(name)
{
    internal sealed override bool IsRefinement => true;

    internal abstract override Medium ValueAt(Wave wave, double[] parameters);

    internal sealed override (Medium, Medium[]) MediumAt(Wave wave, double[] parameters)
    {
        Complex[] Parts(double[] values)
        {
            var (wavenumber, contrast) = ValueAt(wave, values);
            return [wavenumber, contrast];
        }

        var changes = Ranges(parameters, wave).Select((range, index) => FiniteDifferences.Partial(Parts, parameters, index, range));
        return (ValueAt(wave, parameters), [.. changes.Select(change => new Medium(change[0], change[1]))]);
    }
}
