using System.Buffers;

namespace Echoform;

/// <summary>What demo and invert show.</summary>
internal static class InversionOutput
{
    /// <summary>A Fourier impedance has too many values for a terminal. They are all in result.json.</summary>
    private const int MostValues = 7;

    private static readonly SearchValues<char> Plain = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/"
    );

    /// <summary>Names a figure, if it could be drawn.</summary>
    public static void PrintPicture(this Terminal terminal, string name, string path) =>
        terminal.Print(name, File.Exists(path) ? path : "none: see the warning");

    /// <summary>The command as a shell would need it, so that pasting it runs it and nothing else.</summary>
    public static string CommandLine(IEnumerable<string> arguments) =>
        string.Join(
            ' ',
            arguments
                .Prepend("echoform")
                .Select(argument =>
                    argument.Length > 0 && !argument.AsSpan().ContainsAnyExcept(Plain) ? argument : $"'{argument.Replace("'", "'\\''")}'"
                )
        );

    /// <summary>Runs a job under the terminal's progress display, and prints what it found.</summary>
    /// <param name="terminal">Where to print.</param>
    /// <param name="job">The job.</param>
    /// <param name="folder">The folder that it has claimed.</param>
    /// <param name="data">What to invert.</param>
    /// <param name="options">How.</param>
    /// <param name="info">What else is known of the run.</param>
    /// <param name="truth">True values to print beside the trusted ones.</param>
    public static InversionResult Run(
        this Terminal terminal,
        InversionJob job,
        OutputFolder folder,
        MeasurementSet data,
        InversionOptions options,
        RunInfo info,
        Material? truth = null
    )
    {
        var (result, written) = terminal.WithProgress(report =>
            job.Run(folder, data, options, info with { Reword = Flags.In }, Steps(report), terminal.Cancellation)
        );
        PrintSummary(terminal, folder, result, written, truth);
        return result;
    }

    public static void PrintClaims(this Terminal terminal, InversionResult result, RunInfo info)
    {
        var claims = new ClaimText(result, info);
        terminal.Print("established", claims.Established.Length > 0 ? "with 95% intervals" : "nothing");
        terminal.PrintAll(claims.Established);
        foreach (var (reason, rows) in claims.Open)
        {
            terminal.Print("open", reason);
            terminal.PrintAll(rows);
        }
    }

    private static void PrintAll(this Terminal terminal, (string Name, string Text)[] rows) =>
        Array.ForEach(rows, row => terminal.Print("  " + row.Name, row.Text));

    private static DirectProgress<InversionProgress> Steps(Terminal.StepReporter report) =>
        new(step =>
            report(
                step.Stage,
                step.Done,
                step.Total,
                $"k = {step.Latest.Wavenumber:G4}, residual {step.Latest.RelativeResidual:G3}"
                    + (step.Latest.Scene.Count > 1 ? $": {SceneText.Of(step.Latest.Scene)}" : "")
            )
        );

    private static void PrintSummary(Terminal terminal, OutputFolder folder, InversionResult result, RunInfo info, Material? truth)
    {
        foreach (string warning in result.Warnings)
        {
            terminal.Warn(warning);
        }

        terminal.PrintClaims(result, info);
        terminal.Print(result.IsUsable ? "found" : "best fit", SceneText.Of(result.Scene));
        terminal.Print("errors", "from here on, ± is one standard error of this fit alone");
        terminal.Print("model", result.Bodies.Count == 1 ? $"{result.Material.Model}. {result.ModelReason}" : result.ModelReason);
        foreach (int body in result.Scene.Indices)
        {
            string indent = result.Bodies.Count > 1 ? "  " : "";
            if (result.Bodies.Count > 1)
            {
                terminal.Print($"body {body}", $"{result.Bodies[body].Material.Model}{ValueText.Nesting(result, body)}");
            }

            foreach (var (name, text, isTrusted) in ValueText.Material(result, body, info).Take(MostValues))
            {
                terminal.Print(
                    indent + name,
                    isTrusted && truth?.Values.TryGetValue(name, out double value) == true ? $"{text.PadRight(22)} true {value:G5}" : text
                );
            }

            foreach (var (name, text) in ValueText.Geometry(result, body).Concat(ValueText.Wall(result, body, info)))
            {
                terminal.Print(indent + name, text);
            }
        }

        foreach (var (title, kind, rows) in RigText.Of(result, info))
        {
            terminal.Print(title, kind);
            terminal.PrintAll(rows);
        }

        foreach (var (name, text) in ValueText.Facts(result, info))
        {
            terminal.Print(name, text);
        }

        if (result.Material.Model.Caveat is { } caveat)
        {
            terminal.Print("note", caveat);
        }

        var (spared, made) = result.Work;
        if (spared > 0)
        {
            terminal.Print("resumed", $"{spared} of {spared + made} fits came from the checkpoint");
        }

        terminal.Print(
            "stopped",
            result.History[^1].Stop switch
            {
                _ when result.Finding.WasCutShort => "the time ran out",
                StopReason.SmallResidual => "the residual reached its tolerance",
                StopReason.ResidualStagnated => "further steps would gain nothing that matters",
                StopReason.ShapeStagnated => "the shape stopped changing",
                StopReason.MaterialStagnated => "the material stopped changing",
                _ => "the iterations ran out",
            }
        );
        terminal.Print(
            "usable",
            !result.IsUsable ? "NO: see the warning"
                : result.Warnings.Count > 0 ? "yes, with warnings"
                : "yes"
        );
        if (info.NextCommand is { } next)
        {
            terminal.Print("try next", next);
        }

        terminal.PrintPicture("picture", folder.PathOf("shape.png"));
        terminal.Print("report", folder.PathOf("report.html"));
    }
}
