using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>A scene file's keys and their plain values. Any other key is a slip, which would leave a setting at its default.</summary>
internal static class SceneKeys
{
    public static readonly string[] Root =

        [
            "formatVersion",
            "bodies",
            "polarisation",
            "polarization",
            "background",
            "ground",
            "antennas",
            "backgroundLoss",
            "backgroundSpeed",
            "backgroundDensity",
            "unitOfLength",
        ],
        Background = ["model", "material", "spectrum", "fit", "standardError", "undetermined", "usable"],
        Ground = ["level", .. Background],
        Antennas =
        ["aim", "beamWidth", "directivity", "aperture", "phaseCentre", "spreading", "positions", "fitted", "standardError", "usable"],
        Body =

        [
            "known",
            "fit",
            "cover",
            "boundary",
            "parent",
            "model",
            "material",
            "spectrum",
            "shape",
            "standardError",
            "undetermined",
            "areaError",
            "usable",
        ],
        Disk = ["centre", "center", "radius"],
        Polygon = ["corners"];

    /// <summary>For the user's own words, as is any key that starts with _ or $.</summary>
    private static readonly string[] Notes = ["name", "title", "label", "description", "comment", "comments", "note", "notes"];

    /// <summary>Where null says something: that a body lies in the background, or in what a result only reports.</summary>
    private static readonly string[] Nullable = ["parent", "standardError", "undetermined", "cover", "areaError", "shape"];

    /// <summary>Refuses an unknown key, and a null, which would pass for a key that was left out.</summary>
    /// <param name="holder">An object of the file.</param>
    /// <param name="known">Its keys; null for a result's, which grow from release to release.</param>
    public static JsonObject Require(JsonObject holder, string[]? known)
    {
        if (known is null)
        {
            return holder;
        }

        var entries = holder
            .Where(entry => known.Except(Nullable).Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
            .Concat(holder["material"] as JsonObject ?? []);
        if (entries.FirstOrDefault(entry => entry.Value is null).Key is { } empty)
        {
            throw new InvalidInputException($"\"{empty}\" is null. Give it a value, or leave it out for its default.");
        }

        return
            holder
                .Select(entry => entry.Key)
                .Except([.. known, .. Notes], StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(key => key is not ['_' or '$', ..])
                is { } stray
            ? throw new InvalidInputException(
                $"The key \"{stray}\" is not known here."
                    + (
                        (known == Body || known == Background || known == Ground)
                        && PlaneSearchSpace
                            .Starts(Model.All, Wave.Plain(1))
                            .Any(material => material.Values.Keys.Contains(stray, StringComparer.OrdinalIgnoreCase))
                            ? " It belongs inside \"material\"."
                            : Suggestion(stray, known)
                    )
                    + " Start the key of a note with _."
            )
            : holder;
    }

    public static double? Number(JsonObject holder, string name) => holder[name] is { } node ? Number(node, name) : null;

    public static double Number(JsonNode? node, string name) =>
        node is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number)
            ? number
            : throw new InvalidInputException($"\"{name}\" must be a number, without quotes.");

    public static bool Flag(JsonObject? holder, string name) =>
        holder?[name] is { } node
        && (
            node is JsonValue flag && flag.TryGetValue(out bool isSet)
                ? isSet
                : throw new InvalidInputException($"\"{name}\" must be true or false, without quotes.")
        );

    public static string? Text(JsonNode? node) => node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public static string Suggestion(string stray, string[] known) =>
        known.MinBy(key => Edits(ColumnName.Letters(key), ColumnName.Letters(string.Concat(stray.Take(40))))) is { } nearest
            ? $" The nearest is \"{nearest}\"."
            : "";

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
