using System.CommandLine;

namespace Echoform;

internal sealed class ImageCommand : Command
{
    private const int Side = 161,
        MostSpots = 5;

    public ImageCommand(Terminal terminal)
        : base("image", "Draws where things are, and maps the wave speed and loss, with no bodies assumed.")
    {
        var output = new OutputOptions(this, "The folder for image and map, each as .png, .svg and .csv.", "echoform-image");
        var scope = InversionArguments.Scope(new(this, options => options.Validate()));
        var specimen = this.AddOption<string>(
            "--specimen",
            $"For an array's capture: SPEED,SHEAR in m/s, or one of: {string.Join(", ", Specimen.Common.Keys)}. [default: the file's]"
        );
        var input = new DataOptions(this);
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            var options = scope.Read(parsed, new()) with { Background = input.Background(parsed) };
            using var folder = output.ClaimPictures(parsed, inputs, [.. Files("image"), .. Files("map")]);
            if (input.Paths(parsed) is [var path] && CaptureFile.Recognises(path, input.Reading(parsed)))
            {
                if (Options.FirstOrDefault(option => parsed.IsGiven(option) && !CaptureOutput.Options.Contains(option.Name)) is { } stray)
                {
                    throw new InvalidInputException($"{stray.Name} has no effect on an array's capture. Leave it out.");
                }

                var solid = parsed.GetValue(specimen) is { } text
                    ? InvalidInputException.Blame(specimen.Name, () => CaptureOutput.ParseSpecimen(text))
                    : null;
                terminal.Image(folder, CaptureFile.Read(path, input.Reading(parsed), terminal.Warn), solid, options.Region);
                return;
            }

            InvalidInputException.Require(
                !parsed.IsGiven(specimen),
                specimen.Name,
                "given",
                "left out, but for an array's capture in BRAIN's layout or MFMC"
            );
            var data = input.Read(parsed, terminal, options).Rows;
            options = options with { Background = input.Background(parsed, null, data, terminal.Warn) };
            folder.RequireRoom();
            var (problem, map, notes) = InvalidInputException.Blame(input.Name(parsed), () =>
                Inverter.Image(data, options, terminal.Cancellation)
            );
            var (picture, units) = (
                Picture.Of(problem.View, options.Region, Side, hasTimeZero: data.Recording.HasTimeZero),
                data.Recording.Units
            );
            double? speed = data.Recording.GivenSpeed;
            folder.Publish(staging =>
            {
                string stem = Path.Combine(staging, "image"),
                    mapStem = Path.Combine(staging, "map");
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
                        Chart.Indicator(
                            picture.IsInPhase ? "Delay and sum" : "Back-propagation",
                            units,
                            picture.Grid,
                            picture.BackPropagation
                        ),
                        .. picture.Factorisation is { } inside
                            ? [Chart.Indicator("Factorisation method", units, picture.Grid, inside)]
                            : Array.Empty<Chart>(),
                    ],
                    warn: terminal.Warn
                );
                if (map is not null)
                {
                    MapTable.Write(mapStem + ".csv", map, speed);
                    Figure.Save(
                        mapStem,
                        MapTable.Quantities(map, speed).Select(quantity => Chart.Pixels(map, quantity, [])),
                        warn: terminal.Warn
                    );
                }
            });
            string[] spots = [.. picture.Spots().Take(MostSpots).Select(spot => units.Of(Probe.AtPlace(spot)))];
            terminal.Print("brightest at", spots.FirstOrDefault("nowhere"));
            if (spots.Length > 1)
            {
                terminal.Print("then at", string.Join("; ", spots[1..]));
            }

            Array.ForEach(notes, terminal.Warn);
            if (picture.Factorisation is null)
            {
                terminal.Print("note", "The factorisation method needs phases, 8 sources and 8 receivers, and most of their pairs.");
            }

            terminal.PrintPicture("picture", folder.PathOf("image.png"));
            if (map is null)
            {
                terminal.Print("no map", problem.Tomography.Obstacle);
                return;
            }

            terminal.PrintPicture("map", folder.PathOf("map.png"));
            terminal.Print("its residual", FormattableString.Invariant($"{map.RelativeResidual:G2}"));
            foreach (string note in map.Notes.Except(notes))
            {
                terminal.Print("note", note);
            }
        });
    }

    private static string[] Files(string stem) => [stem + ".csv", .. Figure.Names(stem)];
}
