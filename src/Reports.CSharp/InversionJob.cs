namespace Echoform;

/// <summary>A file of arrays.</summary>
public enum ArrayFormat
{
    /// <summary>NumPy's <c>.npz</c>.</summary>
    Npz,

    /// <summary>MATLAB's <c>.mat</c>.</summary>
    Mat,
}

/// <summary>
/// An inversion from data to a folder of results, as <c>echoform invert</c> runs it. It takes the folder, keeps a checkpoint there, and
/// writes the numbers, the figures and the report.
/// </summary>
/// <param name="folder">Where to write. It is made if need be. An input, or a file that Echoform did not write, is never replaced.</param>
public sealed class InversionJob(string folder)
{
    /// <summary>Where it writes.</summary>
    public string Folder => folder;

    /// <summary>Whether to go on from the folder's checkpoint, if it has one. The result is that of an unbroken run.</summary>
    public bool Resume { get; init; }

    /// <summary>Whether an earlier run in the folder may be removed. Otherwise it is refused, before any work.</summary>
    public bool Replace { get; init; }

    /// <summary>Whether to write <see cref="InversionResult.Explanation"/> too, as explanation.txt and explanation.csv.</summary>
    public bool Explain { get; init; }

    /// <summary>The format in which to write a <see cref="LinearisationFile"/> too, as linearisation.npz or .mat. Null writes none.</summary>
    public ArrayFormat? Export { get; init; }

    /// <summary>Hears of anything that could not be drawn. Doubts of the answer are in <see cref="InversionResult.Warnings"/>.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>The command that the folder's manifest names.</summary>
    internal string Command { get; init; } = "invert";

    /// <summary>A short run needs no checkpoint, and a timed one should not pay for it.</summary>
    internal bool KeepsCheckpoint { get; init; } = true;

    /// <summary>The name under which to keep data that has no file of its own.</summary>
    internal string? DataName { get; init; }

    /// <summary>Runs between the solve and the writing, and may add to what is known of the run.</summary>
    internal Func<InversionResult, RunInfo, RunInfo> BeforeWriting { get; init; } = (_, info) => info;

    /// <summary>Every file that <see cref="Write"/> may write.</summary>
    internal IEnumerable<string> Names =>
        [
            .. ResultFolder.Names,
            .. Report.Names,
            .. Explain ? ExplanationFiles.Names : [],
            .. new[] { DataName, ExportName }.OfType<string>(),
        ];

    /// <summary>Whether the folder holds all that a run writes last.</summary>
    internal bool IsFinished =>
        new[] { ResultFolder.CheckpointName, Report.PageName, ExportName }
            .OfType<string>()
            .Concat(Explain ? ExplanationFiles.Names : [])
            .All(name => File.Exists(Path.Combine(Folder, name)));

    private string? ExportName => Export is null ? null : $"linearisation.{Export}".ToLowerInvariant();

    /// <summary>Inverts the data and writes the folder.</summary>
    /// <param name="data">The scattered field.</param>
    /// <param name="options">Null for the defaults, which are the tool's.</param>
    /// <param name="info">The truth and the data's name, if known.</param>
    /// <param name="progress">Hears of each step, on the calling thread.</param>
    /// <param name="cancellation">Stops the work within moments, and leaves the checkpoint.</param>
    public InversionResult Run(
        MeasurementSet data,
        InversionOptions? options = null,
        RunInfo? info = null,
        IProgress<InversionProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        using var inputs = new Inputs();
        Array.ForEach(data.Recording.Origin.Files, Inputs.Note);
        using var output = Claim(inputs);
        return Run(output, data, options ?? new(), info ?? new(), progress, cancellation).Result;
    }

    /// <summary>Takes the folder. The tool does so before it reads the data, so that a refusal comes at once.</summary>
    internal OutputFolder Claim(Inputs inputs) =>
        new OutputFolder(Folder, Command, Names, inputs).Checked(output =>
        {
            var (earlier, checkpoint) = (output.Earlier, output.PathOf(ResultFolder.CheckpointName));
            bool hasCheckpoint = UnlistedFiles.IsCheckpoint(checkpoint);
            if (!hasCheckpoint && Path.Exists(checkpoint))
            {
                throw new InvalidInputException(
                    $"{checkpoint} is damaged, or is not a file that Echoform wrote. Move it away, or choose another {Setting.Folder}."
                );
            }

            // A demo's files are the same every time, so nothing is lost with them.
            bool isWelcome = Replace || (hasCheckpoint ? Resume : earlier.Command == "demo" && Command == "demo");
            if (!isWelcome && (hasCheckpoint ? ResultFolder.CheckpointName : earlier.Files.Keys.FirstOrDefault()) is { } name)
            {
                throw hasCheckpoint && KeepsCheckpoint
                    ? OutputFolder.Exists(checkpoint, $"Use {Setting.Resume} to go on from it, or {Setting.Replace} to start afresh.")
                    : OutputFolder.Exists(output.PathOf(name));
            }
        });

    /// <summary>The result, and what was written of the run beside it.</summary>
    internal (InversionResult Result, RunInfo Info) Run(
        OutputFolder output,
        MeasurementSet data,
        InversionOptions options,
        RunInfo info,
        IProgress<InversionProgress>? progress,
        CancellationToken cancellation
    )
    {
        // Input that rules an inversion out must not cost the earlier run.
        Preparation.Check(data, options);
        output.RequireRoom();
        string checkpoint = output.PathOf(ResultFolder.CheckpointName);
        OutputFile.RemoveLeftovers(checkpoint);
        if (!Resume || !File.Exists(checkpoint))
        {
            // The checkpoint goes last, since that alone can bring the rest back.
            output.Clear();
            File.Delete(checkpoint);
        }

        using var threads = Workers.Use(options.Threads);
        var result = KeepsCheckpoint
            ? Checkpoint.Reconstruct(checkpoint, data, options, progress, cancellation)
            : Inverter.Reconstruct(data, options, progress, cancellation);
        info = BeforeWriting(result, info with { BackgroundSpeed = info.BackgroundSpeed ?? data.Recording.GivenSpeed }).For(result, output);
        return (result, Write(output, result, data, info));
    }

    /// <summary>An optional file is a property, a step here, and its name in <see cref="Names"/>.</summary>
    private RunInfo Write(OutputFolder output, InversionResult result, MeasurementSet data, RunInfo info)
    {
        if (DataName is { } name)
        {
            output.Publish(staging => MeasurementFile.Write(Path.Combine(staging, name), data), ResultFolder.RunOf(result));
            info = info with { InputHash = Manifest.Hash(output.PathOf(name)) };
        }

        // The numbers go before the report: they must not depend on the pictures being drawn.
        ResultFolder.Write(output, result, info);
        if (Explain)
        {
            output.Publish(staging => ExplanationFiles.Write(staging, result.Explanation), ResultFolder.RunOf(result));
        }

        Report.Write(output, result, data, info, Warn);
        if (ExportName is { } export)
        {
            output.Publish(staging => LinearisationFile.Write(Path.Combine(staging, export), result, Warn), ResultFolder.RunOf(result));
        }

        return info;
    }
}
