using System.Globalization;

namespace Echoform;

/// <summary>The tree of all that an inversion tried: as an outline to read, and as a table to sort and sum.</summary>
internal static class ExplanationFiles
{
    private const string OutlineName = "explanation.txt",
        TableName = "explanation.csv";

    public static string[] Names => [OutlineName, TableName];

    public static void Write(string folder, SearchStep root)
    {
        List<(SearchStep Step, int? Parent, int Depth)> rows = [];
        void Add(SearchStep step, int? parent, int depth)
        {
            int own = rows.Count;
            rows.Add((step, parent, depth));
            foreach (var next in step.Steps)
            {
                Add(next, own, depth + 1);
            }
        }

        Add(root, null, 0);
        OutputFile.WriteText(Path.Combine(folder, OutlineName), string.Concat(rows.Select(row => Line(row.Step, row.Depth))));
        OutputFile.WriteTable(
            Path.Combine(folder, TableName),
            ["id", "parent", "step", "hypothesis", "residual", "score", "seconds", "dropped_by", "led"],
            rows.Select(
                IEnumerable<object?> (row, id) =>
                    [
                        id,
                        row.Parent,
                        row.Step.Name,
                        row.Step.Hypothesis,
                        row.Step.Residual,
                        row.Step.Score,
                        row.Step.Seconds,
                        row.Step.DroppedBy,
                        row.Step.HasLed ? 1 : 0,
                    ]
            )
        );
    }

    private static string Line(SearchStep step, int depth) =>
        step.Seconds.ToString("0.000", CultureInfo.InvariantCulture).PadLeft(8)
        + $" s  {new string(' ', 2 * depth)}{step.Name}"
        + (step.Hypothesis is { } hypothesis ? $": {hypothesis}" : "")
        + (
            step.Residual is { } residual
                ? string.Create(CultureInfo.InvariantCulture, $" (residual {residual:G3}, score {step.Score:0.0000})")
                : ""
        )
        + (step.DroppedBy is { } rule ? $" [dropped: {rule}]" : "")
        + (step.HasLed ? " [took the lead]" : "")
        + "\n";
}
