namespace Echoform;

/// <summary>Default options on random problems.</summary>
internal static class Survey
{
    public static void Run(Table table, int firstSeed, int count, Aperture aperture)
    {
        int solved = 0,
            silent = 0;
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var trial = Trial.Random(seed, aperture);
            bool isSolved = trial.AreaError <= 5e-3 && trial.IsWithin(0.02, 3),
                isWarned = trial.Result.Warnings.Count > 0;
            (solved, silent) = (solved + (isSolved ? 1 : 0), silent + (isSolved || isWarned ? 0 : 1));
            table.Add($"Seed {seed}: {trial.Truth}", $"{trial}{(isSolved ? "" : "; FAILED")}{(isWarned ? "; warned" : "")}");
        }

        table.Add("E ≤ 5e-3, and the material within 2% or 3 standard errors", $"{solved} of {count}", "≥ 90%", solved >= 0.9 * count);
        table.Add("Failures without a warning", $"{silent}", "0", silent == 0);
    }
}
