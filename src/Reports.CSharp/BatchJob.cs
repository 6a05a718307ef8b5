namespace Echoform;

/// <summary>How far a batch has got with one scan.</summary>
public enum ScanState
{
    /// <summary>It has no result yet.</summary>
    Waiting,

    /// <summary>It has one, usable or not.</summary>
    Finished,

    /// <summary>Its file, or the run that is in its folder, was refused.</summary>
    Failed,
}

/// <summary>One scan of a batch.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Folder">Where its results go.</param>
/// <param name="State">How far it has got.</param>
/// <param name="Message">Why it failed, if it did.</param>
public sealed record BatchScan(string Path, string Folder, ScanState State, string? Message = null)
{
    /// <summary>Whether it has a result that is usable.</summary>
    public bool IsUsable => Answer?.IsUsable == true;

    internal StoredAnswer? Answer { get; init; }
}

/// <summary>
/// Many scans, each inverted into a folder of its own, with one table of them all. It is <c>echoform batch</c>. A second run goes on
/// where the first was stopped, and a scan that is refused does not stop the others.
/// </summary>
/// <param name="folder">Where to write.</param>
/// <param name="scans">Files, and folders whose files are each a scan.</param>
public sealed class BatchJob(string folder, IEnumerable<string> scans)
{
    /// <summary>What a file leaves unsaid. The reference and the antennas' table are no scans, even in the scans' folder.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>How to invert each.</summary>
    public InversionOptions Options { get; init; } = new();

    /// <summary>Whether to try the last usable answer first. It binds nothing: if the scene has changed, the search goes on as usual.</summary>
    public bool Follow { get; init; }

    /// <summary>Whether to invert every scan afresh, finished or not.</summary>
    public bool Replace { get; init; }

    /// <summary>Hears of a scan that failed, and of anything that could not be drawn.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>The scans in their order, which is that of their names with numbers by their size.</summary>
    public IReadOnlyList<string> Paths => field ??= ScanList.Of(scans, [Reading.Reference, Reading.Antennas, .. Others], folder);

    /// <summary>Further files that are inputs, and no scans.</summary>
    internal string?[] Others { get; init; } = [];

    /// <summary>A front end's own way to read a scan, and to say how it is inverted.</summary>
    internal Func<string, (MeasurementSet Data, InversionOptions Options, RunInfo Info)>? Prepare { get; init; }

    internal Func<string, string> Reword { get; init; } = message => message;

    private string[] Folders => field ??= [.. ScanList.Names(Paths).Select(name => Path.Combine(folder, name))];

    /// <summary>Inverts the scans that are not finished, and writes scans.csv after each.</summary>
    /// <param name="progress">Hears of each scan when it is done.</param>
    /// <param name="cancellation">Stops the work within moments, and leaves the checkpoint.</param>
    public IReadOnlyList<BatchScan> Run(IProgress<BatchScan>? progress = null, CancellationToken cancellation = default)
    {
        InvalidInputException.Require(
            !Follow || Options is { Method: Method.Joint, InitialScene: null, InitialShape: null },
            "Following the last scan",
            "asked for beside a start or the paper's method",
            "left out then"
        );
        using var inputs = new Inputs();
        using var output = Claim(inputs);
        BatchScan[] all = [.. Paths.Zip(Folders, (path, own) => new BatchScan(path, own, ScanState.Waiting))];
        for (int index = 0; index < all.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isNew = false;
            all[index] = Visit(index, (data, options, info) =>
            {
                isNew = true;
                var last = Follow ? all[..index].LastOrDefault(scan => scan.IsUsable) : null;
                var guess = last is null
                    ? null
                    : SceneFile.ReadWith(options.DefinedModels, Path.Combine(last.Folder, ResultFolder.ResultName));
                Invert(index, data, options with { Guess = guess }, info, cancellation);
            });
            Tell(all[index]);
            progress?.Report(all[index]);
            if (isNew || index == all.Length - 1)
            {
                ScanTable.Publish(output, all);
            }
        }

        return all;
    }

    /// <summary>Inverts one scan if it is not finished, as a task of a job array does. It writes no table.</summary>
    /// <param name="index">Its place in <see cref="Paths"/>.</param>
    /// <param name="cancellation">Stops the work within moments, and leaves the checkpoint.</param>
    public BatchScan RunOne(int index, CancellationToken cancellation = default)
    {
        InvalidInputException.Require(index >= 0 && index < Paths.Count, "The scan's number", index, $"from 0 to {Paths.Count - 1}");
        InvalidInputException.Require(
            !Follow,
            "Following the last scan",
            "asked for one scan alone",
            "left out: it needs the scans in turn"
        );
        return Tell(Visit(index, (data, options, info) => Invert(index, data, options, info, cancellation)));
    }

    /// <summary>How far each scan has got. Nothing is inverted or written.</summary>
    public IReadOnlyList<BatchScan> List() => [.. Enumerable.Range(0, Paths.Count).Select(index => Visit(index, null))];

    /// <summary>Writes scans.csv from the scans as they stand.</summary>
    public IReadOnlyList<BatchScan> Collect()
    {
        using var inputs = new Inputs();
        using var output = Claim(inputs);
        BatchScan[] all = [.. List().Select(Tell)];
        ScanTable.Publish(output, all);
        return all;
    }

    private OutputFolder Claim(Inputs inputs)
    {
        Array.ForEach([.. Paths], Inputs.Note);
        return new OutputFolder(folder.Length > 0 ? folder : ".", "batch", [ScanTable.Name], inputs, ScanTable.Name).Checked(_ => { });
    }

    private BatchScan Tell(BatchScan scan)
    {
        if (scan.Message is { } message)
        {
            Warn?.Invoke(message);
        }

        return scan;
    }

    private (MeasurementSet, InversionOptions, RunInfo) Read(string path)
    {
        List<string> warnings = [];
        var data = MeasurementFile.Read(path, Reading, warnings.Add);
        return (
            data,
            Options,
            new()
            {
                InputName = Path.GetFileName(path),
                InputHash = Manifest.Hash(path),
                InputWarnings = warnings,
            }
        );
    }

    private void Invert(int index, MeasurementSet data, InversionOptions options, RunInfo info, CancellationToken cancellation) =>
        new InversionJob(Folders[index])
        {
            Resume = !Replace,
            Replace = Replace,
            Warn = Warn,
        }.Run(data, options, info with { Reword = Reword }, null, cancellation);

    /// <summary>A scan is finished if its report, which is written last, stands beside a checkpoint of this data and these options.</summary>
    private BatchScan Visit(int index, Action<MeasurementSet, InversionOptions, RunInfo>? invert)
    {
        var (path, own) = (Paths[index], Folders[index]);
        try
        {
            var (data, options, info) = (Prepare ?? Read)(path);
            string checkpoint = Path.Combine(own, ResultFolder.CheckpointName);
            _ = Replace ? null : Checkpoint.Open(checkpoint, data, options, out _);
            if (Replace || !File.Exists(checkpoint) || !File.Exists(Path.Combine(own, Report.PageName)))
            {
                if (invert is null)
                {
                    return new(path, own, ScanState.Waiting);
                }

                invert(data, options, info);
            }

            return new(path, own, ScanState.Finished) { Answer = StoredAnswer.Read(Path.Combine(own, ResultFolder.ResultName)) };
        }
        catch (InvalidInputException failure)
        {
            return new(
                path,
                own,
                ScanState.Failed,
                Reword(failure.Message.Contains(path, StringComparison.Ordinal) ? failure.Message : $"{path}: {failure.Message}")
            );
        }
    }
}
