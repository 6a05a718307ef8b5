using System.Collections.Concurrent;

namespace Echoform;

/// <summary>
/// What each rule of the search and each term of the score buys: the surveys' problems again with one switched off at a time. The runs of a
/// problem share their fits, and each is charged the time that those had cost.
/// </summary>
/// <param name="table">Hears the results.</param>
/// <param name="names">What to switch off, or several together as a+b. With none, every rule that drops something, and every term.</param>
internal sealed class Ablation(Table table, string[] names)
{
    /// <summary>A run is stopped once its new work has taken this many times the time with everything on.</summary>
    private const double Longest = 1.5;

    /// <summary>A rule has shown its worth, and is not tried further, once it has saved this many times a problem's whole time.</summary>
    private const double Proven = 2.5;

    private readonly ConcurrentDictionary<string, ConcurrentQueue<Outcome>> outcomes = [];

    /// <summary>The problems of the five surveys, in turn.</summary>
    public static (string Name, SceneTrial Trial) Problem(int seed) =>
        (seed % 7) switch
        {
            0 or 1 => Of("trust", RandomProblems.OfTrust(seed)),
            2 or 3 => Of("scene", RandomProblems.OfScene(seed)),
            4 => Of("materials", RandomMaterials.Draw(seed)),
            5 => ("parts", PartTrial.Run(seed).Trial),
            _ => ("rigs", RigTrial.Run(seed).Trial),
        };

    public void Run(int[] seeds)
    {
        Workers.Map(seeds.Length, index =>
        {
            using var alone = Workers.Use(1);
            var (name, trial) = Problem(seeds[index]);
            table.Add($"Seed {seeds[index]}: {name}", $"{trial}");
            var rules = trial.Result.Explanation.Tree.Select(step => step.DroppedBy).ToHashSet();
            double whole = Without("", trial, Longest * trial.Result.SolveSeconds).Seconds;
            foreach (string off in names.Length > 0 ? names : InPlay(trial.Result))
            {
                var earlier = outcomes.GetOrAdd(off, _ => []);
                if (names.Length > 0 || !rules.Contains(off) || earlier.Sum(own => own.Slowdown - 1) < Proven)
                {
                    var (other, seconds) = Without(off, trial, Longest * whole);
                    int change = other.Result.Cause == Cause.OutOfTime ? 0 : Grade(other) - Grade(trial);
                    earlier.Enqueue(new(seconds / whole, change));
                    if (change != 0)
                    {
                        table.Add($"Seed {seeds[index]} without {off}", $"{(change < 0 ? "WORSE" : "BETTER")}: {other}");
                    }
                }
            }

            return 0;
        });
        foreach (var (off, own) in outcomes.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            table.Add(
                $"Without {off}, on {own.Count}",
                $"{Math.Exp(own.Average(outcome => Math.Log(outcome.Slowdown))):0.00} times the time, at worst {own.Max(outcome => outcome.Slowdown):0.0}; "
                    + $"{own.Count(outcome => outcome.Change < 0)} worse, {own.Count(outcome => outcome.Change > 0)} better"
            );
        }
    }

    private static (string, SceneTrial) Of(string survey, RandomProblem problem) => ($"{survey}: {problem.Name}", problem.Run());

    private static IEnumerable<string> InPlay(InversionResult result)
    {
        var score = new Score(result.Finding.Problem, result.Finding.Fit.Window);
        var steps = result.Explanation.Tree.ToArray();
        return steps
            .Select(step => step.DroppedBy)
            .Concat(steps.Select(step => step.Fit).OfType<Fit>().SelectMany(fit => score.Penalties(fit.Hypothesis)).Select(own => own.Term))
            .OfType<string>()
            .Append("early-discount")
            .Except([Rule.Infeasible, Rule.NotApplicable, Rule.Twin, "prior"]);
    }

    /// <summary>
    /// From worst to best: wrong yet usable, wrong, right yet unusable, usable; and usable with the true models and families.
    /// </summary>
    private static int Grade(SceneTrial trial) =>
        (trial.IsWrong, trial.Result.IsUsable) switch
        {
            (true, true) => 0,
            (true, false) => 1,
            (false, false) => 2,
            _ => trial.HasTrueKinds ? 4 : 3,
        };

    private static (SceneTrial Trial, double Seconds) Without(string off, SceneTrial trial, double limit)
    {
        var journal = new Journal([], null) { Cache = new(trial.Result.Finding.Problem.Run.Journal.Cache) };
        var options = (trial.Options ?? new()) with { TimeLimit = TimeSpan.FromSeconds(limit) };
        var result = Inverter.Run(trial.Data!, options, journal, null, default, off.Split('+'));
        return (new(result, trial.Truth) { Drift = trial.Drift }, result.SolveSeconds + journal.Cache.SparedSeconds);
    }

    private sealed record Outcome(double Slowdown, int Change);
}
