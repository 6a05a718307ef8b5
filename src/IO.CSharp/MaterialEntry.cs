using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>The model and the material of a body or a background in a scene file.</summary>
internal sealed class MaterialEntry
{
    private readonly JsonNode? named,
        values,
        rows;
    private readonly bool isResult,
        hasErrors;

    /// <summary>Asks a body's or a background's entry for its keys.</summary>
    public MaterialEntry(Entry entry)
    {
        (named, values, rows) = (entry["model"], entry["material"], entry[SpectrumModel.Label]);
        (isResult, hasErrors) = (entry.IsResult, entry.Has("standardError", out _));
        entry.Allow("undetermined", "usable");
    }

    public bool IsAbsent => named is null && values is null;

    /// <summary>Whether any model has a value of this name.</summary>
    public static bool IsValue(string key) =>
        PlaneSearchSpace
            .Starts(Model.All, Wave.Plain(1))
            .Any(material => material.Values.Keys.Contains(key, StringComparer.OrdinalIgnoreCase));

    /// <param name="speed">What δ is divided by.</param>
    /// <param name="catalogue">The models that may be named.</param>
    /// <param name="valuesOptional">Whether typical values stand in for any that are missing.</param>
    public Material Read(double speed, Catalogue catalogue, bool valuesOptional = false)
    {
        var given = values switch
        {
            null => [],
            JsonObject own => own,
            _ => throw new InvalidInputException("\"material\" must be an object, in braces."),
        };
        var entry = new Entry(given, isResult);
        string name = Entry.Text(named) ?? "";
        var material =
            name.Equals(SpectrumModel.Label, StringComparison.OrdinalIgnoreCase) ? Table(entry)
            : catalogue.FindModel(name) is { } model
                ? model.Create(new Values(entry, speed, valuesOptional ? new Material(model, model.Typical).Values : null))
            : throw new InvalidInputException(
                $"\"model\" must be one of: {string.Join(", ", catalogue.Models.AsEnumerable())}, {SpectrumModel.Label}."
            );
        string[] known = [.. material.Described.Select(value => value.Name)];

        // An entry from a result also holds the values that follow from the model's own.
        bool mayHoldMore = material.Model.IsRefinement && hasErrors;
        return
            given
                .Select(value => value.Key)
                .Except(known.Contains("impedanceReal") ? [.. known, "impedance"] : known, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(_ => !mayHoldMore)
                is { } stray
            ? throw new InvalidInputException(
                $"The {material.Model} model has no value \"{stray}\".{Entry.Suggestion(stray, known)} It has: "
                    + $"{string.Join(", ", known.DefaultIfEmpty("none"))}."
            )
            : material;
    }

    /// <summary>The rows of a material that is a table, or null.</summary>
    public static JsonArray? Rows(Material material) =>
        material.Model.Knots is [_, ..] knots
            ? [.. knots.Select((knot, row) => new JsonArray(knot, material.Parameters[2 * row], material.Parameters[2 * row + 1]))]
            : null;

    private Material Table(Entry given)
    {
        const string Key = SpectrumModel.Label;
        return rows is JsonArray table && table.All(row => row is JsonArray and [_, _, _])
            ? Material.Spectrum(
                table.Select(row => (Entry.Number(row![0], Key), new Complex(Entry.Number(row[1], Key), Entry.Number(row[2], Key)))),
                given.Number("densityRatio")
            )
            : throw new InvalidInputException(
                $"\"{Key}\" must be a list of rows of k and the index's two parts, such as [[20, 1.7, 0.1]]."
            );
    }

    private sealed class Values(Entry given, double speed, IReadOnlyDictionary<string, double>? typical) : IMaterialValues
    {
        /// <summary>
        /// ABV's density may come out infinite, and is then left out. Only its product with the speed, which is 0, matters.
        /// </summary>
        private const double Endless = 1e12;

        public double Number(string name, double? standard = null) =>
            (name, given["densityRatio"], given.Number("speedRatio"), given.Number("impedanceRatio")) switch
            {
                ("speedRatio", null, 0, { } product) => product / Endless,
                ("densityRatio", null, 0, not null) => Endless,
                _ => Plain(name, standard),
            };

        private double Plain(string name, double? standard) =>
            given.Number(name) / (name == "delta" ? speed : 1)
            ?? (name == "delta" ? 0 : standard)
            ?? typical?[name]
            ?? throw new InvalidInputException($"\"material\" needs \"{name}\".");

        public Complex[] ComplexNumbers(string name)
        {
            if (given[name] is { } whole)
            {
                return NumberParser.ComplexList(Entry.Text(whole) ?? whole.ToJsonString());
            }

            bool Has(string stem) => given.Has(stem + "Real", out _) || given.Has(stem + "Imaginary", out _);
            Complex Named(string stem) => new(given.Number(stem + "Real") ?? 0, given.Number(stem + "Imaginary") ?? 0);
            var modes = Enumerable
                .InfiniteSequence(1, 1)
                .TakeWhile(mode => Has($"cos{mode}") || Has($"sin{mode}"))
                .SelectMany(mode => new[] { Named($"cos{mode}"), Named($"sin{mode}") });
            return [Has(name) ? Named(name) : Number(name + "Real"), .. Has("slope") ? [Named("slope")] : modes];
        }
    }
}
