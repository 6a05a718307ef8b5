using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Which files are a batch's scans, and what their folders are called.</summary>
internal static partial class ScanList
{
    /// <param name="given">Files, which keep their order, and folders, whose files are taken by name. Hidden ones are left out.</param>
    /// <param name="others">Files that are no scans.</param>
    /// <param name="output">The batch's own folder, whose table is none either.</param>
    public static string[] Of(IEnumerable<string> given, string?[] others, string output)
    {
        var spared = others
            .Append(Path.Combine(output, ScanTable.Name))
            .OfType<string>()
            .Where(path => path.Length > 0)
            .Select(Inputs.Resolve)
            .ToHashSet();
        static string Padded(string name) => Digits().Replace(name, number => number.Value.PadLeft(20, '0'));
        static IEnumerable<string> Within(string path) =>
            Directory.Exists(path)
                ? Directory
                    .GetFiles(path)
                    .Where(file => Path.GetFileName(file)[0] != '.')
                    .OrderBy(Padded, StringComparer.Ordinal)
                    .ThenBy(file => file, StringComparer.Ordinal)
            : File.Exists(path) ? [path]
            : throw new InvalidInputException($"{path}: There is no such file or folder.");
        string[] paths = [.. given.SelectMany(Within).Where(path => spared.Add(Inputs.Resolve(path)))];
        return paths.Length > 0
            ? paths
            : throw new InvalidInputException($"There is no scan in {string.Join(", ", given)}. Give files, or a folder that holds some.");
    }

    /// <summary>Each file's own name, with a dash for each dot, and no first letter that a shell or a spreadsheet acts on. It depends on no other scan, so that more can be added.</summary>
    public static string[] Names(IReadOnlyList<string> paths)
    {
        string[] names =
        [
            .. paths
                .Select(path => Path.GetFileName(path).Replace('.', '-'))
                .Select(name => char.IsLetterOrDigit(name[0]) ? name : $"_{name}"),
        ];
        return
            names.Zip(paths).GroupBy(own => own.First, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1)
                is { } twins
            ? throw new InvalidInputException(
                $"{string.Join(" and ", twins.Select(own => own.Second))} would share the folder {twins.Key}. Rename one, or run two batches."
            )
            : names;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
