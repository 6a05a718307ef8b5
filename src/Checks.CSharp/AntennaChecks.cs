using static Echoform.RigChecks;

namespace Echoform;

/// <summary>The errors of beams and point sources, against series, integrals and differences.</summary>
internal static class AntennaChecks
{
    /// <summary>By Graf's theorem, the beam is (i/4) exp(−κ) Σ iᵐ Iₘ(κ) Hₘ(kr) exp(imθ) about its own place.</summary>
    public static double BeamAgainstSeries()
    {
        const double Wavenumber = 3;
        var antennas = Beams with { Aim = 0.7, PhaseCentre = 0 };
        var (wave, sharpness) = (IncidentWave.OfSource(Probe.At(1, 2)).Of(antennas), 0.4 + Math.Pow(Wavenumber * 0.9, 2) / 12);
        Complex[] offsets = [new(1.5, 0.4), new(-2, 1), new(3, 4), new(0, -9)];
        Complex Term(Complex offset, int order) =>
            (order == 0 ? 1 : 2)
            * Complex.Pow(Complex.ImaginaryOne, order + 1)
            / 4
            * Math.Cos(order * (offset.Phase - 0.7))
            * MathNet.Numerics.SpecialFunctions.BesselIScaled(order, sharpness)
            * MathNet.Numerics.SpecialFunctions.HankelH1(order, new Complex(Wavenumber * offset.Magnitude, 0));
        return Compare.Gap(
            offsets.Select(offset => wave.ValueAt(new Complex(1, 2) + offset, Wavenumber)),
            offsets.Select(offset => Enumerable.Range(0, 30).Select(order => Term(offset, order)).Aggregate(Complex.Add))
        );
    }

    public static double HalfPower()
    {
        var wave = IncidentWave.OfSource(Probe.At(0, 0)).Of(new Antennas { Aim = 0 }.WithBeamWidth(50));
        return Math.Abs(
            2 * Statistic.Square(wave.ValueAt(Complex.FromPolarCoordinates(1e4, double.DegreesToRadians(25)), 2) / wave.ValueAt(1e4, 2)) - 1
        );
    }

    public static IEnumerable<double> OfAntennas()
    {
        var (dice, buried) = (new Dice(2), Buried(Kinds[1]));
        Antennas For(Probe[] probes) =>
            Beams with
            {
                Fitted = AntennaTraits.All,
                Positions =
                [
                    .. probes.Select(probe =>
                        (probe.Position, new Point(probe.Position.X + dice.Between(0.02, 0.1), probe.Position.Y + dice.Between(0.02, 0.1)))
                    ),
                ],
            };
        return Compare
            .EachDerivative(new(buried.All, new() { Antennas = For(Ring) }), Compare.Pairs(2, Ring[..2], Ring))
            .Concat(
                Compare.EachDerivative(buried.With(buried.Background.Held() with { Antennas = For(Above) }), Compare.Pairs(2, Above, Above))
            );
    }

    /// <summary>
    /// A point source is (1/2π) ∫ of line sources of wavenumber √(k² − ζ²) over ζ, and so is a soft cylinder's echo of it. Waves along the
    /// body cancel, and are tapered off.
    /// </summary>
    public static double Spreading()
    {
        const double Wavenumber = 4,
            Widest = 0.9;
        const int Count = 100;
        Probe[] probes = [Probe.At(-6, 14), Probe.At(3, 20), Probe.At(12, 11)];
        var body = new Body(Curve.Circle(0, 0.2), Material.SoundSoft);
        double[] sines = [.. Enumerable.Range(0, Count).Select(index => Widest * (index + 0.5) / Count)];
        var lines = sines
            .Select(sine =>
                Simulator
                    .Predict(
                        new([body]),
                        Compare.Pairs(Wavenumber * Math.Sqrt(1 - sine * sine), probes, probes),
                        new() { Tolerance = 1e-5 }
                    )
                    .ToArray()
            )
            .ToArray();
        return Compare.Gap(
            Simulator
                .Predict(new([body], new() { Antennas = new() { ArePoints = true } }), Compare.Pairs(Wavenumber, probes, probes))
                .Select(row => row.Value),
            lines[0]
                .Select(
                    (_, row) =>
                        Wavenumber
                        * Widest
                        / (Math.PI * Count)
                        * lines
                            .Zip(sines, (line, sine) => line[row].Value * Math.Exp(-10 * Math.Pow(sine / Widest, 8)))
                            .Aggregate(Complex.Add)
                )
        );
    }
}
