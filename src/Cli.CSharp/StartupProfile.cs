using System.Runtime;

namespace Echoform;

/// <summary>
/// Has another core compile, ahead of need, the methods that the first such command needed. The list lies in the user's cache.
/// Where that cannot be written, the tool only starts more slowly.
/// </summary>
/// <remarks>
/// The runtime reads a list at once and writes it again at the end, neither atomically. So it is given a folder of this process's own,
/// which exists only while a list is to be read or written.
/// </remarks>
internal sealed class StartupProfile
{
    private const string Name = "list";

    private readonly string shared,
        folder;
    private readonly bool isKnown;

    private StartupProfile(string key)
    {
        shared = Path.Combine(Cache, "echoform", $"{key}.startup");
        folder = $"{shared}.{Guid.NewGuid():N}";
        isKnown = File.GetLastWriteTimeUtc(shared) == Built;
        InFolder(own =>
        {
            if (isKnown)
            {
                File.Copy(shared, own);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Name);
        });
    }

    /// <summary>A list bears the time of the build that made it, and any other build replaces it.</summary>
    private static DateTime Built => File.GetLastWriteTimeUtc(Path.Combine(AppContext.BaseDirectory, "echoform.dll"));

    /// <summary>It is not a full path if the user has no home.</summary>
    private static string Cache =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") switch
        {
            { Length: > 0 } stated => stated,
            _ when OperatingSystem.IsWindows() => Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData),
            _ => Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
                OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache"
            ),
        };

    /// <summary>Null for a command that has no list. Each kind of input has its own, as its reader is a good part of the methods.</summary>
    public static StartupProfile? For(string[] arguments) =>
        arguments is ["invert" or "simulate", var first, ..]
        && Array.IndexOf(arguments, "--help") < 0
        && Array.IndexOf(arguments, "-h") < 0
        && Path.IsPathFullyQualified(Cache)
            ? new(arguments[0] + (Path.GetExtension(first) is { Length: <= 5 } ending ? ending : ""))
            : null;

    /// <summary>Keeps the list of a run that succeeded, if there is none yet.</summary>
    public void Keep()
    {
        if (!isKnown)
        {
            InFolder(own =>
            {
                ProfileOptimization.StartProfile(null);
                File.SetLastWriteTimeUtc(own, Built);
                File.Move(own, shared, overwrite: true);
            });
        }
    }

    private void InFolder(Action<string> work)
    {
        try
        {
            Directory.CreateDirectory(folder);
            try
            {
                work(Path.Combine(folder, Name));
            }
            finally
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception failure) when (OutputFile.IsOfTheDisk(failure))
        {
            // The folder is full or not the user's, or the runtime makes no list on a single core.
        }
    }
}
