using System.Collections.Concurrent;

namespace Echoform;

/// <summary>The files that were read while this was open, however they were named or reached, so that none is written over.</summary>
internal sealed class Inputs : IDisposable
{
    /// <summary>The system's own limit on the links in a path.</summary>
    private const int MostLinks = 40;

    private static readonly AsyncLocal<Inputs?> Innermost = new();

    private readonly Inputs? outer = Innermost.Value;
    private readonly ConcurrentDictionary<string, bool> paths = new(
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
    );

    public Inputs() => Innermost.Value = this;

    public string[] Paths => [.. paths.Keys];

    public static void Note(string path)
    {
        for (var open = Innermost.Value; open is not null; open = open.outer)
        {
            open.paths[Resolve(path)] = true;
        }
    }

    /// <summary>The full path with every link in it followed. It need not exist.</summary>
    public static string Resolve(string path)
    {
        int links = 0;
        string Follow(string from, string rest)
        {
            string root = Path.GetPathRoot(rest) ?? "",
                reached = root.Length > 0 ? root : from;
            foreach (string part in rest[root.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries))
            {
                string next = Path.GetFullPath(Path.Combine(reached, part));
                reached = new FileInfo(next).LinkTarget is { } target && ++links <= MostLinks ? Follow(reached, target) : next;
            }

            return reached;
        }

        return Follow("", Path.GetFullPath(path));
    }

    public bool Include(string path) => File.Exists(path) && paths.ContainsKey(Resolve(path));

    /// <summary>Refuses to have a file written if it is one of these.</summary>
    public void Spare(string path)
    {
        if (Include(path))
        {
            throw new InvalidInputException($"{path} is an input of this run, and would be replaced. Write to another place.");
        }
    }

    public void Dispose() => Innermost.Value = outer;
}
