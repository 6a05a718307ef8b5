namespace Echoform;

/// <summary>Whether established claims hold, and whether enough are established, on the problems of all the surveys.</summary>
internal static class ClaimSurvey
{
    /// <summary>Each survey with its share of the problems. Its seeds start a thousand after the last one's.</summary>
    private static readonly (double Share, Func<int, Problem> Run)[] Sources =
    [
        (0.4, seed => Of(RandomProblems.OfTrust(seed))),
        (0.24, seed => Of(HardProblems.Draw(seed))),
        (0.08, seed => Of(RandomProblems.OfScene(seed) with { Family = "several bodies" })),
        (0.12, seed => Of(PartTrial.Run(seed))),
        (0.08, seed => Of(RandomMaterials.Draw(seed) with { Family = "materials" })),
        (0.08, seed => Of(RigTrial.Run(seed))),
    ];

    /// <summary>A family with fewer established claims is not drawn.</summary>
    private const int FewestDrawn = 20;

    private const int FewestForShares = 100;

    private static readonly string[] ForIntervals =
    [
        "Weighing the rivals",
        "Leaving out faint bodies",
        "Freeing the walls",
        "Freeing the materials",
        "Walking the valleys",
        "Trying other steps of the wheel",
    ];

    /// <summary>The seeds of so many problems from a first one, which is a multiple of ten thousand.</summary>
    public static int[] Seeds(int first, int count) =>
        [.. Sources.SelectMany((source, index) => Enumerable.Range(first + 1000 * index, (int)Math.Round(source.Share * count)))];

    /// <param name="table">Hears the results.</param>
    /// <param name="seeds">The problems. A seed's thousands say which survey it is of.</param>
    /// <param name="figure">Where to draw the coverage, without an ending.</param>
    public static void Run(Table table, int[] seeds, string? figure)
    {
        var outcomes = Workers.Map(seeds.Length, index => Try(table, seeds[index]));
        (string Family, JudgedClaim Own)[] established =
        [
            .. outcomes.SelectMany(outcome => outcome.Established.Select(own => (outcome.Family, own))),
        ];

        // Facts that hold would pad a family's coverage.
        var (byKind, byFamily) = (
            established.ToLookup(entry => entry.Own.Kind, entry => entry.Own),
            established.Where(entry => !(entry.Own.IsFact && entry.Own.Covers)).ToLookup(entry => entry.Family, entry => entry.Own)
        );

        // A few problems cannot show a share for each kind, so they are held to the pooled one.
        bool isSample = seeds.Length < FewestForShares;
        var pooled = byFamily.SelectMany(group => group).GroupBy(_ => "all that have an interval");
        foreach (var group in isSample ? pooled : byKind.Concat(byFamily).Concat(pooled))
        {
            int covered = group.Count(own => own.Covers),
                far = group.Count(own => own.Miss > 3);
            table.Add(
                $"Established claims: {group.Key}",
                $"{covered} of {group.Count()} cover ({(double)covered / group.Count():0.0%}); {far} miss by three reaches",
                "≥ 92%; none",
                covered >= 0.92 * group.Count() && far == 0
            );
        }

        table.Share(
            "True bodies with an established place and area",
            outcomes.SelectMany(outcome => outcome.Placed),
            isSample ? 0.85 : 0.93
        );
        table.Share(
            "Right answers that are usable",
            outcomes.Where(outcome => !outcome.IsWrong).Select(outcome => outcome.IsUsable),
            isSample ? 0.85 : 0.95
        );
        table.Share("Not usable yet wrong", outcomes.Select(outcome => !(outcome.IsWrong && outcome.IsUsable)), 1);
        double width = Statistic.Median(outcomes.SelectMany(outcome => outcome.Widths).DefaultIfEmpty(double.NaN)),
            cost = Statistic.Median(outcomes.Select(outcome => outcome.Cost));
        table.Add("Median interval over the true kinds' own", $"{width:0.00}", "≤ 1.5", width <= 1.5);
        table.Add("What the intervals add to a run: the median, and the worst", $"{cost:0%}, {outcomes.Max(outcome => outcome.Cost):0%}");
        if (figure is not null)
        {
            Figure.Save(
                figure,
                [
                    Coverage("By kind of claim", byKind.Where(group => group.Key is not ("count" or "exists" or "model"))),
                    .. byFamily
                        .Where(group => group.Count() >= FewestDrawn)
                        .Chunk(5)
                        .Select(some => Coverage("By family of problems", some)),
                ],
                2
            );
        }
    }

    private static Problem Of(RandomProblem problem) => new(problem.Family, problem.Name, problem.Run());

    private static Problem Of(PartTrial part) => new("parts", part.Name, part.Trial);

    private static Problem Of(RigTrial rig) => new("rigs", rig.Name, rig.InStatedFrame);

    private static Chart Coverage(string title, IEnumerable<IGrouping<string, JudgedClaim>> groups)
    {
        double[] reaches = [.. Enumerable.Range(0, 61).Select(step => step / 20.0)];
        return Chart.Lines(
            title,
            "distance of the truth, in reaches of the interval",
            "share of established claims",
            [
                .. groups.Select(group => new Series(
                    group.Key,
                    reaches,
                    [.. reaches.Select(reach => group.Average(own => own.Miss <= reach ? 1.0 : 0))]
                )),
                new(
                    "a normal error",
                    reaches,
                    [.. reaches.Select(reach => MathNet.Numerics.SpecialFunctions.Erf(Interval.Errors * reach / Math.Sqrt(2)))],
                    true
                ),
            ]
        );
    }

    private static Outcome Try(Table table, int seed)
    {
        using var alone = Workers.Use(1);
        var (family, name, trial) = Sources[seed / 1000 % 10].Run(seed);
        var judged = new ClaimTrial(trial);
        JudgedClaim[] established = Array.FindAll(judged.Claims, own => own.Claim.IsEstablished);
        var worst = established.Where(own => own.Miss > 2).OrderByDescending(own => own.Miss).Take(3);
        table.Add(
            $"Seed {seed}: {name}",
            $"{trial}{(trial.IsWrong ? "; wrong" : "")}; {established.Count(own => own.Covers)} of {established.Length} cover"
                + string.Concat(worst.Select(own => $"; {own.Claim.Estimate.Key} misses by {own.Miss:0.0}"))
        );
        double seconds = ForIntervals.Sum(name => trial.Result.Explanation.Tree.Single(step => step.Name == name).Seconds);
        return new(
            family,
            established,
            [.. judged.Placed],
            [.. judged.Widths],
            trial.IsWrong,
            trial.Result.IsUsable,
            seconds / (trial.Result.SolveSeconds - seconds)
        );
    }

    private sealed record Problem(string Family, string Name, SceneTrial Trial);

    private sealed record Outcome(
        string Family,
        JudgedClaim[] Established,
        bool[] Placed,
        double[] Widths,
        bool IsWrong,
        bool IsUsable,
        double Cost
    );
}
