using System.CommandLine;

namespace Echoform;

/// <summary>Where a command writes, and the guard against writing over earlier results.</summary>
internal sealed class OutputOptions(Command command, string description, string? standard = null)
{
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

    public bool Replaces(ParseResult parsed) => parsed.GetValue(force);

    /// <summary>Refuses the file that the user named if it is an input, exists without --force, or could not be written.</summary>
    public void ClaimFile(ParseResult parsed, Inputs inputs)
    {
        string file = Path(parsed);
        inputs.Spare(file);
        if (Directory.Exists(file))
        {
            throw new InvalidInputException($"--output: {file} is a folder, and a file is to be written there.");
        }

        if (!Replaces(parsed) && File.Exists(file) && new FileInfo(file).Length > 0)
        {
            throw OutputFolder.Exists(file);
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
        return folder.Checked(own => RequireForce(parsed, own));
    }

    /// <summary>Takes the folder for an image, which would share some names with an inversion.</summary>
    public OutputFolder ClaimPictures(ParseResult parsed, Inputs inputs, string[] names) =>
        new OutputFolder(Path(parsed), command.Name, names, inputs).Checked(folder =>
        {
            var earlier = folder.Earlier;
            if (
                UnlistedFiles.IsCheckpoint(folder.PathOf(ResultFolder.CheckpointName))
                || (earlier.Files.Count > 0 && earlier.Command != command.Name)
            )
            {
                throw new InvalidInputException(
                    $"{Path(parsed)} holds an inversion, which {command.Name} never replaces. Choose another -o."
                );
            }

            RequireForce(parsed, folder);
        });

    private static string FolderOf(string file) => System.IO.Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    private void RequireForce(ParseResult parsed, OutputFolder folder)
    {
        if (!Replaces(parsed) && folder.Earlier.Files.Keys.FirstOrDefault() is { } earlier)
        {
            throw OutputFolder.Exists(folder.PathOf(earlier));
        }
    }
}
