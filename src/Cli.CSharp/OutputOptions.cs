using System.CommandLine;

namespace Echoform;

/// <summary>Where a command writes, and the guard against writing over earlier results.</summary>
internal sealed class OutputOptions(Command command, string description, string? standard = null)
{
    public const string CheckpointName = "checkpoint.bin";

    private const string Remedy = "Use --force to replace it, or choose another -o.";

    private readonly Option<string> output = command.AddOption<string>(
        "--output",
        description + (standard is null ? "" : $" [default: {standard}]"),
        standard is null
    );
    private readonly Option<bool> force = command.AddOption<bool>(
        "--force",
        "Replace Echoform's earlier results, or the file that -o names. Never an input."
    );

    public string Path(ParseResult parsed) =>
        (parsed.GetValue(output) ?? standard) is { Length: > 0 } path
            ? path
            : throw new InvalidInputException("--output: The path is empty.");

    /// <summary>Refuses the file that the user named if it is an input, exists without --force, or could not be written.</summary>
    public void ClaimFile(ParseResult parsed, Inputs inputs)
    {
        string file = Path(parsed);
        inputs.Spare(file);
        if (Directory.Exists(file))
        {
            throw new InvalidInputException($"--output: {file} is a folder, and a file is to be written there.");
        }

        if (!parsed.GetValue(force) && File.Exists(file) && new FileInfo(file).Length > 0)
        {
            throw new InvalidInputException($"{file} already exists. {Remedy}");
        }

        OutputFile.RequireWritable(file);
    }

    /// <summary>Takes a set of files that go together, and keep apart from any other results in their folder.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="inputs">What the command reads.</param>
    /// <param name="first">The path of the file that the set is named for.</param>
    /// <param name="names">The files to be written into that one's folder.</param>
    public OutputFolder ClaimSet(ParseResult parsed, Inputs inputs, string first, string[] names)
    {
        var folder = new OutputFolder(FolderOf(first), command.Name, names, inputs, System.IO.Path.GetFileName(first))
        {
            Named = FolderOf(Path(parsed)) == FolderOf(first) ? System.IO.Path.GetFileName(Path(parsed)) : null,
        };
        return Checked(folder, () => RequireForce(parsed, folder, folder.Earlier.Files.Keys.FirstOrDefault(), Remedy));
    }

    /// <summary>Takes the folder for an inversion or an image, which would share some names.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="inputs">What the command reads.</param>
    /// <param name="names">The files that it may write.</param>
    /// <param name="resumes">Whether it goes on from the checkpoint, if there is one.</param>
    public OutputFolder ClaimResults(ParseResult parsed, Inputs inputs, string[] names, bool resumes = false)
    {
        var folder = new OutputFolder(Path(parsed), command.Name, names, inputs);
        return Checked(folder, () =>
        {
            var (earlier, checkpoint) = (folder.Earlier, folder.PathOf(CheckpointName));
            bool hasCheckpoint = UnlistedFiles.IsCheckpoint(checkpoint);
            if (!names.Contains(ResultFolder.ResultName))
            {
                if (hasCheckpoint || (earlier.Files.Count > 0 && earlier.Command != command.Name))
                {
                    throw new InvalidInputException(
                        $"{Path(parsed)} holds an inversion, which {command.Name} never replaces. Choose another -o."
                    );
                }
            }
            else if (!hasCheckpoint && System.IO.Path.Exists(checkpoint))
            {
                throw new InvalidInputException(
                    $"{checkpoint} is damaged, or is not a file that Echoform wrote. Move it away, or choose another -o."
                );
            }

            if (hasCheckpoint ? !resumes : !(earlier.Command == "demo" && command.Name == "demo"))
            {
                RequireForce(
                    parsed,
                    folder,
                    hasCheckpoint ? CheckpointName : earlier.Files.Keys.FirstOrDefault(),
                    hasCheckpoint && command.Name == "invert" ? "Use --resume to go on from it, or --force to start afresh." : Remedy
                );
            }
        });
    }

    private static string FolderOf(string file) => System.IO.Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    private static OutputFolder Checked(OutputFolder folder, Action check)
    {
        try
        {
            folder.RequireRoom();
            check();
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    private void RequireForce(ParseResult parsed, OutputFolder folder, string? earlier, string remedy)
    {
        if (earlier is not null && !parsed.GetValue(force))
        {
            throw new InvalidInputException($"{folder.PathOf(earlier)} already exists. {remedy}");
        }
    }
}
