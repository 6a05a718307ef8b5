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
    private readonly Option<bool> force = command.AddOption<bool>("--force", "Replace earlier results.");

    public bool IsForced(ParseResult parsed) => parsed.GetValue(force);

    public string Path(ParseResult parsed) =>
        (parsed.GetValue(output) ?? standard) is { Length: > 0 } path
            ? path
            : throw new InvalidInputException("--output: The path is empty.");

    /// <summary>Refuses, before any work is done, files that exist or could not be written.</summary>
    public void Claim(
        ParseResult parsed,
        IEnumerable<string> files,
        bool mayReplace = false,
        string remedy = "Use --force to replace it, or choose another -o."
    )
    {
        foreach (string file in files)
        {
            if (Directory.Exists(file))
            {
                throw new InvalidInputException($"--output: {file} is a folder, and a file is to be written there.");
            }

            if (!mayReplace && !IsForced(parsed) && File.Exists(file) && new FileInfo(file).Length > 0)
            {
                throw new InvalidInputException($"{file} already exists. {remedy}");
            }

            string? folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(file));
            while (folder is not null && !Directory.Exists(folder))
            {
                folder = File.Exists(folder)
                    ? throw new InvalidInputException($"--output: {folder} is a file, and a folder is needed there.")
                    : System.IO.Path.GetDirectoryName(folder);
            }

            try
            {
                File.Create(System.IO.Path.Combine(folder ?? "", System.IO.Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose)
                    .Dispose();
            }
            catch (Exception failure) when (failure is UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException)
            {
                throw new InvalidInputException($"--output: Nothing can be written in {folder}. Choose another place.", failure);
            }
        }
    }
}
