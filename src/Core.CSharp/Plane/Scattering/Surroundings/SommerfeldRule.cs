namespace Echoform.Plane;

/// <summary>
/// The trapezoid rule for an integral over the horizontal wavenumber ξ, on the contour ξ = t − id tanh(2t/k). That passes the branch
/// points at a distance d, so the error falls as exp(−2πd/step), while the integrand grows by exp(d × the points' extent).
/// </summary>
internal sealed class SommerfeldRule
{
    /// <summary>The contour's depth times the extent. Its growth of e⁴ costs two digits of rounding.</summary>
    private const double Growth = 4;

    private const int MostNodes = 200_000;

    /// <param name="slowest">The larger of the two media's wavenumbers.</param>
    /// <param name="fastest">The real part of the smaller.</param>
    /// <param name="extent">The longest way between two of the points.</param>
    /// <param name="gap">
    /// The shortest way from one to the interface and on to another. Beyond the wavenumbers the integrand falls as exp(−ξ gap).
    /// </param>
    /// <param name="digits">The accuracy.</param>
    /// <param name="isTapered">Whether the true gap may be less. A smooth end then keeps the error close to the source.</param>
    public SommerfeldRule(double slowest, double fastest, double extent, double gap, double digits, bool isTapered)
    {
        double decay = Math.Log(10) * Math.Min(digits, 15),
            depth = Math.Min(fastest / 3, Growth / extent),
            step = 2 * Math.PI * 0.9 * depth / (decay + depth * extent),
            end = double.Hypot(slowest, decay / gap);
        InvalidInputException.Require(
            gap > 0 && 2 * end / step <= MostNodes,
            "The depth of a body below the ground's level",
            "too small for so wide a scene",
            "greater, or the tolerance looser"
        );
        int half = 4 * (int)Math.Ceiling(end / step / 4);
        double[] places = [.. Enumerable.Range(-half, 2 * half).Select(index => (index + 0.5) * step)];
        Nodes = Array.ConvertAll(places, t => new Complex(t, -depth * Math.Tanh(2 * t / fastest)));
        Weights =
        [
            .. Nodes.Select(node =>
                step
                * new Complex(1, -2 / fastest * (depth - node.Imaginary * node.Imaginary / depth))
                * (isTapered ? Math.Exp(-decay * Math.Pow(node.Real / end, 8)) : 1)
            ),
        ];
    }

    /// <summary>A multiple of eight of them.</summary>
    public Complex[] Nodes { get; }

    public Complex[] Weights { get; }

    /// <summary>β = i√(ξ² − k²) at each node.</summary>
    public Complex[] Vertical(Complex wavenumber) =>
        Array.ConvertAll(Nodes, node => Complex.ImaginaryOne * Complex.Sqrt(node * node - wavenumber * wavenumber));
}
