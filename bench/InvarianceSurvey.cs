using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>
/// The built tool, from a file to the written report, on problems that are each posed again in ways that must not matter. The answers must
/// agree with the plain one, and that one with the truth.
/// </summary>
internal sealed class InvarianceSurvey(string folder)
{
    private static readonly (string Name, Func<Dice, Scene> Draw, Func<MeasurementSet> Layout, double Noise)[] Families =
    [
        (
            "weak bodies at one frequency",
            RandomScenes.Weak,
            () =>
                new Layout
                {
                    Directions = 16,
                    Receivers = 32,
                    Radius = 4,
                }.At([8]),
            0.005
        ),
        ("bodies in a ring", RandomScenes.Apart, () => SceneTrial.Antennas(Trial.HalfSteps(6), 24), 0.01),
        ("a thin wall", RandomScenes.ThinWall, () => SceneTrial.Antennas(Trial.HalfSteps(6), 24), 0.005),
        (
            "a far field",
            RandomScenes.Apart,
            () =>
                new Layout
                {
                    Directions = 24,
                    Receivers = 32,
                    Radius = double.PositiveInfinity,
                }.At(Trial.HalfSteps(6)),
            0.01
        ),
        ("nested bodies", RandomScenes.Nested, () => SceneTrial.Ring(Trial.HalfSteps(7), 24, 32), 0.01),
    ];

    public void Run(Table table, int[] seeds)
    {
        var outcomes = Workers.Map(seeds.Length, index =>
        {
            using var alone = Workers.Use(1);
            var (seed, dice) = (seeds[index], new Dice(seeds[index]));
            var (name, draw, layout, noise) = Families[seed % Families.Length];
            var truth = draw(dice);
            Measurement[] rows = [.. SceneTrial.Measure(truth, layout(), noise, seed)];
            var answers = Array.ConvertAll(Poses(dice, truth, rows, noise), pose => (pose.Name, Answer: Invert(seed, pose)));
            var plain = answers[0].Answer;
            var faults = Array.ConvertAll(answers, own =>
                (own.Name, Fault: own.Answer.Failure ?? own.Answer.Against(truth) ?? own.Answer.Against(plain))
            );
            string listed = string.Concat(
                faults.Where(own => own.Fault is not null).Select(own => $"; {own.Name.ToUpperInvariant()}: {own.Fault}")
            );
            table.Add($"Seed {seed}: {name}: {SceneText.Of(truth)}", $"{plain.Cause ?? "usable"}{listed}");
            return Array.ConvertAll(faults, own => own.Fault is null);
        });
        table.Share("Poses that end with a report, and agree", outcomes.SelectMany(own => own), 1);
    }

    private static Pose[] Poses(Dice dice, Scene truth, Measurement[] rows, double noise)
    {
        var (gain, unit) = (dice.Spread(1e-6, 1e6) * dice.Turn(), dice.Pick(1e-3, 1e3));
        var (turn, shift) = (dice.Turn(), dice.Between(0.3, 1) * dice.Turn());
        Measurement[] Values(Func<Complex, Complex> change) => Array.ConvertAll(rows, row => row with { Value = change(row.Value) });
        string[] model = truth.All.DistinctBy(body => body.Model).ToArray() is [var only] ? ["--model", only.Model.Name] : [];
        return
        [
            new("plain", rows),
            new(FormattableString.Invariant($"field times {gain.Magnitude:G2}"), Values(value => gain * value)),
            new("conjugated", Values(Complex.Conjugate)),
            new(
                "conjugated, scaled and moved",
                [.. rows.Select(row => Mapped(row, turn, shift)).Select(row => row with { Value = gain * Complex.Conjugate(row.Value) })]
            )
            {
                Factor = turn,
                Shift = shift,
            },
            new("another unit", [.. rows.Select(row => Mapped(row, unit, 0))]) { Factor = unit },
            new("another frame", [.. rows.Select(row => Mapped(row, turn, shift))]) { Factor = turn, Shift = shift },
            new("shuffled", [.. rows.OrderBy(_ => dice.Between(0, 1))]),
            new("true hints", rows)
            {
                Options = ["--bodies", $"{truth.Count}", "--noise", FormattableString.Invariant($"{noise}"), .. model],
            },
            new("converted", rows) { IsConverted = true },
        ];
    }

