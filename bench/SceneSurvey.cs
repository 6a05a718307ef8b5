namespace Echoform;

/// <summary>
/// Default options on named scenes and on random problems: how often they are right, and whether "usable" can be believed.
/// </summary>
internal static class SceneSurvey
{
    public static void Known(Table table, string filter)
    {
        foreach (var (name, run) in KnownScenes.Cases.Where(entry => entry.Name.Contains(filter, StringComparison.Ordinal)))
        {
            var trial = run();
            table.Add(name, $"{trial}", "right", trial.IsRight);
        }
    }

    public static void Scenes(Table table, int[] seeds)
    {
        var outcomes = Run(table, seeds, RandomProblems.OfScene, trial => trial.IsRight ? "" : "; NOT RIGHT");
        int right = outcomes.Count(outcome => outcome.IsRight);
        table.Add("Right", $"{right} of {seeds.Length}", "≥ 90%", right >= 0.9 * seeds.Length);
    }

    public static void Trust(Table table, int[] seeds)
    {
        var outcomes = Run(table, seeds, RandomProblems.OfTrust, trial =>
            trial.IsWrong || trial.Result.IsUsable ? "" : "; RIGHT YET UNUSABLE"
        );
        Outcome[] right = [.. outcomes.Where(outcome => !outcome.IsWrong)],
            single = [.. right.Where(outcome => outcome.Name.StartsWith("one body", StringComparison.Ordinal))];
        int usable = single.Count(outcome => outcome.IsUsable);
        table.Add("Wrong, and called unusable", $"{outcomes.Count(outcome => outcome.IsWrong && !outcome.IsUsable)}");
        table.Add("Right answers that are called usable", $"{right.Count(outcome => outcome.IsUsable)} of {right.Length}");
        table.Add(
            "The same, of one body that the models represent",
            $"{usable} of {single.Length}",
            "≥ 90%",
            usable >= 0.9 * single.Length
        );
    }

    /// <summary>Each problem has one core, and its row comes when it ends.</summary>
    private static Outcome[] Run(Table table, int[] seeds, Func<int, RandomProblem> draw, Func<SceneTrial, string> remark)
    {
        var outcomes = Workers.Map(seeds.Length, index =>
        {
            using var alone = Workers.Use(1);
            var problem = draw(seeds[index]);
            var trial = problem.Run();
            table.Add(
                $"Seed {seeds[index]}: {problem.Name}",
                $"{trial}{(trial.IsWrong && trial.Result.IsUsable ? "; USABLE YET WRONG" : remark(trial))}"
            );
            return new Outcome(problem.Name, trial.IsRight, trial.IsWrong, trial.Result.IsUsable, trial.Result.SolveSeconds);
        });
        int misleading = outcomes.Count(outcome => outcome.IsWrong && outcome.IsUsable);
        double[] seconds = Array.ConvertAll(outcomes, outcome => outcome.Seconds);
        table.Add("Median and worst time, on one core", $"{Statistic.Median(seconds):0.0} s, {seconds.Max():0} s");
        table.Add("Usable yet wrong", $"{misleading} of {seeds.Length}", "0", misleading == 0);
        return outcomes;
    }

    private sealed record Outcome(string Name, bool IsRight, bool IsWrong, bool IsUsable, double Seconds);
}
