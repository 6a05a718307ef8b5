using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Echoform;

/// <summary>
/// A record, such as the options, as the text that work is stored under: <c>method = Paper, paper.iterations = 10</c>. Defaults are left
/// out, so a new property changes no key. To rename one, or to change its default, needs a migration.
/// </summary>
internal static class RecordKey
{
    /// <summary>A longer value, such as a wall, is hashed: users see keys in messages.</summary>
    private const int LongestValue = 32;

    public static string Of<T>(T record) => Join(Changes(record));

    /// <summary>Each value that is not the default, under its path.</summary>
    public static IEnumerable<(string Name, string Value)> Changes<T>(T record) =>
        Flatten("", JsonSerializer.SerializeToElement(record, StoredRecords.Writing));

    public static string Join(IEnumerable<(string Name, string Value)> changes) =>
        string.Join(
            ", ",
            changes.Select(change => $"{change.Name} = {change.Value}").Order(StringComparer.Ordinal).DefaultIfEmpty("the defaults")
        );

    private static IEnumerable<(string, string)> Flatten(string path, JsonElement holder) =>
        holder
            .EnumerateObject()
            .SelectMany(entry =>
                entry.Value.ValueKind == JsonValueKind.Object && entry.Value.GetPropertyCount() > 0
                    ? Flatten($"{path}{entry.Name}.", entry.Value)
                    : [(path + entry.Name, Short(entry.Value.ToString()))]
            );

    private static string Short(string value) =>
        value.Length <= LongestValue ? value : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(value)))[..LongestValue];
}
