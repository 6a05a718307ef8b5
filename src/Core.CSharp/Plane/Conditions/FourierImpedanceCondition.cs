namespace Echoform.Plane;

/// <summary>
/// An impedance that is a series in θ = 2πs/L, with complex coefficients of 1, cos θ, sin θ, cos 2θ, ….
/// Its parameters are all their real parts, then all their imaginary parts.
/// </summary>
internal sealed class FourierImpedanceCondition(Wave wave, double[] parameters) : ImpedanceCondition(wave)
{
    private int Count => parameters.Length / 2;

    public override Complex[] Impedance(Boundary boundary) => Fourier.Evaluate(Series(), Angles(boundary));

    protected override IEnumerable<ImpedanceChange> ChangesWithMaterial(Boundary boundary)
    {
        var basis = ShapeBasis.Trigonometric(Angles(boundary), Count / 2);
        return [new(_ => 1, basis), new(_ => Complex.ImaginaryOne, basis)];
    }

    /// <summary>A move stretches the curve unevenly, so each point's θ changes, and its λ with it.</summary>
    protected override ImpedanceChange? ChangeWithShape(Boundary boundary, ShapeBasis basis)
    {
        var slopes = Fourier.Evaluate(Fourier.Differentiate(Series()), Angles(boundary));
        return new(node => 2 * Math.PI * slopes[node], basis.ArcFractionChanges());
    }

    private static double[] Angles(Boundary boundary) => Array.ConvertAll(boundary.ArcFractions, fraction => 2 * Math.PI * fraction);

    private Complex[] Series() =>
        [
            .. ShapeBasis
                .Series(parameters.AsSpan(..Count))
                .Zip(ShapeBasis.Series(parameters.AsSpan(Count..)), (re, im) => re + Complex.ImaginaryOne * im),
        ];
}
