namespace Echoform.Inference;

/// <summary>A way to find further doubts of an answer, which costs fits.</summary>
/// <param name="Name">What it does.</param>
/// <param name="Matters">Whether it could change a verdict.</param>
/// <param name="Run">What it finds.</param>
internal sealed record Test(string Name, Func<Verdict, bool> Matters, Func<SearchStep, IEnumerable<Doubt>> Run)
{
    /// <summary>The verdict after some tests in turn, but for those that could no longer change it.</summary>
    public static Verdict RunAll(IEnumerable<Test> tests, Estimate[] estimates, Doubt[] doubts, SearchStep all)
    {
        var verdict = new Verdict(estimates, doubts);
        foreach (var test in tests)
        {
            var step = all.Add(test.Name);
            if (!step.Drop(Rule.Decided, !test.Matters(verdict)) && step.Time(() => test.Run(step).ToArray()) is [_, ..] found)
            {
                verdict = step.Time(() => new Verdict(estimates, doubts = [.. doubts, .. found]));
            }
        }

        return verdict;
    }
}
