using System.CommandLine;

namespace Echoform;

internal sealed class SimulateCommand : Command
{
    public SimulateCommand(Terminal terminal)
        : base("simulate", "Predicts the measurements of a given obstacle or scene.")
    {
        var obstacle = new ObstacleOptions(this);
        var layout = new LayoutOptions(this);
        var output = new OutputOptions(this, "The file to write: .h5, .csv, .npz or .mat.");
        var noise = this.AddOption<double>("--noise", "The noise's standard deviation, as a share of each frequency's largest modulus.");
        var seed = this.AddOption<int>("--seed", "The noise's seed. [default: 0]");
        var accuracy = new Settings<SimulationOptions>(this, options => options.Validate())
            .Add<double>("--tolerance", "The relative error of the scattered field. [default: 1e-8]", (options, value) =>
                options with
                {
                    Tolerance = value,
                }
            )
            .Add<string>("--solver", "fast, or paper for one body. [default: fast]", (options, name) =>
                options with
                {
                    Solver = Parsing.Choice<Solver>(name),
                }
            )
            .Add<int>("--alpert-order", "The order of the paper's quadrature: 2, 6, 10 or 16. [default: 16]", (options, order) =>
                options with
                {
                    AlpertOrder = order,
                }
            )
            .Add<int>("--threads", "The most threads to use. [default: all cores]", (options, count) => options with { Threads = count });
        var reading = ReadSettings.AddTo(this);
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            var (path, options, readOptions) = (output.Path(parsed), accuracy.Read(parsed, new()), reading.Read(parsed, new()));
            _ = MeasurementFile.IsHdf5(path);
            double sigma = parsed.GetValue(noise);
            InvalidInputException.RequireNotNegative(sigma, noise.Name);

            var rows = layout.Rows(parsed, readOptions, terminal);
            var scene = obstacle.Scene(
                parsed,
                terminal,
                rows.Wavenumbers[^1],
                readOptions.BackgroundSpeed,
                layout.Ring(parsed) is null ? rows : null
            );
            output.ClaimFile(parsed, inputs);
            var data = Simulate(terminal, scene, rows, options);
            MeasurementFile.Write(path, sigma > 0 ? data.WithNoise(sigma, parsed.GetValue(seed)) : data);
            Array.ForEach(scene.All, body => terminal.Print("material", $"{body.Material}"));
            terminal.Print("wrote", $"{data.Count} measurements at {data.Wavenumbers.Count} frequencies to {path}");
        });
    }

    public static MeasurementSet Simulate(Terminal terminal, Scene scene, MeasurementSet layout, SimulationOptions options)
    {
        int done = 0;
        return terminal.WithProgress(report =>
            Simulator.Predict(
                scene,
                layout,
                options,
                new DirectProgress<double>(k => report("Simulating", ++done, layout.Frequencies.Length, $"k = {k:G4}")),
                terminal.Cancellation
            )
        );
    }
}
