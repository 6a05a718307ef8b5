using Reference = MathNet.Numerics.SpecialFunctions;

namespace Echoform;

/// <summary>
/// Scattering by a disk about the origin, by separation of variables. It shares nothing with the solvers: it reads a material's
/// published values, restates the physics, and takes its Bessel functions from Math.NET.
/// </summary>
internal sealed class DiskSeries
{
    private readonly double radius,
        wavenumber;
    private readonly Complex[] scattering;
    private readonly Complex? inner;

    /// <param name="radius">The disk's.</param>
    /// <param name="wavenumber">The background's.</param>
    /// <param name="admittance">∂ᵣu/u just outside, for each mode; null for u = 0.</param>
    /// <param name="inner">The interior wavenumber of a penetrable disk.</param>
    public DiskSeries(double radius, double wavenumber, Func<int, Complex>? admittance, Complex? inner = null)
    {
        (this.radius, this.wavenumber, this.inner) = (radius, wavenumber, inner);
        double size = wavenumber * radius;
        scattering =
        [
            .. Enumerable
                .Range(0, size < 0.1 ? 20 : (int)size + 45)
                .Select(mode =>
                {
                    Complex Boundary(Func<int, Complex> wave) =>
                        admittance is null
                            ? wave(mode)
                            : wavenumber * (mode / size * wave(mode) - wave(mode + 1)) - admittance(mode) * wave(mode);
                    return -Boundary(order => Reference.BesselJ(order, size)) / Boundary(order => Reference.HankelH1(order, size));
                }),
        ];
    }

    /// <summary>For each mode, the field just inside the wall over that just outside.</summary>
    public Func<int, Complex> Jump { get; init; } = _ => 1;

    public static DiskSeries For(Material material, double wavenumber, double radius = 1)
    {
        var values = material.Values;
        Complex Named(string name) => new(values.GetValueOrDefault(name + "Real"), values.GetValueOrDefault(name + "Imaginary"));
        if (material.Model == Model.Dielectric)
        {
            return Penetrable(
                radius,
                wavenumber,
                wavenumber * Complex.Sqrt(values["permittivity"] * new Complex(1, values["lossTangent"])),
                1
            );
        }

        if (!values.TryGetValue("delta", out double delta))
        {
            var impedance = Named("impedance") + Named("slope") / radius;
            return new(radius, wavenumber, material.Model == Model.SoundSoft ? null : _ => new Complex(0, -wavenumber) * impedance);
        }

        var (index, alpha) = Fluid(wavenumber, delta, values["speedRatio"], values["densityRatio"]);
        return material.Model == Model.Abv
            ? new(radius, wavenumber, _ => -alpha * (Complex.ImaginaryOne * wavenumber * index + 1 / radius))
            : Penetrable(radius, wavenumber, wavenumber * index, alpha);
    }

    /// <summary>The paper's refractive index N and contrast α.</summary>
    public static (Complex Index, Complex Alpha) Fluid(double wavenumber, double delta, double speedRatio, double densityRatio) =>
        (Complex.Sqrt(new(1, delta / wavenumber)) / speedRatio, 1 / (densityRatio * new Complex(1, delta / wavenumber)));

    /// <summary>α k₁Jₙ′/Jₙ, from Bessel functions scaled by exp(−|Im z|) so that a strong absorber does not overflow.</summary>
    public static DiskSeries Penetrable(double radius, double wavenumber, Complex inner, Complex alpha) =>
        new(
            radius,
            wavenumber,
            mode =>
                alpha
                * (
                    mode / radius
                    - inner * Reference.BesselJScaled(mode + 1, inner * radius) / Reference.BesselJScaled(mode, inner * radius)
                ),
            inner
        );

    public MeasurementSet Predict(MeasurementSet layout) =>
        MeasurementSet.From(layout.Select(row => row with { Value = Scattered(row.Source, row.Receiver) }));

    public Complex Scattered(Probe source, Probe receiver) =>
        Sum(source, receiver, mode =>
            scattering[mode]
            * (
                receiver.IsDirection
                    ? Math.Sqrt(2 / (Math.PI * wavenumber)) * Complex.FromPolarCoordinates(1, -Math.PI / 4 - mode * Math.PI / 2)
                    : Reference.HankelH1(mode, wavenumber * receiver.Position.AsComplex.Magnitude)
            )
        );

    /// <summary>The total field of a plane wave.</summary>
    public Complex Total(double angle, Point point)
    {
        double distance = point.AsComplex.Magnitude,
            size = wavenumber * radius;
        Probe source = Probe.Direction(angle),
            receiver = Probe.At(point.X, point.Y);
        return distance >= radius
                ? Complex.FromPolarCoordinates(1, wavenumber * (point.X * Math.Cos(angle) + point.Y * Math.Sin(angle)))
                    + Scattered(source, receiver)
            : inner is not { } k ? 0
            : Sum(source, receiver, mode =>
                Jump(mode)
                * (Reference.BesselJ(mode, size) + scattering[mode] * Reference.HankelH1(mode, size))
                * Reference.BesselJ(mode, k * distance)
                / Reference.BesselJ(mode, k * radius)
            );
    }

    private Complex Sum(Probe source, Probe receiver, Func<int, Complex> radial)
    {
        static double AngleOf(Probe probe) => probe.IsDirection ? probe.Angle : probe.Position.AsComplex.Phase;
        Complex Incident(int mode) =>
            source.IsDirection
                ? Complex.Pow(Complex.ImaginaryOne, mode)
                : new Complex(0, 0.25) * Reference.HankelH1(mode, wavenumber * source.Position.AsComplex.Magnitude);
        return Enumerable
            .Range(0, scattering.Length)
            .Aggregate(Complex.Zero, (sum, mode) =>
                sum + (mode == 0 ? 1 : 2) * Incident(mode) * radial(mode) * Math.Cos(mode * (AngleOf(receiver) - AngleOf(source)))
            );
    }
}
