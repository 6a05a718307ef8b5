namespace Echoform;

/// <summary>Each quadrature rule's order, observed on the disk for each boundary condition.</summary>
internal static class QuadratureChecks
{
    private const double Wavenumber = 6;

    /// <summary>Below this, rounding would bend the line that is fitted.</summary>
    private const double RoundingFloor = 2e-12;

    private static readonly int[] Counts = [48, 64, 80, 96, 128, 160, 192, 256];

    /// <summary>The impedance equation of the paper also uses the wavenumber ik; the lossy fluid has a complex one inside.</summary>
    private static readonly (string Name, Material Material)[] Conditions =
    [
        ("sound-soft", Material.SoundSoft),
        ("sound-hard", Material.SoundHard),
        ("impedance", Material.ConstantImpedance(new(0.7, -0.2))),
        ("transmission", Material.Transmission(0, 0.8, 1.8)),
        ("lossy transmission", Material.Transmission(4, 0.8, 1.8)),
    ];

    public static IEnumerable<Check> All =>
        Conditions
            .SelectMany(condition =>
                (Check[])
                    [
                        // The odd terms of Alpert's two sides cancel, which leaves hᵖ⁺¹ log h. For p = 10 that term's constant is
                        // 4000 times smaller than the next one's, so above rounding h¹³ is what shows. A fitted slope is good to 0.2.
                        .. AlpertRule.All.Select(rule =>
                            Order(
                                "Alpert",
                                $"order {rule.Order}",
                                rule.Order switch
                                {
                                    10 => (10, 13.2),
                                    16 => null,
                                    var order => (order, order + 1),
                                },
                                condition,
                                mesh => PaperSolver.Factor(mesh, rule)
                            )
                        ),
                        .. ZetaRule.All.Select(rule =>
                            Order(
                                "zeta",
                                $"K = {rule.HalfWidth}",
                                rule.HalfWidth <= 4 ? (rule.Order - 0.3, rule.Order + 0.3) : null,
                                condition,
                                mesh => DirectSolver.Factor(mesh, rule: rule)
                            )
                        ),
                    ]
            )
            .Concat([
                new("quadrature", "zeta weights solve their defining equations", () => Outcome.Error(ZetaMoments(), 1e-13)),
                new("quadrature", "Alpert's nodes and weights solve their defining equations", () => Outcome.Error(AlpertMoments(), 1e-13)),
            ]);

    /// <summary>The fitted slope, or, where rounding comes too soon to fit one, the error reached.</summary>
    private static Check Order(
        string family,
        string rule,
        (double Least, double Most)? order,
        (string Name, Material Material) condition,
        Func<Mesh, BoundarySolver> factor
    ) => new("quadrature", $"{family} {rule}, {condition.Name}", () =>
        {
            var layout = Compare.MixedLayout(Wavenumber);
            var (data, exact) = (
                layout.Frequencies[0],
                DiskSeries.For(condition.Material, Wavenumber).Predict(layout).Frequencies[0].Values
            );
            double[] errors = Array.ConvertAll(Counts, count =>
            {
                var mesh = new Mesh(Scene.Of(Shapes.Disk(), condition.Material), Wavenumber, count);
                var table = new DirectIllumination(data).Respond(mesh, factor(mesh)).Prediction;
                return Compare.Gap(data.WithValuesFrom(table).Values, exact);
            });
            var line = new Convergence($"{family}, {condition.Name}", "nodes", rule, [.. Counts.Select(count => (double)count)], errors);

            // The order shows in the finest grids that are still above rounding.
            int end = Math.Max(3, errors.TakeWhile(error => error > RoundingFloor).Count()),
                start = Math.Max(0, end - 4);
            double slope = -(line with { X = line.X[start..end], Errors = errors[start..end] }).Slope;
            return (order is var (least, most) ? new("order", slope, least, most) : Outcome.Error(errors[^1], 1e-12)) with
            {
                Convergence = line,
            };
        });

    /// <summary>Σ wⱼ = ½ log 2π, and Σ wⱼ j²ˡ = −ζ′(−2l) = (−1)ˡ⁺¹ (2l)! ζ(2l + 1)/(2(2π)²ˡ).</summary>
    private static IEnumerable<double> ZetaMoments() =>
        ZetaRule.All.SelectMany(rule =>
            Enumerable
                .Range(0, rule.HalfWidth + 1)
                .Select(level =>
                {
                    double[] terms = [.. rule.Weights.Select((weight, node) => weight * Math.Pow(node, 2 * level))];
                    return Math.Abs(terms.Sum() + ZetaDerivative(2 * level)) / terms.Sum(Math.Abs);
                })
        );

    /// <summary>Σ w xᵐ = −ζ(−m, a) and Σ w xᵐ log x = ζ′(−m, a), for the first regular node a; checked for even m.</summary>
    private static IEnumerable<double> AlpertMoments() =>
        AlpertRule.All.SelectMany(rule =>
            Enumerable
                .Range(0, (rule.Nodes.Length + 1) / 2)
                .SelectMany(level =>
                {
                    double Moment(Func<double, double> function) =>
                        rule.Nodes.Sum(node => node.Weight * Math.Pow(node.Offset, 2 * level) * function(node.Offset));
                    double Skipped(Func<double, double> function) =>
                        Enumerable.Range(1, rule.FirstRegularNode - 1).Sum(node => Math.Pow(node, 2 * level) * function(node));
                    return new[]
                    {
                        Math.Abs(Moment(_ => 1) - Skipped(_ => 1) - (level == 0 ? 0.5 : 0)) / Moment(_ => 1),
                        Math.Abs(Moment(Math.Log) - Skipped(Math.Log) - ZetaDerivative(2 * level)) / Moment(x => Math.Abs(Math.Log(x))),
                    };
                })
        );

    /// <summary>ζ′(−m) for even m, with ζ(m + 1) by Euler and Maclaurin.</summary>
    private static double ZetaDerivative(int even)
    {
        const int Terms = 2000;
        double power = even + 1;
        double zeta =
            Math.Pow(Terms, -even) / even
            + Math.Pow(Terms, -power) / 2
            + power * Math.Pow(Terms, -power - 1) / 12
            + Enumerable.Range(1, Terms - 1).Reverse().Sum(term => Math.Pow(term, -power));
        return even == 0
            ? -Math.Log(2 * Math.PI) / 2
            : (even % 4 == 0 ? 1 : -1) * MathNet.Numerics.SpecialFunctions.Factorial(even) * zeta / (2 * Math.Pow(2 * Math.PI, even));
    }
}
