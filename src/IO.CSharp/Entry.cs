using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Echoform;

/// <summary>
/// An object of a scene file. Its known keys are the numbers and flags of its part's record, and whatever else its reader asks for. So a
/// reader asks first, and then closes it. Any other key is a slip, which would leave a setting at its default.
/// </summary>
/// <param name="holder">The object.</param>
/// <param name="isResult">Whether it is a result's, whose keys grow from release to release.</param>
internal sealed class Entry(JsonObject holder, bool isResult)
{
    /// <summary>For the user's own words, as is any key that starts with _ or $.</summary>
    private static readonly string[] Notes = ["name", "title", "label", "description", "comment", "comments", "note", "notes"];

    private readonly List<string> known = [];

    public bool IsResult => isResult;

    /// <summary>A key's value, or null if it is absent. A null in the file is refused, as it would pass for that.</summary>
    public JsonNode? this[string key]
    {
        get
        {
            known.Add(key);
            return holder.TryGetPropertyValue(key, out var node) && node is null && !isResult
                ? throw new InvalidInputException($"\"{key}\" is null. Give it a value, or leave it out for its default.")
                : node;
        }
    }

    /// <summary>The keys and values that a part's record gives a scene file as they stand.</summary>
    public static IEnumerable<(string Name, JsonNode? Value)> Of<T>(T part, bool withDefaults = true)
        where T : class =>
        from property in PlainProperties<T>()
        let value = property.Get!(part)
        where withDefaults || property.ShouldSerialize!(part, value)
        select (property.Name, value is bool flag ? flag : (JsonNode?)(double?)value);

    public static double Number(JsonNode? node, string name) =>
        node is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number)
            ? number
            : throw new InvalidInputException($"\"{name}\" must be a number, without quotes.");

    public static string? Text(JsonNode? node) => node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public static string Suggestion(string stray, IEnumerable<string> known) =>
        known.MinBy(key => Edits(ColumnName.Letters(key), ColumnName.Letters(string.Concat(stray.Take(40))))) is { } nearest
            ? $" The nearest is \"{nearest}\"."
            : "";

    public double? Number(string key) => this[key] is { } node ? Number(node, key) : null;

    public bool Flag(string key) =>
        this[key] is { } node
        && (
            node is JsonValue flag && flag.TryGetValue(out bool isSet)
                ? isSet
                : throw new InvalidInputException($"\"{key}\" must be true or false, without quotes.")
        );

    public Entry? Object(string key) =>
        this[key] switch
        {
            null => null,
            JsonObject own => new(own, isResult),
            _ => throw new InvalidInputException($"\"{key}\" must be an object, in braces. See docs/files.md."),
        };

    /// <summary>Whether a key stands there, even as null.</summary>
    public bool Has(string key, out JsonNode? value)
    {
        known.Add(key);
        return holder.TryGetPropertyValue(key, out value);
    }

    /// <summary>Passes over what a result only reports, so that its entries may be pasted into a scene.</summary>
    public void Allow(params string[] keys) => known.AddRange(keys);

    /// <summary>Sets the numbers and flags of a part's record, in one that has just been made.</summary>
    public T Fill<T>(T part)
        where T : class
    {
        foreach (var property in PlainProperties<T>().Where(property => this[property.Name] is not null))
        {
            object? value = property.PropertyType == typeof(bool) ? Flag(property.Name) : Number(property.Name);
            ((PropertyInfo)property.AttributeProvider!).SetValue(part, value);
        }

        return part;
    }

    /// <summary>Refuses any key that has not been asked for, and is not of a part's record.</summary>
    public void Close<T>()
    {
        known.AddRange(PlainProperties<T>().Select(property => property.Name));
        Close();
    }

    /// <summary>Refuses any key that has not been asked for.</summary>
    public void Close()
    {
        var strays = holder.Select(entry => entry.Key).Except([.. known, .. Notes], StringComparer.OrdinalIgnoreCase);
        if (!isResult && strays.FirstOrDefault(key => key is not ['_' or '$', ..]) is { } stray)
        {
            string hint =
                known.Contains("material") && MaterialEntry.IsValue(stray) ? " It belongs inside \"material\"." : Suggestion(stray, known);
            throw new InvalidInputException($"The key \"{stray}\" is not known here.{hint} Start the key of a note with _.");
        }
    }

    private static IEnumerable<JsonPropertyInfo> PlainProperties<T>() =>
        from property in Records.Standard.GetTypeInfo(typeof(T)).Properties
        where property.PropertyType == typeof(double) || property.PropertyType == typeof(double?) || property.PropertyType == typeof(bool)
        where property.Get is not null && !property.AttributeProvider!.IsDefined(typeof(StatedOtherwiseAttribute), false)
        select property;

    /// <summary>Levenshtein's distance.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int column = 1; column < row.Length; column++)
            {
                (diagonal, row[column]) = (
                    row[column],
                    Math.Min(diagonal + (letter == to[column - 1] ? 0 : 1), 1 + Math.Min(row[column], row[column - 1]))
                );
            }
        }

        return row[^1];
    }
}
