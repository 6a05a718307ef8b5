using System.CommandLine;

namespace Echoform;

internal sealed class ImageCommand : Command
{
    private const int Side = 161;

    public ImageCommand(Terminal terminal)
        : base("image", "Draws where things are, within seconds and with no model fitted.")
    {
        var output = new OutputOptions(this, "The folder for image.png, image.svg and image.csv.", "echoform-image");
        var band = InvertCommand.Band(new(this, options => options.Validate()));
        var input = new DataOptions(this);
        SetAction(parsed =>
        {
            string stem = Path.Combine(output.Path(parsed), "image");
            var options = band.Read(parsed, new()) with { Background = input.Background(parsed) };
            output.Claim(parsed, [stem + ".csv", stem + ".png", stem + ".svg"]);
            var data = input.Read(parsed, terminal).Rows;
            var problem = InvalidInputException.Blame(input.Path(parsed), () =>
                Inverter.Prepare(data, options, new(Journal.Unsaved, null, terminal.Cancellation)).Problem
            );
            var (picture, units) = (Picture.Of(Investigation.Screened(problem), Side), data.Recording.Units);
            OutputFile.WriteTable(
                stem + ".csv",
                ["x", "y", "back_propagation", "factorisation"],
                picture.Grid.Points.Select(
                    (point, index) =>
                        new object?[] { point.Real, point.Imaginary, picture.BackPropagation[index], picture.Factorisation?[index] }
                )
            );
            Figure.Save(
                stem,
                [
                    Chart.Indicator("Back-propagation", units, picture.Grid, picture.BackPropagation),
                    .. picture.Factorisation is { } inside
                        ? [Chart.Indicator("Factorisation method", units, picture.Grid, inside)]
                        : Array.Empty<Chart>(),
                ]
            );
            var peak = picture.Grid.Points[Array.IndexOf(picture.BackPropagation, picture.BackPropagation.Max())];
            terminal.Print("brightest at", units.Of(Probe.At(peak.Real, peak.Imaginary)));
            if (picture.Factorisation is null)
            {
                terminal.Print("note", "The factorisation method needs phases, 8 sources and 8 receivers, and most of their pairs.");
            }

            terminal.Print("picture", stem + ".png");
        });
    }
}
