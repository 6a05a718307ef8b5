namespace Echoform;

/// <summary>Measures against their targets, printed as they come.</summary>
internal sealed class Table
{
    private readonly Lock writing = new();
    private bool hasHeader;

    public bool AllMet { get; private set; } = true;

    /// <summary>A row with no target is there for information.</summary>
    public void Add(string measure, string result, string target = "", bool isMet = true)
    {
        using var turn = writing.EnterScope();
        if (!hasHeader)
        {
            Console.WriteLine($"{Environment.ProcessorCount} cores, {(int)Processor.Widest}-bit vectors, .NET {Environment.Version}\n");
            Console.WriteLine("| Measure | Result | Target | Met |\n| --- | --- | --- | --- |");
            hasHeader = true;
        }

        AllMet &= isMet;
        Console.WriteLine($"| {measure} | {result} | {target} | {(target.Length == 0 ? "" : isMet ? "yes" : "**no**")} |");
    }

    /// <summary>A row of how many outcomes are good, against the least share that must be.</summary>
    public void Share(string name, IEnumerable<bool> outcomes, double least)
    {
        var (met, all) = (outcomes.Count(outcome => outcome), outcomes.Count());
        Add(name, $"{met} of {all}", $"≥ {least:0%}", met >= least * all);
    }
}
