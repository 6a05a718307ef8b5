namespace Echoform;

/// <summary>What image makes of an array's capture.</summary>
internal static class CaptureOutput
{
    private const int MostSpots = 5;

    /// <summary>A speed that differs by more than this share from the file's draws a warning.</summary>
    private const double SameSpeed = 0.03;

    /// <summary>The only options that count for a capture.</summary>
    public static readonly string[] Options =
    [
        "--output",
        "--force",
        "--specimen",
        "--region",
        "--first-sample",
        "--time-window",
        "--channel",
    ];

    /// <summary>A material's name, or SPEED,SHEAR with perhaps a density, which no image needs.</summary>
    public static Specimen ParseSpecimen(string text)
    {
        var specimen = Specimen.Common.GetValueOrDefault(text.Replace("aluminum", "aluminium", StringComparison.OrdinalIgnoreCase))
            ?? (
                OptionText.Numbers(text, ',', $"5900,3230 in m/s, or name one of: {string.Join(", ", Specimen.Common.Keys)}")
                    is [var speed, var shear, ..]
                        and { Length: <= 3 }
                    ? new Specimen(speed, shear)
                    : throw new InvalidInputException($"'{text}' must be both speeds, such as 5900,3230.")
            );
        specimen.Validate();
        return specimen;
    }

    public static void Image(this Terminal terminal, OutputFolder folder, ArrayCapture capture, Specimen? specimen, Region? region)
    {
        var warming = Task.Run(Figure.WarmUp);
        var units = new DisplayUnits("mm", 1e3);
        terminal.Print(
            "read",
            FormattableString.Invariant(
                $"{capture.Format}: {capture.Traces.Count} traces of {capture.Elements.Count} elements, from {1e6 * capture.FirstSample:G4} to {1e6 * capture.LastSample:G4} µs"
            )
        );
        var image = TotalFocusing.Of(capture, specimen, region, terminal.Cancellation);
        var used = specimen ?? new(capture.Speed!.Value, capture.ShearSpeed);
        terminal.Print(
            "speeds",
            FormattableString.Invariant($"{used.Speed:G5} m/s{(used.ShearSpeed is { } shear ? $", and {shear:G5} for shear" : "")}, ")
                + (specimen is null ? "as the file states" : "as given")
        );
        if (Math.Abs(used.Speed / capture.Speed - 1 ?? 0) > SameSpeed)
        {
            terminal.Warn(
                FormattableString.Invariant(
                    $"The file states a speed of {capture.Speed:G5} m/s. Depths go with the speed, so check --specimen."
                )
            );
        }

        Task.WaitAny(warming);
        folder.Publish(staging =>
        {
            string stem = Path.Combine(staging, "image");
            double[][] views = [.. image.Views.Values];
            OutputFile.WriteTable(
                stem + ".csv",
                ["x", "y", .. image.Views.Keys.Select(view => $"{view.Replace("-", "").ToLowerInvariant()}_db")],
                views[0]
                    .Select(
                        IEnumerable<object?> (_, pixel) =>
                            [
                                Math.Round(image.X[pixel % image.X.Count], 7),
                                Math.Round(image.Y[pixel / image.X.Count], 7),
                                .. views.Select(view => (object)Math.Round(view[pixel], 2)),
                            ]
                    )
            );
            Figure.Save(stem, image.Views.Keys.Select(view => Chart.Focused(image, view)), warn: terminal.Warn);
        });
        if (image.BackWall is { } wall)
        {
            terminal.Print("back wall", units.Lengths($"at y = {units.LengthScale * wall:0.0}"));
        }

        string[] spots =
        [
            .. image
                .Spots()
                .Take(MostSpots)
                .Select(spot =>
                    units.Lengths($"({1e3 * spot.Place.X:0.0}, {1e3 * spot.Place.Y:0.0})")
                    + FormattableString.Invariant($", {spot.Decibels:0} dB")
                ),
        ];
        terminal.Print("brightest at", spots.FirstOrDefault("nowhere"));
        if (spots.Length > 1)
        {
            terminal.Print("then at", string.Join("; ", spots[1..]));
        }

        terminal.Print(
            "note",
            $"Depths include any delay of the pulse's peak, which may add about a wavelength. {ReadSetting.FirstSample} takes that up."
        );
        if (used.ShearSpeed is null)
        {
            terminal.Print("note", "The mode-converted views need a shear speed. Give the material with --specimen.");
        }

        terminal.PrintPicture("picture", folder.PathOf("image.png"));
    }
}
