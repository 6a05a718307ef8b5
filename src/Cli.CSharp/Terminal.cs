using Spectre.Console;

namespace Echoform;

/// <summary>Where a command speaks: results to the output, progress and warnings to the error stream.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive, CancellationToken cancellation)
{
    private readonly List<string> warnings = [];
    private bool showsBar;

    /// <summary>Reports a step: its stage, how many of how many are done, and a few words on it.</summary>
    public delegate void StepReporter(string stage, int done, int total, string detail);

    public Heartbeat? Heartbeat { get; init; }

    public TextWriter Output => output;

    public TextWriter Error => error;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The warnings so far.</summary>
    public string[] Warnings => [.. warnings];

    /// <summary>Text from a file or its name must not be able to steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    public void Warn(string message)
    {
        warnings.Add(message);
        if (!showsBar)
        {
            Show(message);
        }
    }

    public void Print(string name, string text) => output.WriteLine($"{name.PadRight(18)} {Printable(Flags.In(text))}");

    /// <summary>Runs work under a bar for each stage, or with a plain line for each step when this is not a terminal.</summary>
    public T WithProgress<T>(Func<StepReporter, T> work)
    {
        if (!isInteractive)
        {
            return work(
                (stage, done, total, detail) =>
                {
                    Heartbeat?.Postpone();
                    error.WriteLine($"{stage} [{done}/{total}] {detail}");
                }
            );
        }

        // The bar has a clock of its own, and a line would tear it, so warnings wait until it has gone.
        Heartbeat?.Pause();
        int shown = warnings.Count;
        showsBar = true;
        try
        {
            return UnderBar(work);
        }
        finally
        {
            showsBar = false;
            warnings[shown..].ForEach(Show);
            Heartbeat?.Postpone();
        }
    }

    private void Show(string warning) => error.WriteLine("warning: " + Printable(Flags.In(warning)));

    private T UnderBar<T>(Func<StepReporter, T> work)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes }
        );
        return console
            .Progress()
            .AutoClear(true)
            .HideCompleted(true)
            .Columns(
                new TaskDescriptionColumn { Alignment = Justify.Left },
                new ProgressBarColumn { Width = 20 },
                new PercentageColumn(),
                new ElapsedTimeColumn()
            )
            .Start(context =>
            {
                var bar = context.AddTask("Starting");
                return work(
                    (stage, done, total, detail) =>
                    {
                        // The bar stays just short of full, so that it remains on screen for the next stage.
                        (bar.Description, bar.MaxValue, bar.Value) = (Markup.Escape($"{stage}: {detail}"), total + 0.001, done);
                    }
                );
            });
    }
}

/// <summary>Reports on the calling thread and in order, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class DirectProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
