using System.CommandLine;

namespace Echoform;

internal sealed class DemoCommand : Command
{
    private const string InputName = "the demo's simulated data";
    private const double Noise = 0.02;

    public DemoCommand(Terminal terminal)
        : base("demo", "Simulates noisy measurements of an airplane, and recovers it from them.")
    {
        var output = new OutputOptions(this, "The folder to write.", "echoform-demo");
        SetAction(parsed =>
        {
            string folder = output.Path(parsed),
                measurements = Path.Combine(folder, "demo-measurements.h5");
            output.Claim(parsed, InversionOutput.Files(folder), mayReplace: HoldsDemo(folder, measurements));
            var (shape, material) = (Shapes.SmoothAirplane(), Material.Transmission(delta: 6, speedRatio: 0.7, densityRatio: 1.8));
            var layout = new Layout().At(Trial.HalfSteps(12));
            var data = SimulateCommand
                .Simulate(terminal, Scene.Of(shape, material), layout, new() { Tolerance = 1e-4 })
                .WithNoise(Noise, seed: 1);
            var result = InversionOutput.Solve(terminal, progress => Inverter.Reconstruct(data, null, progress, terminal.Cancellation));
            MeasurementFile.Write(measurements, data);
            terminal.Print("data", $"{data.Count} measurements at k = 1 to 12, with {Noise * 100}% noise, in {measurements}");
            var info = new RunInfo
            {
                Truth = shape,
                InputName = InputName,
                Command = "echoform demo",
                InputHash = InvertCommand.Hash(measurements),
            };
            InversionOutput.Finish(terminal, folder, result, data, info, material);
        });
    }

    /// <summary>Whether the results in a folder, finished or not, are an earlier demo's.</summary>
    private static bool HoldsDemo(string folder, string measurements)
    {
        string result = Path.Combine(folder, ResultFolder.ResultName);
        return File.Exists(result)
            ? File.ReadAllText(result).Contains("\"command\": \"echoform demo\"", StringComparison.Ordinal)
            : File.Exists(measurements);
    }
}
