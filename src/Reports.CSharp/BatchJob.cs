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

    /// <inheritdoc cref="InversionJob.Explain"/>
    public bool Explain { get; init; }

    /// <inheritdoc cref="InversionJob.Export"/>
    public ArrayFormat? Export { get; init; }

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
        BatchScan[] all = [.. List()];
        ScanTable.Publish(output, all);
        for (int index = 0; index < all.Length; index++)
        {
            if (IsDue(all[index]))
            {
                all[index] = Invert(index, Follow ? all[..index].LastOrDefault(scan => scan.IsUsable) : null, cancellation);
                ScanTable.Publish(output, all);
            }

            progress?.Report(all[index]);
        }

        return Told(all);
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
        var scan = Visit(index, null);
        return Told([IsDue(scan) ? Invert(index, null, cancellation) : scan])[0];
    }

    /// <summary>How far each scan has got. Nothing is inverted or written.</summary>
    public IReadOnlyList<BatchScan> List() => [.. Enumerable.Range(0, Paths.Count).Select(index => Visit(index, null))];

    /// <summary>Writes scans.csv from the scans as they stand.</summary>
    public IReadOnlyList<BatchScan> Collect()
    {
        using var inputs = new Inputs();
        using var output = Claim(inputs);
        BatchScan[] all = [.. List()];
        ScanTable.Publish(output, all);
        return Told(all);
    }

    private OutputFolder Claim(Inputs inputs)
    {
        Array.ForEach([.. Paths], Inputs.Note);
        return new OutputFolder(folder, "batch", [ScanTable.Name], inputs, ScanTable.Name).Checked(_ => { });
    }

    /// <summary>A scan that the time limit cut short goes on from its checkpoint.</summary>
    private static bool IsDue(BatchScan scan) =>
        scan.State == ScanState.Waiting || scan.Answer?.Text("cause") == ResultSummary.NameOf(Cause.OutOfTime);

    private BatchScan[] Told(BatchScan[] all)
    {
        foreach (string message in all.Select(scan => scan.Message).OfType<string>())
        {
            Warn?.Invoke(message);
        }

        foreach (
            var (build, count) in all.Select(scan => scan.Answer?.Build)
                .OfType<string>()
                .Where(build => build != BuildInfo.Name)
                .CountBy(build => build)
        )
        {
            Warn?.Invoke(
                $"{count} of the results are of build {build}, and this is {BuildInfo.Name}. {Setting.Replace} inverts them again."
            );
        }

        return all;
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
                InputHash = Manifest.Hash(Inputs.Resolve(path)),
                InputWarnings = warnings,
            }
        );
    }

    private InversionJob JobOf(int index) =>
        new(Folders[index])
        {
            Resume = !Replace,
            Replace = Replace,
            Explain = Explain,
            Export = Export,
            Warn = Warn,
        };

    private BatchScan Invert(int index, BatchScan? last, CancellationToken cancellation) => Visit(index, (data, options, info) =>
        {
            var guess = last is null ? null : SceneFile.ReadWith(options.DefinedModels, Path.Combine(last.Folder, ResultFolder.ResultName));
            JobOf(index).Run(data, options with { Guess = guess }, info with { Reword = Reword }, null, cancellation);
        });

    /// <summary>Reads a scan, and inverts it if asked. It is finished if its files stand beside a checkpoint of this data and these options.</summary>
    private BatchScan Visit(int index, Action<MeasurementSet, InversionOptions, RunInfo>? invert)
    {
        var (path, own) = (Paths[index], Folders[index]);
        try
        {
            var (data, options, info) = (Prepare ?? Read)(path);
            _ = Replace ? null : Checkpoint.Open(Path.Combine(own, ResultFolder.CheckpointName), data, options, out _);
            invert?.Invoke(data, options, info);
            return invert is null && (Replace || !JobOf(index).IsFinished)
                ? new(path, own, ScanState.Waiting)
                : new(path, own, ScanState.Finished) { Answer = StoredAnswer.Read(Path.Combine(own, ResultFolder.ResultName)) };
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or IOException or UnauthorizedAccessException))
        {
            string message =
                failure is InvalidInputException
                    ? failure.Message
                    : $"An internal fault ({failure.GetType().Name}: {failure.Message}). Please report it.";
            return new(
                path,
                own,
                ScanState.Failed,
                Reword(message.Contains(path, StringComparison.Ordinal) ? message : $"{path}: {message}")
            );
        }
    }
}
