using System.CommandLine;

namespace Echoform;

internal sealed class PlanCommand : Command
{
    /// <summary>A sweep with no values takes these multiples of the rig's own.</summary>
    private static readonly double[] Multiples = [0.25, 0.5, 1, 2, 4];

    public PlanCommand(Terminal terminal, string[] arguments)
        : base("plan", "Foretells the interval of each claim from a scene, a layout and the noise, before the rig is built.")
    {
        var obstacle = new ObstacleOptions(this);
        var layout = new LayoutOptions(this);
        var output = new OutputOptions(this, "The folder to write.", "echoform-plan");
        var noise = this.AddOption<double>(
            "--noise",
            "The noise's standard deviation, as a share of each frequency's largest modulus.",
            required: true
        );
        var sweep = this.AddOption<string>(
            "--sweep",
            "antennas, band or noise; with values if you like, as antennas=8,16,32 or band=2:2:8, in k."
        );
        var settings = new Settings<PlanOptions>(this, options => options.Validate())
            .Add<string>(
                "--calibrate",
                "The gains that will be unknown: auto, none, frequency or antenna. [default: auto]",
                (options, name) => options with { Calibration = Parsing.Choice<Calibration>(name) }
            )
            .Add<string>("--walls", "What invert will be told of the walls. [default: auto]", (options, name) =>
                options with
                {
                    Walls = Parsing.Choice<Walls>(name),
                }
            )
            .Add<string>("--constrain", "The values that invert will hold or bound.", (options, text) =>
                options with
                {
                    Constraints = OptionText.Constraints(text),
                }
            )
            .Add<int>("--threads", "The most threads to use. [default: all cores]", (options, count) => options with { Threads = count });
        var reading = ReadSettings.AddTo(this);
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            var options = new PlanOptions { Noise = parsed.GetValue(noise) };
            options.Validate();
            (options, var readOptions) = (settings.Read(parsed, options), reading.Read(parsed, new()));
            var (rows, ring) = (layout.Rows(parsed, readOptions, terminal), layout.Ring(parsed));
            var scene = obstacle.Scene(parsed, terminal, rows.Wavenumbers[^1], readOptions.BackgroundSpeed, ring is null ? rows : null);

            // As in invert, the flag says that the ground's material is not known.
            if (scene.Background.Ground is { } ground && parsed.GetResult("--ground") is not null)
            {
                scene = scene.With(scene.Background with { Ground = ground with { IsFitted = true } });
            }

            var job = new PlanJob(output.Path(parsed))
            {
                Replace = output.Replaces(parsed),
                Warn = terminal.Warn,
                Sweep = parsed.GetValue(sweep) is { } text
                    ? InvalidInputException.Blame(sweep.Name, () => SweepOf(text, rows, ring, options.Noise))
                    : null,
            };
            var info = new RunInfo { Command = InversionOutput.CommandLine(arguments), Reword = Flags.In };
            var (forecast, swept) = job.Run(scene, rows, options, info, inputs, terminal.Cancellation);
            Array.ForEach([.. forecast.Warnings], terminal.Warn);
            terminal.Print("to expect", "about the true values, if the search finds the scene");
            terminal.PrintClaims(forecast.Result, PlanJob.InfoFor(forecast, info));
            terminal.Print("usable", forecast.IsUsable ? "yes" : "NO: see the warning");
            foreach (var (value, own) in (job.Sweep?.Values ?? []).Zip(swept))
            {
                terminal.Print(
                    $"  {job.Sweep!.Name} {value:G4}",
                    $"{(own.IsUsable ? "usable" : "not usable")}; {own.Claims.Count(claim => claim.IsEstablished)} of {own.Claims.Count} claims established"
                        + (own.Bent.Count > 0 ? "; a valley is bent" : "")
                );
            }

            terminal.Print("report", Path.Combine(output.Path(parsed), PlanJob.PageName));
        });
    }

    private static PlanSweep SweepOf(string text, MeasurementSet rows, Layout? ring, double noise)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        var given = parts is [_, var values] ? Parsing.Range(values) : null;
        int count = rows.Frequencies.Max(data => Math.Max(data.Sources.Length, data.Receivers.Length));
        double[] Shares(double whole) => [.. Enumerable.Range(1, Multiples.Length).Select(step => whole * step / Multiples.Length)];
        static int Whole(double value) =>
            double.IsInteger(value)
                ? int.CreateSaturating(value)
                : throw new InvalidInputException($"{value} antennas are no whole number.");
        return Parsing.Choice<Func<PlanSweep>>(
            parts[0],
            ("antennas", () =>
                PlanSweep.Antennas(
                    given?.Select(Whole)
                        ?? (ring is null ? Shares(count) : Multiples[..^1].Select(multiple => multiple * count)).Select(own =>
                            Math.Max(3, (int)own)
                        ),
                    ring
                )
            ),
            ("band", () =>
                PlanSweep.Band(given ?? Shares(rows.Wavenumbers.Count).Select(own => rows.Wavenumbers[(int)Math.Ceiling(own) - 1]))
            ),
            ("noise", () => PlanSweep.Noise(given ?? Multiples.Select(multiple => Math.Min(multiple * noise, PlanOptions.MostNoise))))
        )();
    }
}