    /// <summary>
    /// A measurement in the frame x′ = factor × x + shift. Plane waves and far fields take their phase from the origin, and a far field has
    /// the unit of a root of length.
    /// </summary>
    private static Measurement Mapped(Measurement row, Complex factor, Complex shift)
    {
        double wavenumber = row.Wavenumber / factor.Magnitude;
        Probe Moved(Probe probe) =>
            probe.IsDirection ? Probe.Direction(probe.Angle + factor.Phase) : Probe.AtPlace(factor * probe.Position.AsComplex + shift);
        double Path(Probe probe) => probe.IsDirection ? (shift * Complex.FromPolarCoordinates(1, -probe.Angle)).Real : 0;
        var (source, receiver) = (Moved(row.Source), Moved(row.Receiver));
        var change = Complex.FromPolarCoordinates(
            receiver.IsDirection ? Math.Sqrt(factor.Magnitude) : 1,
            wavenumber * (Path(source) - Path(receiver))
        );
        return new(wavenumber, source, receiver, change * row.Value);
    }

    private static string? Tool(params string[] arguments)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "echoform.dll");
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [tool, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        process.BeginOutputReadLine();
        string last = process.StandardError.ReadToEnd().TrimEnd().Split('\n')[^1];
        process.WaitForExit();
        return process.ExitCode == 0 ? null : $"exit {process.ExitCode}, {last}";
    }

    private Answer Invert(int seed, Pose pose)
    {
        string output = Path.Combine(folder, $"{seed} {pose.Name}"),
            file = output + ".csv",
            copy = output + ".h5";
        MeasurementFile.Write(file, MeasurementSet.From(pose.Rows));

        string? failure = (pose.IsConverted ? Tool("convert", file, "-o", copy) : null)
            ?? Tool(["invert", pose.IsConverted ? copy : file, "--threads", "1", "-o", output, .. pose.Options])
            ?? (File.Exists(Path.Combine(output, "report.html")) ? null : "no report");
        if (failure is not null)
        {
            return new(null, [], "failed") { Failure = failure };
        }

        string path = Path.Combine(output, ResultFolder.ResultName);
        var (result, scene) = (JsonNode.Parse(File.ReadAllText(path))!, SceneFile.Read(path));
        Curve Back(Curve wall) => wall.Transform(1 / pose.Factor.Magnitude, -pose.Factor.Phase, Point.From(-pose.Shift / pose.Factor));
        return new(
            scene.With(scene.All.Select(body => body.With(Back(body.Shape)))),
            [.. result["bodies"]!.AsArray().Select(body => Speed(body!))],
            (string?)result["cause"]
        );
    }

    /// <summary>A body's speed ratio and its standard error, whichever model gives it. An impenetrable body has 0.</summary>
    private static (double Value, double Error) Speed(JsonNode body)
    {
        double Of(string part, string name) => (double?)body[part]?[name] ?? 0;
        return Of("material", "permittivity") is > 0 and var permittivity
            ? (1 / Math.Sqrt(permittivity), Of("standardError", "permittivity") / (2 * Math.Pow(permittivity, 1.5)))
            : (Of("material", "speedRatio"), Of("standardError", "speedRatio"));
    }

    /// <summary>A problem as a user might pose it, in the frame x′ = Factor × x + Shift.</summary>
    private sealed record Pose(string Name, Measurement[] Rows)
    {
        public Complex Factor { get; init; } = 1;

        public Complex Shift { get; init; }

        public string[] Options { get; init; } = [];

        public bool IsConverted { get; init; }
    }

    /// <summary>What the tool wrote, in the plain frame.</summary>
    private sealed record Answer(Scene? Scene, (double Value, double Error)[] Speeds, string? Cause)
    {
        public string? Failure { get; init; }

        public string? Against(Scene truth) =>
            Cause is null && (Scene!.Count != truth.Count || Scene.AreaError(truth) > Policy.Wrong)
                ? $"usable yet wrong, {SceneText.Of(Scene)}"
                : null;

        /// <summary>Where the plain answer is not usable, another pose may do better.</summary>
        public string? Against(Answer plain)
        {
            if (plain.Cause is not null || Cause is not null)
            {
                return plain.Cause is null ? $"{Cause}, E = {Scene!.AreaError(plain.Scene!):0.0e0}" : null;
            }

            bool Differs(int body)
            {
                var (own, other) = (
                    Speeds[body],
                    plain.Speeds[plain.Scene!.Indices.MinBy(index => plain.Scene.All[index].Shape.AreaError(Scene!.All[body].Shape))]
                );
                return Math.Abs(own.Value - other.Value) > 3 * double.Hypot(own.Error, other.Error);
            }

            return Scene!.Indices.Any(Differs) ? "another material" : null;
        }
    }
}
