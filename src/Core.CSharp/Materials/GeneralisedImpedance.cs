namespace Echoform.Materials;

/// <summary>∂ₙu + ikλu + div(μ grad u) = 0, with the derivatives along the wall, and λ and μ any functions of the curvature.</summary>
/// <param name="Formula">From the parameters and some curvatures: λ at each, and then μ at each. So are the results below laid out.</param>
/// <param name="Parameters">The material's.</param>
/// <param name="Ranges">Their bounds and natural steps.</param>
internal sealed record GeneralisedImpedance(Func<double[], double[], Complex[]> Formula, double[] Parameters, ParameterRange[] Ranges)
    : Behaviour
{
    public Complex[] At(double[] curvatures) => Formula(Parameters, curvatures);

    public Complex[] ChangeWithCurvature(double[] curvatures) =>
        FiniteDifferences.Derivative(
            shift => At(Array.ConvertAll(curvatures, curvature => curvature + shift)),
            0,
            ParameterRange.Signed(curvatures.Average(Math.Abs))
        );

    public IEnumerable<Complex[]> ChangesWithParameters(double[] curvatures) =>
        Ranges.Select((range, index) => FiniteDifferences.Partial(values => Formula(values, curvatures), Parameters, index, range));
}
