using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Results as earlier releases stored them.</summary>
internal static class EarlyResults
{
    /// <summary>The summary of an experiment's case that has only its steps. Null if it has none.</summary>
    public static JsonObject? OfCase(JsonObject recovery) =>
        recovery["steps"] is JsonArray and [.., JsonObject last]
        && last["outline"] is JsonObject outline
        && (outline["x"], outline["y"], last["values"], recovery["standardErrors"])
            is (JsonArray x, JsonArray y, JsonObject values, JsonObject errors)
            ? new()
            {
                ["model"] = recovery["model"]?.DeepClone(),
                ["material"] = new JsonObject(errors.Select(entry => KeyValuePair.Create(entry.Key, values[entry.Key]?.DeepClone()))),
                ["standardError"] = errors.DeepClone(),
                ["boundary"] = new JsonObject
                {
                    ["points"] = new JsonArray([.. x.Zip(y, (across, up) => new JsonArray(across?.DeepClone(), up?.DeepClone()))]),
                },
                ["solveSeconds"] = recovery["seconds"]?.DeepClone(),
            }
            : null;

    /// <summary>The one body of a result.json of release 0.1.0, whose boundary lies beside it.</summary>
    public static JsonArray Bodies(JsonNode root) =>
        new(
            new JsonObject
            {
                ["boundary"] = ResultFolder.BoundaryName,
                ["model"] = root["model"]?.DeepClone(),
                ["material"] = root["material"]?.DeepClone(),
            }
        );
}
