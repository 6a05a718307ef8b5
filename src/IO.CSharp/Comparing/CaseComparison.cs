using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Two experiment folders: their cases, matched by their keys, and the data that both simulated.</summary>
internal static class CaseComparison
{
    /// <summary>No entry of a list is taken as less than this share of the largest.</summary>
    private const double LeastEntry = 1e-6;

    /// <param name="ledger">Hears the differences.</param>
    /// <param name="first">One folder.</param>
    /// <param name="second">The other.</param>
    /// <param name="only">The second's files that count, if not all do. What only the first has is then left out.</param>
    public static void Record(Ledger ledger, string first, string second, string[]? only = null)
    {
        static string[] Files(string folder, string part, string pattern) =>
            Directory.Exists(Path.Combine(folder, part))
                ? [.. Directory.GetFiles(Path.Combine(folder, part), pattern).Order(StringComparer.Ordinal)]
                : [];
        static string NameOf(StoredCase own, string path) => own.Name ?? $"case {Path.GetFileNameWithoutExtension(path)}";
        var earlier = Files(first, StoredCase.Folder, "*.json").ToDictionary(path => Path.GetFileNameWithoutExtension(path));
        var pairs = (
            from path in only ?? Files(second, StoredCase.Folder, "*.json")
            let own = StoredCase.Read(path)
            orderby own.Name
            select (
                Path: path,
                Own: own,
                Match: own.Aliases.Prepend(Path.GetFileNameWithoutExtension(path)).FirstOrDefault(earlier.ContainsKey)
            )
        ).ToArray();
        if (pairs.All(pair => pair.Match is null))
        {
            throw new InvalidInputException(
                $"{first} and {second} have no case in common. Run the same script, with the same options, into both."
            );
        }

        var unmatched = earlier
            .Where(entry => pairs.All(pair => pair.Match != entry.Key))
            .Select(entry => (Path: entry.Value, Case: StoredCase.Read(entry.Value)))
            .ToArray();
        foreach (var (path, own, match) in pairs)
        {
            ledger.Case = NameOf(own, path);
            ledger.Case +=
                pairs.Count(pair => pair.Own.Name == own.Name) > 1 && own.Name is not null ? $" ({Path.GetFileName(path)[..6]})" : "";
            if (match is null)
            {
                if (own.Name is not null && unmatched.Any(other => other.Case.Name == own.Name) && only is not null)
                {
                    ledger.Fact("the case", "finished", "has other inputs");
                }

                ledger.Notes.Add($"Only the second has the case '{ledger.Case}'.");
                continue;
            }

            var other = StoredCase.Read(earlier[match]);
            ledger.Built(other.Build, own.Build);
            int times = ledger.Times.Count;
            InputFile.ReadMany(path, null, file => Nodes(ledger, "", other.Result, own.Result, file));
            ledger.Time(times == ledger.Times.Count ? other.Seconds : null, own.Seconds);
        }

        foreach (var (path, own) in only is null ? unmatched : [])
        {
            ledger.Case = NameOf(own, path);
            ledger.Fact("the case", "finished", "missing");
        }

        // A fault in the forward solver is in the simulation and the inversion alike, and may show only here.
        var twins = Files(first, StoredCase.DataFolder, "*.h5").ToDictionary(path => Path.GetFileNameWithoutExtension(path));
        int alone = 0;
        foreach (string path in Files(second, StoredCase.DataFolder, "*.h5"))
        {
            var (data, label) = (MeasurementFile.Read(path), Path.ChangeExtension(path, ".json"));
            string[] names = [Path.GetFileNameWithoutExtension(path), .. File.Exists(label) ? StoredCase.Read(label).Aliases : []];
            if (only is not null && data.Recording.Origin.Build != BuildInfo.Name)
            {
                continue;
            }

            if (twins.Remove(Array.Find(names, twins.ContainsKey) ?? "", out string? twin))
            {
                ledger.Case = $"simulated data {names[0][..Math.Min(6, names[0].Length)]}";
                DataComparison.Record(ledger, MeasurementFile.Read(twin), data);
            }
            else
            {
                alone++;
            }
        }

        if ((alone += only is null ? twins.Count : 0) > 0)
        {
            ledger.Notes.Add(
                $"{alone} files of simulated data are in only one folder. A fault in the forward solver may show nowhere else."
            );
        }
    }

    /// <summary>Any plain data. An answer within it is compared as one, and a list of numbers as a whole.</summary>
    private static Ledger Nodes(Ledger ledger, string name, JsonNode? first, JsonNode? second, InputFile file)
    {
        switch (first, second)
        {
            case (JsonObject own, JsonObject other) when (AnswerIn(own), AnswerIn(other)) is ({ } answer, { } otherAnswer):
                string outer = ledger.Case;
                ledger.Case += name.Length > 0 ? $", {name}" : "";
                new AnswerComparison(ledger, new(answer, file), new(otherAnswer, file)).Record();
                ledger.Case = outer;
                break;
            case (JsonObject own, JsonObject other):
                foreach (
                    string key in own.Concat(other)
                        .Select(entry => entry.Key)
                        .Distinct()
                        .Where(key => !key.EndsWith("seconds", StringComparison.OrdinalIgnoreCase))
                )
                {
                    Nodes(ledger, name.Length > 0 ? $"{name}.{key}" : key, own[key], other[key], file);
                }

                break;
            case (JsonArray own, JsonArray other)
                when (Numbers(own), Numbers(other)) is ([_, ..] values, { } others) && values.Length == others.Length:
                // Coordinates pass through 0, and are rounded as the largest is. Errors that fall by decades each have their own size.
                double least = values.Max(Math.Abs) * (values.Min() < 0 || own[0] is JsonArray ? 1 : LeastEntry);
                var (worst, (from, to)) = values
                    .Zip(others)
                    .Index()
                    .MaxBy(pair =>
                        Math.Abs(pair.Item.First - pair.Item.Second) / Math.Max(least, Math.Abs(pair.Item.First)) is >= 0 and var share
                            ? share
                            : 0
                    );
                ledger.Number($"{name}, entry {worst}", from, to, double.NaN, least);
                break;
            case (JsonArray own, JsonArray other) when own.Count == other.Count:
                foreach (var (index, pair) in own.Zip(other).Index())
                {
                    Nodes(ledger, $"{name}[{index}]", pair.First, pair.Second, file);
                }

                break;
            case var _ when (StoredAnswer.NumberOf(first), StoredAnswer.NumberOf(second)) is ({ } value, { } other):
                ledger.Number(name, value, other, double.NaN);
                break;
            default:
                static string Text(JsonNode? node) =>
                    node is JsonArray list ? $"{list.Count} entries"
                    : node is JsonObject ? "a record"
                    : $"{node}";
                ledger.Fact(name, Text(first), Text(second));
                break;
        }

        return ledger;
    }

    /// <summary>All the numbers in a list, or in lists of lists. Null if it holds anything else.</summary>
    private static double[]? Numbers(JsonArray list)
    {
        double[]?[] parts =
        [
            .. list.Select(node =>
                node is JsonArray inner ? Numbers(inner)
                : StoredAnswer.NumberOf(node) is { } number ? [number]
                : null
            ),
        ];
        return parts.Contains(null) ? null : [.. parts.SelectMany(part => part!)];
    }

    /// <summary>A result's summary; or that of an inversion's case, whose steps are only the path to it.</summary>
    private static JsonObject? AnswerIn(JsonObject node) =>
        node.ContainsKey("echoformVersion") ? node
        : node.ContainsKey("trueOutline") ? node["answer"] as JsonObject ?? EarlyResults.OfCase(node)
        : null;
}
