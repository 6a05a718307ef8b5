using System.CommandLine;

namespace Echoform;

internal sealed class DemoCommand : Command
{
    private const string InputName = "the demo's simulated data",
        DataName = "demo-measurements.h5";
    private const double Noise = 0.02;

    public DemoCommand(Terminal terminal)
        : base("demo", "Simulates noisy measurements of an airplane, and recovers it from them.")
    {
        var output = new OutputOptions(this, "The folder to write.", "echoform-demo");
        SetAction(parsed =>
        {
            var (shape, material) = (Shapes.SmoothAirplane(), Material.Transmission(delta: 6, speedRatio: 0.7, densityRatio: 1.8));
            var job = new InversionJob(output.Path(parsed))
            {
                Replace = output.Replaces(parsed),
                Warn = terminal.Warn,
                Command = Name,
                KeepsCheckpoint = false,
                DataName = DataName,
            };
            using var inputs = new Inputs();
            using var folder = job.Claim(inputs);
            var layout = new Layout().At(Trial.HalfSteps(12));
            var data = SimulateCommand
                .Simulate(terminal, Scene.Of(shape, material), layout, new() { Tolerance = 1e-4 })
                .WithNoise(Noise, seed: 1);
            terminal.Print("data", $"{data.Count} measurements at k = 1 to 12, with {Noise * 100}% noise, in {folder.PathOf(DataName)}");
            var info = new RunInfo
            {
                Truth = shape,
                InputName = InputName,
                Command = "echoform demo",
            };
            terminal.Run(job, folder, data, new(), info, material);
        });
    }
}
