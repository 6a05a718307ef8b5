using System.CommandLine;

namespace Echoform;

internal sealed class FieldCommand : Command
{
    /// <summary>The default view reaches this many of the obstacle's radii from its middle.</summary>
    private const double View = 1.6;

    public FieldCommand(Terminal terminal)
        : base("field", "Computes the total field on a grid, inside the bodies and outside.")
    {
        var obstacle = new ObstacleOptions(this);
        var wavenumber = this.AddOption<double>("--k", "The wavenumber.", required: true);
        var output = new OutputOptions(
            this,
            "A folder for field.csv, field.png and field.svg, or a .csv file with the pictures beside it."
        );
        var angle = this.AddOption<double>("--incident-angle", "The plane wave's direction, in radians. [default: 0]");
        var point = this.AddOption<string>("--source", "A line source at x,y, in place of the plane wave.");
        var extent = this.AddOption<string>("--extent", "The rectangle: left,right,bottom,top. [default: around the obstacle]");
        var grid = this.AddOption<int>("--grid", "Points along the longer side. [default: 300]");
        var speed = this.AddOption<double>(
            "--background-speed",
            "The wave speed outside. The laws need it, and it makes delta a rate per second."
        );
        var accuracy = new Settings<SimulationOptions>(this, options => options.Validate()).Add<double>(
            "--tolerance",
            "The relative error next to the boundary. [default: 1e-6]",
            (options, value) => options with { Tolerance = value }
        );
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            double k = parsed.GetValue(wavenumber),
                tolerance = accuracy.Read(parsed, new() { Tolerance = 1e-6 }).Tolerance;
            InvalidInputException.RequirePositive(k, wavenumber.Name);
            InvalidInputException.RequirePositive(parsed.Number(speed) ?? 1, speed.Name);
            InvalidInputException.Require(
                !(parsed.IsGiven(point) && parsed.IsGiven(angle)),
                point.Name,
                "given with --incident-angle",
                "given in its place"
            );
            var scene = obstacle.Scene(parsed, terminal, k, parsed.Number(speed));
            var source =
                parsed.GetValue(point) is { } text
                && InvalidInputException.Blame(point.Name, () => OptionText.Numbers(text, ',', "3,-1", 2)) is [var x, var y]
                    ? Probe.At(x, y)
                    : Probe.Direction(parsed.GetValue(angle));
            var (middle, radius) = Boundary.Extent([
                .. scene.Outlines().Concat(scene.Background.Known.Select(body => body.Shape)).Select(wall => wall.Fine),
            ]);
            double half = Math.Max(View * radius, scene.Background.Ground?.Level + radius - middle.Imaginary ?? 0);
            double[] box = parsed.GetValue(extent) is { } sides
                ? InvalidInputException.Blame(extent.Name, () => OptionText.Numbers(sides, ',', "-2,2,-1.5,1.5", 4))
                : [middle.Real - half, middle.Real + half, middle.Imaginary - half, middle.Imaginary + half];
            string path = output.Path(parsed);
            bool isFile = Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".PNG" or ".SVG";
            string stem = isFile ? path[..^4] : Path.Combine(path, "field"),
                name = Path.GetFileName(stem);
            if (isFile)
            {
                output.ClaimFile(parsed, inputs);
            }

            using var folder = output.ClaimSet(parsed, inputs, stem + ".csv", [name + ".csv", .. Figure.Names(name)]);

            var field = new TotalField(scene, k, source, tolerance, terminal.Cancellation);
            var values = InvalidInputException.Blame("--extent, --grid", () =>
                new FieldGrid(
                    field,
                    new(box[0], box[2]),
                    new(box[1], box[3]),
                    parsed.IsGiven(grid) ? parsed.GetValue(grid) : 300,
                    terminal.Cancellation
                )
            );
            folder.Publish(staging =>
            {
                OutputFile.WriteTable(
                    Path.Combine(staging, name + ".csv"),
                    ["x", "y", "re", "im"],
                    values.Points.Zip(values.Values, (at, value) => new object[] { at.X, at.Y, value.Real, value.Imaginary })
                );
                Figure.Save(
                    Path.Combine(staging, name),
                    [
                        Chart.Field(
                            $"Total field, {(scene.Count > 1 ? $"{scene.Count} bodies" : scene.All[0].Model)}, k = {k:G4}",
                            scene,
                            values
                        ),
                    ],
                    warn: terminal.Warn
                );
            });
            terminal.Print("wrote", $"{values.Columns} x {values.Rows} values to {stem}.csv");
            terminal.PrintPicture("picture", stem + ".png");
        });
    }
}
