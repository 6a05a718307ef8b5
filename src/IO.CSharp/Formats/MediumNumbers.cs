using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>The material of the background or the ground among a file's <see cref="Particulars"/>, with a scene file's names.</summary>
internal static class MediumNumbers
{
    /// <summary>A model is stored as its place here, from 1.</summary>
    private static readonly string[] Models = ["transmission", "dielectric", "conductor", "debye", "power-law"];

    private static readonly string[] Values =
    [
        "delta",
        "speedRatio",
        "densityRatio",
        "permittivity",
        "lossTangent",
        "conductivity",
        "highFrequencyPermittivity",
        "staticPermittivity",
        "relaxationTime",
        "attenuation",
        "power",
    ];

    public static bool CanHold(Material? material) => material is null || Models.Contains(material.Model.Name);

    public static IEnumerable<(string Name, Func<Recording, Background, double?> Of)> Entries(string owner, Func<Background, Material?> of)
    {
        yield return (Key(owner, "model"), (_, medium) =>
            of(medium) is { } material ? Array.IndexOf(Models, material.Model.Name) + 1 : null
        );
        foreach (string name in Values)
        {
            yield return (Key(owner, name), (_, medium) =>
                of(medium) is { } material && material.Model.Describe(material.Parameters).Any(own => own.Name == name)
                    ? material.Values[name]
                    : null
            );
        }
    }

    public static Material? Read(string owner, Dictionary<string, double> stored)
    {
        if (!stored.TryGetValue(Key(owner, "model"), out double code))
        {
            return null;
        }

        InvalidInputException.Require(
            double.IsInteger(code) && code >= 1 && code <= Models.Length,
            $"The file's {Key(owner, "model")}",
            code,
            $"from 1 to {Models.Length}"
        );
        var values = Values
            .Where(name => stored.ContainsKey(Key(owner, name)))
            .Select(name => KeyValuePair.Create(name, (JsonNode?)stored[Key(owner, name)]));
        var entry = new JsonObject { ["model"] = Models[(int)code - 1], ["material"] = new JsonObject(values) };
        return InvalidInputException.Blame($"The file's {owner}", () =>
            new MaterialEntry(new(entry, isResult: false)).Read(1, Catalogue.BuiltIn)
        );
    }

    private static string Key(string owner, string name) => owner + char.ToUpperInvariant(name[0]) + name[1..];
}
