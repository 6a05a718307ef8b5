namespace Echoform;

/// <summary>Whether the verdict holds when an impedance model is asked for, and the truth is a lossy fluid or a coat of one.</summary>
internal static class ImpedanceSurvey
{
    private static readonly (string Name, InversionOptions Options)[] Ways =
    [
        ("abv", new() { Model = Model.Abv }),
        ("curvature", new() { Model = Model.Curvature }),
        ("the paper's method", new() { Method = Method.Paper }),
    ];

    public static void Run(Table table, int[] seeds)
    {
        var outcomes = Workers.Map(seeds.Length, index => Try(table, seeds[index])).SelectMany(own => own).ToArray();
        table.Share("Right answers called usable", outcomes.Where(own => own.IsRight).Select(own => own.IsUsable), 0.8);
        table.Share("Wrong answers called unusable", outcomes.Where(own => !own.IsRight).Select(own => !own.IsUsable), 1);
    }

    private static (bool IsRight, bool IsUsable)[] Try(Table table, int seed)
    {
        using var alone = Workers.Use(1);
        var (dice, shape) = (new Dice(seed), Shapes.Random(seed));
        Body fluid = new(shape, Material.Transmission(dice.Spread(1.5, 30), dice.Between(0.5, 1.1), dice.Between(1, 2.5))),
            core = new(shape.Transform(dice.Between(0.67, 0.97)), Material.SoundHard);
        var truth = new Scene(seed % 3 == 0 ? [fluid, core] : [fluid]);
        var data = Simulator
            .Predict(truth, new Layout().At(Trial.HalfSteps(6 + dice.Below(5))), new() { Tolerance = 1e-4 })
            .WithNoise(dice.Pick(0.002, 0.01, 0.03, 0.06), seed);
        return Array.ConvertAll(Ways, way =>
        {
            var result = Inverter.Reconstruct(data, way.Options);
            double error = result.Scene.AreaError(truth);
            string verdict = result.IsUsable ? "usable" : $"{result.Cause}";
            table.Add(
                $"Seed {seed}: {SceneText.Of(truth)}, by {way.Name}",
                FormattableString.Invariant($"E = {error:0.00e0}, {verdict}, {result.SolveSeconds:0.0} s")
            );
            return (error <= 5e-2, result.IsUsable);
        });
    }
}
