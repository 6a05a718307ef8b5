using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>A result.json of release 0.1.0, which lists no bodies.</summary>
internal static class EarlyResults
{
    /// <summary>Its one body, whose boundary lies beside it.</summary>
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
