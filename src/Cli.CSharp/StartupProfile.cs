using System.Runtime;

namespace Echoform;

/// <summary>
/// Has another core compile, ahead of need, the methods that the same command needed last time. The list lies in the tool's own folder.
/// Where that cannot be written, the tool only starts more slowly.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string shared, own;

    /// <summary>The runtime does not write the list atomically, so each process has a copy of its own and then renames it.</summary>
    public StartupProfile(string command)
    {
        shared = Path.Combine(AppContext.BaseDirectory, $"{command}.startup");
        own = $"{shared}.{Guid.NewGuid():N}";
        Attempt(() => File.Copy(shared, own));
        ProfileOptimization.SetProfileRoot(AppContext.BaseDirectory);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
        Attempt(() => File.Delete(own));
    }

    /// <summary>Whether the run was a typical one, whose list is worth keeping.</summary>
    public bool IsTypical { get; set; }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        Attempt(IsTypical ? () => File.Move(own, shared, overwrite: true) : () => File.Delete(own));
}

private static void Attempt(Action change)
    {
        try
        {
            change();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // There is no list yet, or the folder is not the user's.
        }
    }

    }
