namespace Echoform.Inference;

/// <summary>A way to gather further evidence on an answer, which costs fits.</summary>
/// <param name="Name">What it does.</param>
/// <param name="Matters">Whether it could change a verdict.</param>
/// <param name="Run">The evidence with what it has found.</param>
internal sealed record Test(string Name, Func<Cause, bool> Matters, Func<Evidence, SearchStep, Evidence> Run)
{
    /// <summary>Makes some tests in turn, but for those that could no longer change the verdict.</summary>
    public static Evidence RunAll(IEnumerable<Test> tests, Evidence evidence, SearchStep all)
    {
        foreach (var test in tests)
        {
            var step = all.Add(test.Name);
            evidence = step.Drop(Rule.Decided, !test.Matters(Verdict.Of(evidence))) ? evidence : step.Time(() => test.Run(evidence, step));
        }

        return evidence;
    }
}
