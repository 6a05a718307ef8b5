namespace Echoform;

/// <summary>The intervals that a plan foretells, against those that an inversion of one noisy measurement then states.</summary>
internal static class PlanSurvey
{
    private const double Close = 0.25;

    private static readonly (string Name, Func<Dice, Scene> Draw)[] Families =
    [
        ("a smooth body", dice => One(dice, Shapes.Random(dice.Below(100_000)))),
        ("a disk", dice => One(dice, Shapes.Disk(dice.Between(0.3, 1.2)))),
        ("an ellipse", dice => One(dice, Shapes.Ellipse(dice.Between(0.9, 1.3), dice.Between(0.4, 0.7)))),
        ("a rectangle", dice => One(dice, Shapes.Rectangle(dice.Between(1.4, 2), dice.Between(0.6, 1.1)))),
        ("a smooth body", dice => One(dice, Shapes.Random(dice.Below(100_000)))),
        ("nested", RandomScenes.Nested),
        ("apart", RandomScenes.Apart),
        ("weak", RandomScenes.Weak),
    ];

    public static void Run(Table table, int[] seeds)
    {
        var outcomes = Workers.Map(seeds.Length, index => Try(table, seeds[index]));
        var found = outcomes.Where(outcome => outcome.Ratios.Length > 0).ToArray();
        static bool IsClose(double ratio) => Math.Abs(ratio - 1) <= Close;
        table.Add("Scenes that the inversion found", $"{found.Length} of {seeds.Length}");
        table.Share(
            "Of those, the median claim is foretold within 25%",
            found.Select(own => IsClose(Statistic.Median(own.Ratios.Select(entry => entry.Ratio)))),
            0.95
        );
        var ratios = found.SelectMany(own => own.Ratios).ToArray();
        foreach (var topic in ratios.GroupBy(entry => entry.Topic, entry => entry.Ratio))
        {
            table.Add(
                $"Claims: {topic.Key}",
                $"{topic.Count(IsClose)} of {topic.Count()} within 25%; the median ratio is {Statistic.Median(topic):0.00}"
            );
        }

        table.Share("Claims within 25%", ratios.Select(entry => IsClose(entry.Ratio)), 0.9);
        table.Add("Plans that agree on whether it is usable", $"{outcomes.Count(own => own.Agrees)} of {seeds.Length}");
        table.Add(
            "A plan on one core: the median, and the worst",
            $"{Statistic.Median(outcomes.Select(own => own.Seconds)):0.00} s, {outcomes.Max(own => own.Seconds):0.0} s"
        );
    }

    private static Scene One(Dice dice, Curve shape) =>
        Scene.Of(
            shape.Transform(1, dice.Turn().Phase, Point.From(dice.Between(0, 0.4) * dice.Turn())),
            dice.Pick(Material.SoundSoft, Material.SoundHard, RandomScenes.Fluid(dice), RandomScenes.Plastic(dice, 1.3, 3))
        );

    private static Outcome Try(Table table, int seed)
    {
        using var alone = Workers.Use(1);
        var (dice, (family, draw)) = (new Dice(seed), Families[seed % Families.Length]);
        var (truth, noise, count, top) = (draw(dice), dice.Spread(0.005, 0.04), dice.Pick(12, 16, 24, 32), dice.Pick(4, 5, 6, 8));
        double[] band = [.. Enumerable.Range(1, top).Select(k => (double)k)];
        var layout = dice.Pick(
            SceneTrial.Antennas(band, count),
            SceneTrial.Ring(band, count, 3 * count / 2),
            new Layout { Directions = count, Receivers = 2 * count }.At(band)
        );
        var forecast = Planner.Plan(truth, layout, new() { Noise = noise });
        var trial = SceneTrial.Run(truth, SceneTrial.Measure(truth, layout, noise, seed));
        (Topic Topic, string Key, double Ratio)[] ratios =
        [
            .. from claim in trial.HasTrueBodies ? forecast.Claims : []
            where claim is { Body: not null, IsEstablished: true, Estimate.Topic: not (Topic.Existence or Topic.Model) }
            let stated = trial.Result.Bodies[trial.Matches[claim.Body!.Value]].Claims.GetValueOrDefault(claim.Name)
            where stated is not null
            select (
                claim.Estimate.Topic,
                claim.Estimate.Key,
                (claim.Range.High - claim.Range.Low) / (stated.Range.High - stated.Range.Low)
            ),
        ];
        table.Add(
            $"Seed {seed}: {family}; {count} antennas; k to {top}; noise {noise:0.0%}",
            $"{trial}; planned {(forecast.IsUsable ? "usable" : "unusable")} in {forecast.Seconds:0.00} s"
                + string.Concat(ratios.Where(own => !(Math.Abs(own.Ratio - 1) <= Close)).Select(own => $"; {own.Key} {own.Ratio:0.00}"))
        );
        return new([.. ratios.Select(own => (own.Topic, own.Ratio))], forecast.IsUsable == trial.Result.IsUsable, forecast.Seconds);
    }

    private sealed record Outcome((Topic Topic, double Ratio)[] Ratios, bool Agrees, double Seconds);
}
