using System.CommandLine;

namespace Echoform;

internal sealed class ConvertCommand : Command
{
    public ConvertCommand(Terminal terminal)
        : base("convert", "Writes measurements as .h5, plain .csv, .npz or .mat, with all that the options say of them.")
    {
        var output = new OutputOptions(this, "The file to write: .h5, .csv, .npz or .mat.");
        var input = new DataOptions(this);
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            string path = output.Path(parsed),
                shapePath = Path.ChangeExtension(path, ".shape.csv");
            bool holdsShape = MeasurementFile.IsHdf5(path);
            output.ClaimFile(parsed, inputs);
            var contents = input.Read(parsed, terminal);
            inputs.Spare(path);
            _ = Particulars.Storable(contents.Rows.Recording);

            // A shape beside a table goes with it, so the last table's must not stay.
            var points = holdsShape ? null : contents.Shape;
            bool isNew = points is not null && !ShapeFile.Holds(shapePath, points);
            using var beside =
                isNew || (points is null && !holdsShape)
                    ? output.ClaimSet(parsed, inputs, path, isNew ? [Path.GetFileName(shapePath)] : [])
                    : null;
            beside?.Clear();
            MeasurementFile.Write(path, contents);
            if (isNew)
            {
                beside!.Publish(staging => ShapeFile.Write(Path.Combine(staging, Path.GetFileName(shapePath)), points!));
            }

            if (points is not null)
            {
                terminal.Print("wrote", $"the true shape to {shapePath}");
            }

            terminal.Print("wrote", $"{contents.Rows.Count} measurements at {contents.Rows.Wavenumbers.Count} frequencies to {path}");
        });
    }
}
