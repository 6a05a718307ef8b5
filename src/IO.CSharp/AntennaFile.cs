namespace Echoform;

/// <summary>Where each port's antenna stands: a table of port, x and y.</summary>
internal sealed class AntennaFile
{
    private static readonly ColumnName[] Columns =
    [
        new("port", "antenna", "portnumber", "portno", "number", "no", "id", "channel", "index", "element"),
        new("x", "xpos", "posx", "xposition", "xcoordinate"),
        new("y", "ypos", "posy", "yposition", "ycoordinate"),
    ];

    private readonly SortedDictionary<double, Complex?> places = [];
    private readonly string path;

    private AntennaFile(InputFile file)
    {
        static bool IsEnough(TableHeader found) => Columns.All(column => found.Has(column.Name));
        var text = Spreadsheet.Find(file, sheet => TableHeader.Candidates(sheet, Columns).Any(IsEnough));
        var header = TableHeader.Find(text, Columns, IsEnough)
            ?? TableHeader.Given("port,x,y", text, Columns, exactly: true)
            ?? throw new InvalidInputException(
                "No header with the columns port, x and y was found. Put 'port,x (mm),y (mm)' above the antennas."
            );
        var (port, x, y) = (header.IndexOf("port"), header.IndexOf("x"), header.IndexOf("y"));
        (path, Unit) = (file.Path, header.LengthUnit("x", "y"));
        var taken = new Dictionary<Complex, double>();
        new TableReader(text, header, keys: [port, x]).ForEachRow(row =>
        {
            var (number, place) = (
                row.Number(port),
                new Complex(row.Number(x) * header.LengthScale("x", Metres), row.Number(y) * header.LengthScale("y", Metres))
            );
            bool isUnused = double.IsNaN(place.Real) && double.IsNaN(place.Imaginary);
            InvalidInputException.Require(
                double.IsInteger(number) && places.Count < Limits.Antennas,
                "The port",
                number,
                $"a whole number, and one of at most {Limits.Antennas}"
            );
            InvalidInputException.Require(
                isUnused || Complex.IsFinite(place),
                $"The position of port {number}",
                $"({place.Real}, {place.Imaginary})",
                "two finite numbers"
            );
            if (!places.TryAdd(number, isUnused ? null : place) || !(isUnused || taken.TryAdd(place, number)))
            {
                throw new InvalidInputException(
                    $"port {number} stands twice, or in the place of another. Give each port one row and a place of its own."
                );
            }
        });
    }

    /// <summary>The unit that the header states.</summary>
    public string? Unit { get; }

    public double? Metres => Units.Metres(Unit ?? "");

    public static AntennaFile? Read(ReadOptions options, InputFile data) =>
        options.Antennas is { } path ? InputFile.Read(path, data.Listener, file => new AntennaFile(file)) : null;

    /// <summary>A port's antenna in a unit of so many metres, or null if the port is listed as unused.</summary>
    public Probe? At(double port, double? metres) =>
        !places.TryGetValue(port, out var place)
            ? throw new InvalidInputException(
                $"port {port} is not in {path}, which has {places.Keys.First()} to {places.Keys.Last()}. "
                    + "Add its row; leave x and y empty if it is unused."
            )
        : place * (Metres / metres ?? 1) is { } point ? Probe.At(point.Real, point.Imaginary)
        : null;

    public Probe[] InOrder(double? metres) => [.. places.Keys.Select(port => At(port, metres)).OfType<Probe>()];

    public Dictionary<Probe, string> Names(double? metres) =>
        places
            .Keys.Where(port => places[port] is not null)
            .ToDictionary(port => At(port, metres)!.Value, port => FormattableString.Invariant($"{port}"));
}
