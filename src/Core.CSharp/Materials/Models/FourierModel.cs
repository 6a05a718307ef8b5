namespace Echoform.Materials;

/// <summary>Parameters: those of <see cref="Behaviour.FourierImpedance"/>. The series has half as many modes as the shape.</summary>
internal sealed class FourierModel() : Model("fourier")
{
    internal override string Adjective => "varying-impedance";

    internal override bool HoldsAcrossFrequencies => false;

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters) => new Behaviour.FourierImpedance(parameters);

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        Enumerable
            .Range(0, parameters.Length / 2)
            .SelectMany(term =>
            {
                string name = term == 0 ? "impedance" : $"{(term % 2 == 1 ? "cos" : "sin")}{ModeOf(term)}";
                return new[] { (name + "Real", parameters[term]), (name + "Imaginary", parameters[parameters.Length / 2 + term]) };
            });

    internal override IEnumerable<string> ParameterNames(double[] parameters) =>
        base.ParameterNames(parameters).OrderBy(name => name.EndsWith("Imaginary", StringComparison.Ordinal));

    internal override Material Create(IMaterialValues values) => Material.FourierImpedance(values.ComplexNumbers("impedance"));

    /// <summary>A ripple in λ looks much like a ripple in the shape, so higher modes take smaller steps.</summary>
    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [
            .. parameters
                .Select((_, index) => ModeOf(index % (parameters.Length / 2)))
                .Select(mode => ParameterRange.Signed(mode == 0 ? 0.5 : 0.1 / Math.Sqrt(mode))),
        ];

    internal override double[][] Starts(Wave wave) =>
        [
            [1, 0],
            [0.1, 0],
            [5, 0],
        ];

    internal override Material Widen(Material material, int shapeModes, double[] wavenumbers)
    {
        var (parameters, count) = (material.Parameters, material.Parameters.Length / 2);
        var padding = new double[Math.Max(0, 2 * (shapeModes / 2) + 1 - count)];
        return material.With([.. parameters[..count], .. padding, .. parameters[count..], .. padding]);
    }

    internal override PublishedVariables Published(double wavenumber) =>
        new([1, 0], variables => Ranges(variables, Wave.Plain(wavenumber))) { IsUnconstrained = true };

    /// <summary>Of the terms 1, cos θ, sin θ, cos 2θ, ….</summary>
    private static int ModeOf(int term) => (term + 1) / 2;
}
