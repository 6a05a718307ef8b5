namespace Echoform.Plane;

/// <summary>
/// Inside a circle of radius R every incident wave is a mix of about 2kR cylindrical waves ψₘ = Jₘ(kr) exp(imθ). One solve for
/// those serves all sources and all receivers. The mixes are waves × probes.
/// </summary>
internal sealed class HarmonicIllumination(
    double wavenumber,
    Complex centre,
    double radius,
    ComplexMatrix sourceMix,
    ComplexMatrix receiverMix
) : Illumination
{
    /// <summary>The series of a point source converges like (R/ρ)ᵐ: too slowly to pay when it is nearer than this many radii.</summary>
    private const double NearestProbe = 1.5;

    public ComplexMatrix SourceMix => sourceMix;

    public ComplexMatrix ReceiverMix => receiverMix;

    public static HarmonicIllumination? TryCreate(FrequencyData data, Complex centre, double radius, double tolerance)
    {
        double k = data.Wavenumber;
        double nearest = data
            .Sources.Concat(data.Receivers)
            .Min(probe => probe.IsDirection ? double.PositiveInfinity : (probe.Position.AsComplex - centre).Magnitude);
        int limit = (data.Sources.Length + data.Receivers.Length) / 2;
        if (nearest < NearestProbe * radius || k * radius >= limit || OrderFor(k * radius, k * nearest, tolerance, limit) is not int order)
        {
            return null;
        }

        ComplexMatrix Mix(Probe[] probes, Func<Probe, IncidentWave> wave) =>
            ComplexMatrix.ByRows(probes.Length, 2 * order + 1, (index, row) => wave(probes[index]).Expand(centre, k, row)).Transpose();
        return new(
            k,
            centre,
            radius,
            Mix(data.Sources, IncidentWave.OfSource),
            Mix(data.Receivers, probe => IncidentWave.OfReceiver(probe, k))
        );
    }

    /// <summary>The same waves, for other combinations of them.</summary>
    public HarmonicIllumination WithMixes(ComplexMatrix sources, ComplexMatrix receivers) =>
        new(wavenumber, centre, radius, sources, receivers);

    public override Illumination Kept() => WithMixes(sourceMix.Kept(), receiverMix.Kept());

    public override bool Covers(Mesh mesh) => mesh.Outlines.All(wall => wall.RadiusAbout(centre) <= radius);

    public override Response Respond(Mesh mesh, BoundarySolver solve, bool withFields = true)
    {
        var waves = mesh.Incident(OnBoundary);
        var solution = solve(waves);
        var transition = Radiate(mesh, solution, waves);
        solution = withFields ? solution.Kept() : default;
        return new(MatrixProduct.Multiply(sourceMix.Transposed, MatrixProduct.Multiply(transition, receiverMix)), () =>
        {
            var fields = TotalFields.Of(mesh, solution);
            return (fields.Mix(sourceMix), fields.Mix(receiverMix));
        });
    }

    /// <summary>
    /// The last order whose wave matters on the circle, for the nearest probe; null if it is past the limit or would underflow.
    /// </summary>
    private static int? OrderFor(double size, double distance, double tolerance, int limit)
    {
        var regular = new double[Math.Min(limit, (int)(size + 12 * Math.Cbrt(size)) + 100) + 2];
        var outgoing = new Complex[regular.Length];
        Bessel.RegularOrders(size, regular);
        Array.Fill(outgoing, 1);
        if (double.IsFinite(distance))
        {
            Bessel.HankelOrders(distance, outgoing);
        }

        // A small obstacle scatters only (kR)² of what reaches it, and the tolerance is relative to that.
        double floor = tolerance * Math.Min(1, size * size) * outgoing[0].Magnitude;
        for (int order = (int)size + 2; order < regular.Length && regular[order] > 1e-100; order++)
        {
            if (regular[order] * outgoing[order].Magnitude < floor)
            {
                return order - 1;
            }
        }

        return null;
    }

    /// <summary>With ν = n as a complex number, ∂ₙψₘ = (k/2)(νψₘ₋₁ − ν̄ψₘ₊₁).</summary>
    private CauchyData OnBoundary(Boundary boundary)
    {
        int count = sourceMix.Rows,
            order = count / 2;
        var waves = ComplexMatrix.ByRows(boundary.Count, count + 2, (node, row) =>
        {
            var offset = boundary.Curve.Origin - centre + boundary.Offset(node);
            double distance = Boundary.SpeedOf(offset);
            Span<double> regular = stackalloc double[order + 2];
            Bessel.RegularOrders(wavenumber * distance, regular);
            Complex turn = distance > 0 ? offset / distance : 1,
                phase = 1;
            for (int mode = 0; mode < regular.Length; mode++, phase *= turn)
            {
                row[order + 1 + mode] = regular[mode] * phase;
                row[order + 1 - mode] = (mode % 2 == 0 ? regular[mode] : -regular[mode]) * Complex.Conjugate(phase);
            }
        });
        return new(waves.ColumnRange(1, count), ComplexMatrix.ByRows(boundary.Count, count, (node, row) =>
            {
                row.AddScaled(wavenumber / 2 * boundary.Normal(node), waves.Row(node));
                row.AddScaled(-wavenumber / 2 * Complex.Conjugate(boundary.Normal(node)), waves.Row(node)[2..]);
            }));
    }
}
