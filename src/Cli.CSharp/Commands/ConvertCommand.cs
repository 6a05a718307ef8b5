using System.CommandLine;

namespace Echoform;

internal sealed class ConvertCommand : Command
{
    public ConvertCommand(Terminal terminal)
        : base("convert", "Writes measurements as .h5 or plain .csv, without loss.")
    {
        var output = new OutputOptions(this, "The file to write, .h5 or .csv.");
        var input = new DataOptions(this);
        SetAction(parsed =>
        {
            string path = output.Path(parsed),
                shapePath = Path.ChangeExtension(path, ".shape.csv");
            bool holdsShape = MeasurementFile.IsHdf5(path);
            output.Claim(parsed, [path]);
            var contents = input.Read(parsed, terminal);
            var recording = contents.Rows.Recording with
            {
                Polarisation = input.Background(parsed).Or(contents.Rows.Recording.Polarisation).Polarisation,
            };
            contents = contents with { Rows = contents.Rows.With(recording) };
            if (!holdsShape && recording.Polarisation == Polarisation.TE)
            {
                terminal.Warn("A CSV cannot say that the data is TE. Invert it with --polarisation te, or write .h5.");
            }

            if (!holdsShape && recording.Units.Metres is { } metres and not 1)
            {
                terminal.Warn($"The CSV does not say that its lengths are in {Unit.OfLength(metres).Name}. Write .h5 to keep the unit.");
            }

            if (contents.Shape is { } points && !holdsShape)
            {
                output.Claim(parsed, [shapePath]);
                ShapeFile.Write(shapePath, points);
                terminal.Print("wrote", $"the true shape to {shapePath}");
            }

            MeasurementFile.Write(path, contents);
            terminal.Print("wrote", $"{contents.Rows.Count} measurements at {contents.Rows.Wavenumbers.Count} frequencies to {path}");
        });
    }
}
