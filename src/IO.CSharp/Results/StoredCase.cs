using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>An experiment's finished case. Its file is named for a hash of its key. Earlier releases stored only the key and the result.</summary>
/// <param name="Key">Everything that decides the result, but for the build.</param>
/// <param name="Result">What its script made of it.</param>
internal sealed record StoredCase(string Key, JsonNode? Result)
{
    public const string Folder = "cases",
        DataFolder = "data",
        Unnamed = "unnamed";

    private const int Version = 1;

    public int FormatVersion { get; init; } = Version;

    public string? Name { get; init; }

    public string Build { get; init; } = Unnamed;

    public double? Seconds { get; init; }

    /// <summary>The names that earlier releases would have given its file.</summary>
    public string[] Aliases { get; init; } = [];

    public static StoredCase Read(string path)
    {
        Inputs.Note(path);
        try
        {
            return
                JsonSerializer.Deserialize<StoredCase>(File.ReadAllBytes(path), JsonSerializerOptions.Web)
                    is { FormatVersion: Version, Key: not null } stored
                ? stored
                : throw new InvalidInputException(
                    $"{path}: This is not a finished case of version {Version}. A later one needs a later Echoform."
                );
        }
        catch (JsonException failure)
        {
            throw Damaged(path, failure);
        }
    }

    public static InvalidInputException Damaged(string path, Exception failure) =>
        new($"{path}: The finished case is damaged. Delete it, and it will be run again.", failure);

    public void Write(string path) => OutputFile.WriteText(path, JsonSerializer.Serialize(this, JsonSerializerOptions.Web));
}
