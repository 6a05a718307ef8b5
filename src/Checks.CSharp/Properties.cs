namespace Echoform;

/// <summary>A law that holds for every problem. Its error is measured on the random problem that a seed gives.</summary>
internal sealed record Property(string Name, Func<int, double> Error, double Most)
{
    /// <summary>The property on as many seeds as there are plain models, one for each.</summary>
    public Check Sample => new("properties", Name, () => Outcome.Error(Enumerable.Range(0, Compare.Materials.Length).Select(Error), Most));
}

/// <summary>Physical laws and symmetries, over random shapes and materials.</summary>
internal static class Properties
{
    private const double Tolerance = 1e-9;

    public static Property[] All =>
        [
            new("reciprocity: source and receiver may change places", Reciprocity, 1e-8),
            new("the optical theorem: a lossless obstacle absorbs nothing", seed => Math.Abs(Absorption(new(seed, lossless: true))), 1e-8),
            new("a passive obstacle has no negative loss", seed => -Absorption(new(seed)), 1e-8),
            .. SceneChecks.Properties,
            .. CornerChecks.Properties,
            .. LawChecks.Properties,
            .. ElasticChecks.Properties,
            new("rotation and translation change nothing", RigidMotion, 1e-8),
            new("the unit of length changes nothing", ChangeOfUnit, 1e-8),
            new("the curve's parameter changes nothing", Reparameterisation, 1e-8),
            new(
                "the two solvers agree",
                seed => Compare.Gap(new Case(seed).Simulate(solver: Solver.Paper), new Case(seed).Simulate()),
                1e-8
            ),
        ];

    public static IEnumerable<Check> Samples => All.Select(property => property.Sample);

    private static double Reciprocity(int seed)
    {
        var problem = new Case(seed);
        Probe[] points = [Probe.At(4, 1), Probe.At(-3, 3), Probe.At(0.5, -5)];
        var table = problem.Simulate(Compare.Pairs(problem.Wavenumber, points, points)).Frequencies[0].Tabulate().Table;
        return Compare.Gap(table.Transpose(), table);
    }

    /// <summary>The share of the extinguished power that is not scattered: extinction = −√(8π/k) Re(exp(iπ/4) u∞(d, d)).</summary>
    public static double Absorption(double wavenumber, Func<MeasurementSet, MeasurementSet> simulate)
    {
        const int Count = 96;
        var pattern = simulate(Compare.Pairs(wavenumber, [Probe.Direction(0)], Fourier.Grid(Count).Select(Probe.Direction))).ToArray();
        double scattered = pattern.Sum(row => row.Value.Magnitude * row.Value.Magnitude) * 2 * Math.PI / Count;
        double extinguished = -Math.Sqrt(8 * Math.PI / wavenumber) * (Complex.FromPolarCoordinates(1, Math.PI / 4) * pattern[0].Value).Real;
        return (extinguished - scattered) / scattered;
    }

    private static double Absorption(Case problem) => Absorption(problem.Wavenumber, layout => problem.Simulate(layout));

    private static double RigidMotion(int seed)
    {
        var problem = new Case(seed);
        var (angle, shift) = (0.4 + seed % 11, new Point(30 + seed % 5, -17));
        Probe Move(Probe probe)
        {
            var place = probe.Position.AsComplex * Complex.FromPolarCoordinates(1, angle) + shift.AsComplex;
            return Probe.AtPlace(place);
        }
        var layout = Compare.Pairs(problem.Wavenumber, [Probe.At(4, 1), Probe.At(-3, 3)], [Probe.At(0.5, -5), Probe.At(0, 6)]);
        var moved = MeasurementSet.From(layout.Select(row => row with { Source = Move(row.Source), Receiver = Move(row.Receiver) }));
        return Compare.Gap(
            Compare.Simulate(problem.Shape.Transform(1, angle, shift), problem.Material, moved, Tolerance),
            problem.Simulate(layout)
        );
    }

    private static double ChangeOfUnit(int seed)
    {
        double unit = Math.Pow(10, seed % 2 == 0 ? 3 : -3);
        Case plain = new(seed),
            scaled = new(seed, unit: unit);
        MeasurementSet Layout(Case problem, double length) =>
            Compare.Pairs(
                problem.Wavenumber,
                [Probe.Direction(1), Probe.At(4 * length, length)],
                [Probe.At(0, 6 * length), Probe.At(-5 * length, 0)]
            );
        return Compare.Gap(scaled.Simulate(Layout(scaled, unit)), plain.Simulate(Layout(plain, 1)));
    }

    private static double Reparameterisation(int seed)
    {
        var problem = new Case(seed);
        var warped = Curve.Interpolate(
            Fourier.Evaluate(problem.Shape.Series, Array.ConvertAll(Fourier.Grid(256), t => t + 0.3 * Math.Sin(t)))
        );
        return Compare.Gap(
            Compare.Simulate(warped, problem.Material, Compare.MixedLayout(problem.Wavenumber), Tolerance),
            problem.Simulate()
        );
    }

    /// <summary>A random shape, wavenumber and passive material. The seed's remainder picks the model.</summary>
    private sealed class Case
    {
        public Case(int seed, bool lossless = false, double unit = 1)
        {
            var random = new Random(seed);
            double Between(double low, double high) => low + (high - low) * random.NextDouble();
            double Loss(double most) => lossless ? 0 : Between(0.3 * most, most);
            (Shape, Wavenumber) = (Shapes.Random(seed).Transform(unit), Between(0.5, 4) / unit);
            Complex Impedance() => new(Loss(2), Between(-1, 0));
            Material = ((uint)seed % 8) switch
            {
                0 => Material.SoundSoft,
                1 => Material.SoundHard,
                2 => Material.ConstantImpedance(Impedance()),
                3 => Material.CurvatureImpedance(Impedance(), new Complex(0, Between(-0.02, 0)) * unit),
                4 => Material.FourierImpedance([Impedance(), new(Loss(0.3), 0.2), new(0, Between(-0.3, 0.3))]),

                // ABV absorbs even at δ = 0, and its curvature term may emit at a sharp bend; a dense material keeps that small.
                5 when !lossless => Material.Abv(Between(1, 20) / unit, Between(0.02, 0.05), Between(30, 60)),
                6 => Material.Dielectric(Between(0.5, 4), Loss(0.5)),
                _ => Material.Transmission(Loss(5) / unit, Between(0.6, 1.6), Between(0.5, 3)),
            };
        }

        public Curve Shape { get; }

        public Material Material { get; }

        public double Wavenumber { get; }

        public MeasurementSet Simulate(MeasurementSet? layout = null, Solver solver = Solver.Fast) =>
            Compare.Simulate(Shape, Material, layout ?? Compare.MixedLayout(Wavenumber), Tolerance, solver);
    }
}
