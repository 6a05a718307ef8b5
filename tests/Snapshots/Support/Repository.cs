namespace Echoform;

/// <summary>Places in the checkout, and the outside data that may lie beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string Fixture(string name) => Path.Combine(Root, "tests", "Snapshots", "Fixtures", name);

    public static string Outside(string name) => Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", name));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Verified.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

/// <summary>A theory that reads outside data, and shows as skipped where that is absent.</summary>
public sealed class OutsideDataTheoryAttribute : TheoryAttribute
{
    public OutsideDataTheoryAttribute() => Skip = Directory.Exists(Repository.Outside("")) ? null : "../shared/data is absent.";
}

/// <summary>A theory that needs signals and a POSIX shell.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a POSIX system." : null;
}
