using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>The files that one run wrote into a folder. Only a file that still has its hash is Echoform's to replace.</summary>
/// <param name="Command">What wrote them.</param>
/// <param name="Run">What tells this run from others of that command; empty if nothing does.</param>
/// <param name="Files">The SHA-256 of each, by its name.</param>
internal sealed record Manifest(string Command, string Run, Dictionary<string, string> Files)
{
    /// <summary>
    /// The run of files that were only recognised by their looks. They may have been edited, so they are moved aside and not deleted.
    /// </summary>
    public const string Presumed = "presumed";

    private const int Version = 1;

    /// <summary>Null for what is no plain file. Echoform makes no links.</summary>
    public static string? Hash(string path)
    {
        if (new FileInfo(path) is not { Exists: true, LinkTarget: null, Length: > 0 })
        {
            return null;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Null if there is none, or it is damaged.</summary>
    public static Manifest? Read(string path)
    {
        try
        {
            if (
                !File.Exists(path)
                || JsonNode.Parse(File.ReadAllText(path)) is not JsonObject root
                || (int?)root["formatVersion"] is not { } version
            )
            {
                return null;
            }

            InvalidInputException.Require(
                version <= Version,
                $"The version of {path}",
                version,
                $"{Version}: a later one needs a later Echoform, or another folder"
            );
            var files = (root["files"]?.AsObject() ?? []).Where(file => file.Key == Path.GetFileName(file.Key));
            return new(
                (string?)root["command"] ?? "",
                (string?)root["run"] ?? "",
                files.ToDictionary(file => file.Key, file => (string?)file.Value ?? "")
            );
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public void Write(string path)
    {
        var root = new JsonObject
        {
            ["formatVersion"] = Version,
            ["command"] = Command,
            ["build"] = BuildInfo.Name,
            ["run"] = Run,
            ["files"] = new JsonObject(
                Files.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => KeyValuePair.Create(file.Key, (JsonNode?)file.Value))
            ),
        };
        OutputFile.WriteJson(path, root);
    }

    public Manifest Keeping(Func<string, bool> isKept) => this with { Files = Files.Where(file => isKept(file.Key)).ToDictionary() };
}
