namespace Echoform;

/// <summary>Default options on named scenes, and on random ones of one to four bodies.</summary>
internal static class SceneSurvey
{
    /// <summary>Walls are at least this far apart, a quarter of the shortest wavelength.</summary>
    private const double Gap = 0.2;

    public static void Known(Table table, string filter)
    {
        foreach (var (name, run) in KnownScenes.Cases.Where(entry => entry.Name.Contains(filter, StringComparison.Ordinal)))
        {
            var trial = run();
            table.Add(name, $"{trial}", "right", trial.IsRight);
        }
    }

    public static void Run(Table table, int firstSeed, int count)
    {
        List<SceneTrial> trials = [];
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var truth = Random(seed);
            var trial = SceneTrial.Run(truth, SceneTrial.Measure(truth, SceneTrial.Ring(Trial.HalfSteps(8)), seed: seed));
            trials.Add(trial);
            table.Add(
                $"Seed {seed}: {Reasons.Describe(truth)}",
                $"{trial}{(trial.IsRight ? "" : trial.IsWrong && trial.Result.IsUsable ? "; USABLE YET WRONG" : "; NOT RIGHT")}"
            );
        }

        int right = trials.Count(trial => trial.IsRight),
            misleading = trials.Count(trial => trial.IsWrong && trial.Result.IsUsable);
        int falseBodies = trials.Count(trial => trial.Truth.Count == 1 && trial.Result.Scene.Count > 1);
        double[] seconds = [.. trials.Select(trial => trial.Result.SolveSeconds)];
        table.Add("Right", $"{right} of {count}", "≥ 80%", right >= 0.8 * count);
        table.Add("Usable yet wrong", $"{misleading}", "≤ 1", misleading <= 1);
        table.Add("Single bodies with a false one", $"{falseBodies}", "0", falseBodies == 0);
        table.Add(
            "Median and worst time",
            $"{Statistic.Median(seconds):0.0} s, {seconds.Max():0} s",
            "median ≤ 30 s",
            Statistic.Median(seconds) <= 30
        );
    }

    /// <summary>Every third scene has a weak host with one or two inclusions. The others have one to four bodies side by side.</summary>
    public static Scene Random(int seed)
    {
        var dice = new Dice(seed);
        bool isNested = seed % 3 == 0;
        int count = isNested ? 2 + dice.Below(2) : 1 + dice.Below(4);
        Material Fluid() =>
            Material.Transmission(dice.Spread(0.2, 4), dice.Pick(dice.Between(0.55, 0.8), dice.Between(1.2, 1.5)), dice.Between(0.6, 2.5));
        Material Any() => dice.Pick(Material.SoundSoft, Material.SoundHard, Fluid(), Fluid());
        Material[] materials =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    isNested && index == 0
                        ? Material.Transmission(dice.Spread(0.1, 1), dice.Between(0.8, 0.95), dice.Between(1.1, 1.5))
                        : Any()
                ),
        ];
        while (true)
        {
            Curve Shape(int index) =>
                !isNested ? dice.Blob(dice.Between(0, 1.4) * dice.Turn(), dice.Between(0.35, 0.9 - 0.08 * count))
                : index == 0 ? dice.Blob(0.2 * dice.Turn(), dice.Between(1, 1.3))
                : dice.Blob(dice.Between(0, 0.8) * dice.Turn(), dice.Between(0.25, 0.7 - 0.1 * count));
            var scene = new Scene(
                [.. materials.Select((material, index) => new Body(Shape(index), material))],
                [.. materials.Select((_, index) => isNested && index > 0 ? 0 : (int?)null)],
                new()
            );
            if (Arrangement.Contacts(scene, 1).All(contact => contact.Gap >= Gap))
            {
                return scene;
            }
        }
    }
}
