namespace Echoform;

/// <summary>
/// One run's hold on a folder. It replaces only what the folder's manifest lists, and never an input. Files are made aside, and move in
/// once the earlier run's have gone, so that a kill at any moment leaves the files of one run only.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Aside = "earlier-run";

    private readonly string folder,
        command,
        set;
    private readonly string[] names;
    private readonly Inputs inputs;
    private readonly Stack<string> made = [];
    private readonly FileStream hold;
    private Manifest listed;
    private bool isCleared;

    /// <summary>Takes the folder until this is disposed, or the process dies.</summary>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="command">What writes.</param>
    /// <param name="names">The files that it may write.</param>
    /// <param name="inputs">What it has read, and will.</param>
    /// <param name="set">The name of files that keep apart from a folder's results, with a manifest of their own.</param>
    public OutputFolder(string folder, string command, IEnumerable<string> names, Inputs inputs, string set = "")
    {
        folder = folder.Length > 0 ? folder : ".";
        (this.folder, this.command, this.names, this.inputs, this.set) = (folder, command, [.. names], inputs, set);
        for (
            string? missing = Path.GetFullPath(folder);
            missing is not null && !Path.Exists(missing);
            missing = Path.GetDirectoryName(missing)
        )
        {
            made.Push(missing);
        }

        OutputFile.RequireWritable(PathOf("any"));
        Directory.CreateDirectory(Path.GetFullPath(folder));
        hold = Lock();
        try
        {
            RemoveStaging();
            listed = Manifest.Read(Own("json"))
                ?? (set.Length == 0 ? UnlistedFiles.OfResults(folder) : UnlistedFiles.Among(folder, this.names, command));
        }
        catch
        {
            hold.Dispose();
            throw;
        }
    }

    /// <summary>A file that the user named, and lets be replaced whoever wrote it.</summary>
    public string? Named { get; init; }

    /// <summary>The last run's files, as far as they are still as it left them.</summary>
    public Manifest Earlier => listed.Keeping(IsOwn);

    private string Staging => Own("partial");

    /// <summary>The refusal of an earlier result that the user has not said may go.</summary>
    public static InvalidInputException Exists(string path, string? remedy = null) =>
        new($"{path} already exists. {remedy ?? $"Use {Setting.Replace} to replace it, or choose another {Setting.Folder}."}");

    public string PathOf(string name) => folder == "." ? name : Path.Combine(folder, name);

    /// <summary>This name, or if it is not free to use, the first that is of name-2, name-3 and so on.</summary>
    public string FreeName(string name) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? name : $"{Path.GetFileNameWithoutExtension(name)}-{number}{Path.GetExtension(name)}")
            .First(own => !IsTaken(own) || (IsOwn(own) && !inputs.Include(PathOf(own))));

    /// <summary>Refuses if a file that the run may write is an input, or is not Echoform's.</summary>
    public void RequireRoom() => RequireRoom(names);

    /// <summary>This folder, if it has room and passes a further check. If not, it is let go.</summary>
    public OutputFolder Checked(Action<OutputFolder> check)
    {
        try
        {
            RequireRoom();
            check(this);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Removes the last run's files, but for inputs.</summary>
    public void Clear()
    {
        RequireRoom();
        Remove(_ => true);
        isCleared = true;
        Save(listed with { Command = command });
    }

    /// <summary>Has some files written into an empty folder, and then moves them in.</summary>
    /// <param name="write">Writes into the folder that it is given.</param>
    /// <param name="run">If this is the last run's too, its other files stay.</param>
    public void Publish(Action<string> write, string run = "")
    {
        Directory.CreateDirectory(Staging);
        write(Staging);
        string[] staged = [.. ResultFirst(Directory.GetFiles(Staging).Select(path => Path.GetFileName(path))).Reverse()];
        RequireRoom(staged);
        bool keepsOthers = isCleared || (run.Length > 0 && run == listed.Run);
        Remove(name => !keepsOthers || staged.Contains(name));
        isCleared = true;
        Save(
            new(
                command,
                run,
                listed
                    .Files.Concat(staged.Select(name => KeyValuePair.Create(name, Manifest.Hash(Path.Combine(Staging, name)) ?? "")))
                    .ToDictionary()
            )
        );
        foreach (string name in staged)
        {
            OutputFile.Move(Path.Combine(Staging, name), PathOf(name));
        }

        RemoveStaging();
    }

    public void Dispose()
    {
        try
        {
            RemoveStaging();
        }
        finally
        {
            hold.Dispose();
        }

        // A run that was refused leaves nothing behind.
        try
        {
            foreach (
                string path in made.Reverse().Where(path => Directory.Exists(path) && Directory.GetFileSystemEntries(path).Length == 0)
            )
            {
                Directory.Delete(path);
            }
        }
        catch (IOException)
        {
            // Another run has just taken it.
        }
    }

    /// <summary>A result goes first and comes last, so that it never stands without the files that it names.</summary>
    private static IEnumerable<string> ResultFirst(IEnumerable<string> files) => files.OrderBy(name => name != ResultFolder.ResultName);

    private string Own(string ending) => PathOf($"{(set.Length > 0 ? "." : "")}{set}.echoform.{ending}");

    private bool IsTaken(string name) => Path.Exists(PathOf(name));

    private bool IsOwn(string name) => listed.Files.TryGetValue(name, out string? hash) && hash == Manifest.Hash(PathOf(name));

    private FileStream Lock()
    {
        try
        {
            return new(Own("lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException failure) when (failure.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            // Those are "held by another" on Linux, macOS and Windows.
            throw new InvalidInputException($"Another run is writing to {PathOf(set)}. Wait for it, or write to another place.", failure);
        }
    }

    private void RequireRoom(string[] files)
    {
        foreach (string name in files.Where(IsTaken))
        {
            inputs.Spare(PathOf(name));
            if (name != Named && !IsOwn(name))
            {
                throw new InvalidInputException(
                    $"{PathOf(name)} "
                        + (
                            listed.Files.ContainsKey(name)
                                ? "has been changed since Echoform wrote it"
                                : "is not a file that Echoform wrote"
                        )
                        + ", and is never replaced. Move it away, or write to another place."
                );
            }
        }
    }

    private void Remove(Func<string, bool> isReplaced)
    {
        string[] gone = [.. ResultFirst(listed.Files.Keys).Where(name => isReplaced(name) && !inputs.Include(PathOf(name)))];
        if (gone.Length > 0 && !File.Exists(Own("json")))
        {
            // Without its result, the rest of an earlier release's folder could not be recognised after a kill.
            listed.Write(Own("json"));
        }

        string? aside = listed.Run == Manifest.Presumed ? PathOf(FreeName(Aside)) : null;
        foreach (string name in gone.Where(IsOwn))
        {
            if (aside is null)
            {
                File.Delete(PathOf(name));
            }
            else
            {
                File.Move(PathOf(name), Path.Combine(Directory.CreateDirectory(aside).FullName, name));
            }
        }

        listed = listed.Keeping(name => !gone.Contains(name));
    }

    private void Save(Manifest manifest)
    {
        listed = manifest;
        if (manifest.Files.Count > 0)
        {
            manifest.Write(Own("json"));
        }
        else
        {
            File.Delete(Own("json"));
        }
    }

    private void RemoveStaging()
    {
        if (Directory.Exists(Staging))
        {
            Directory.Delete(Staging, recursive: true);
        }
    }
}
