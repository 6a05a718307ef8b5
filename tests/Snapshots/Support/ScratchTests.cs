using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>What a run of the tool left on its two streams.</summary>
public sealed record ToolRun(int Code, string Output, string Error);

/// <summary>Tests with an empty folder of their own, and the tool to run in it.</summary>
public abstract class ScratchTests : IDisposable
{
    private readonly string previous = Environment.CurrentDirectory;
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("echoform-test");

    /// <summary>Tests run one at a time, so each may have the working directory.</summary>
    protected ScratchTests() => Environment.CurrentDirectory = folder.FullName;

    protected static string ToolPath { get; } = Path.Combine(AppContext.BaseDirectory, "echoform.dll");

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Environment.CurrentDirectory = previous;
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs a command that is split at spaces, and then further arguments that are not.</summary>
    protected static ToolRun Run(string command, params string[] more)
    {
        using StringWriter output = new(),
            error = new();
        int code = Program.Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more], new(output, error, false, default));
        return new(code, output.ToString(), error.ToString());
    }

    protected static ToolRun Succeed(string command, params string[] more)
    {
        var run = Run(command, more);
        Assert.True(run.Code == 0, run.Error);
        return run;
    }

    /// <summary>Asserts exit code 2, one error that holds the cause, and no result: at most how the data was understood.</summary>
    protected static void Refuse(string cause, string command, params string[] more)
    {
        var run = Run(command, more);
        Assert.True(run.Code == 2, $"Exit code {run.Code}: {run.Error}");
        Assert.Contains(cause, Assert.Single(run.Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)));
        Assert.Matches(@"\A(read .*\nantennas .*\nwaves .*\n(rig .*\n)?)?\z", run.Output.ReplaceLineEndings("\n"));
    }

    /// <summary>The tool as a process of its own, after a shell's command such as "ulimit -f 16;".</summary>
    protected static ProcessStartInfo UnderLimit(string limit, string command) =>
        new("sh", ["-c", $"{limit} exec dotnet \"$0\" {command}", ToolPath])
        {
            // The runtime maps its code through a file, which a limit on the size of files would also hit.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };

    protected static string Save(string text, string name = "table.csv")
    {
        File.WriteAllText(name, text);
        return name;
    }

    protected static JsonNode Result(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "result.json")))!;

    protected static double[][] Numbers(string path) =>
        [.. File.ReadLines(path).Skip(1).Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, null)))];
}
