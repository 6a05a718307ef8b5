using System.CommandLine;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;

namespace Echoform;

internal static class Program
{
    /// <summary>The exit codes. The last is for an unusable answer under --strict, and for runs that differ.</summary>
    public const int Failure = 1,
        BadInput = 2,
        Rejected = 3;

    /// <summary>SIGXFSZ, which would otherwise kill the process when a file outgrows its quota.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var trace = new Option<bool>("--stack-trace")
        {
            Description = "After an error, print where in the code it arose.",
            Recursive = true,
        };
        var root = new RootCommand("Recovers the shapes and materials of 2-D bodies from the waves that they scatter.")
        {
            new DemoCommand(terminal),
            new SimulateCommand(terminal),
            new InvertCommand(terminal, arguments),
            new ImageCommand(terminal),
            new FieldCommand(terminal),
            new ConvertCommand(terminal),
            new BatchCommand(terminal, arguments),
            new PlanCommand(terminal, arguments),
            new CompareCommand(terminal),
            new VerifyCommand(terminal),
            trace,
        };
        root.Options.OfType<VersionOption>().Single().Action = new PrintBuild();
        try
        {
            // Without response files, a path may start with @.
            var parsed = root.Parse(
                arguments.Length > 0 ? arguments : ["--help"],
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
            {
                string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
                throw new InvalidInputException(
                    $"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See 'echoform{command} --help'."
                );
            }

            return parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (Exception failure)
        {
            terminal.Error.WriteLine(
                "error: "
                    + Terminal.Printable(
                        failure switch
                        {
                            OperationCanceledException =>
                                "Interrupted. An inversion goes on from its checkpoint with --resume, and a batch by itself.",
                            InvalidInputException or IOException or UnauthorizedAccessException => Flags.In(failure.Message),
                            OutOfMemoryException => "Out of memory. Use fewer or lower frequencies (--k-max), or a larger machine.",
                            _ => $"An internal fault ({failure.GetType().Name}: {failure.Message}). Please report it, "
                                + $"with the command, its input, and what it prints with {trace.Name}.",
                        }
                    )
            );
            if (failure is InvalidInputException { Remedy: { } remedy })
            {
                string missing = string.Join(' ', remedy.Changes.SelectMany(Flags.Arguments));
                terminal.Error.WriteLine(Terminal.Printable($"try: {InversionOutput.CommandLine(arguments)} {missing}"));
            }

            if (arguments.Contains(trace.Name))
            {
                Array.ForEach($"{failure}".Split(Environment.NewLine), line => terminal.Error.WriteLine(Terminal.Printable(line)));
            }

            return failure is InvalidInputException ? BadInput : Failure;
        }
    }

    private static int Main(string[] arguments)
    {
        // This comes first, as the start-up list is a file too.
        using var onQuota = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        var profile = StartupProfile.For(arguments);
        using var interruption = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            // The first signal asks the work to stop at its next safe point. A second one is obeyed at once.
            signal.Cancel = !interruption.IsCancellationRequested;
            interruption.Cancel();
        }

        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        using var heartbeat = new Heartbeat(Console.Error, TimeProvider.System);
        int code = Run(
            arguments,
            new(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected, interruption.Token) { Heartbeat = heartbeat }
        );
        if (code == 0)
        {
            profile?.Keep();
        }

        return code;
    }

    private sealed class PrintBuild : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(BuildInfo.Name);
            return 0;
        }
    }
}
