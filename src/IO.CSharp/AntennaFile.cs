namespace Echoform;

/// <summary>Where each port's antenna stands: a table of port, x and y, or of port, radius and angle.</summary>
internal sealed class AntennaFile
{
    private static readonly ColumnName[] Columns =
    [
        new("port", Dimension.None, "antenna", "portnumber", "portno", "number", "no", "id", "channel", "index", "element"),
        new("x", Dimension.Length, "xpos", "posx", "xposition", "xcoordinate"),
        new("y", Dimension.Length, "ypos", "posy", "yposition", "ycoordinate"),
        new("radius", Dimension.Length, "r", "distance"),
        new("angle", Dimension.Angle, "phi", "theta", "azimuth"),
    ];

    private readonly SortedDictionary<double, Complex?> places = [];
    private readonly string path;

    private AntennaFile(InputFile file, bool inDegrees)
    {
        static bool IsCartesian(TableHeader found) => found.Has("x") && found.Has("y");
        static bool IsEnough(TableHeader found) => found.Has("port") && (IsCartesian(found) || (found.Has("radius") && found.Has("angle")));
        var text = Spreadsheet.Find(file, sheet => TableHeader.Candidates(sheet, Columns).Any(IsEnough));
        var header = TableHeader.Find(text, Columns, IsEnough)
            ?? TableHeader.Assumed("port,x,y", text, Columns)
            ?? throw new InvalidInputException(
                "No header with the columns port, x and y was found. Put 'port,x (mm),y (mm)' or 'port,radius (mm),angle (deg)' "
                    + "above the antennas."
            );
        bool isCartesian = IsCartesian(header);
        (path, Unit) = (file.Path, isCartesian ? header.FirstUnit("x", "y") : header.UnitOf("radius"));
        Column Length(string name) => new(header.IndexOf(name), header.LengthScale(name, Unit?.Scale));
        var (first, second) = isCartesian
            ? (Length("x"), Length("y"))
            : (Length("radius"), Column.Angle(header, "angle", inDegrees ? true : null));
        InvalidInputException.Require(!second.IsAssumed, "The column angle", "without a unit", "named 'angle (deg)' or 'angle (rad)'");
        var (port, taken) = (header.IndexOf("port"), new Dictionary<Complex, double>());
        int[] used = [port, first.Index, second.Index];
        PassedOver.Note(header, [.. used, header.IndexOf("radius"), header.IndexOf("angle")], file);
        new TableReader(text, header, used[..2], used).ForEachRow(row =>
        {
            var (number, place) = (
                row.Number(port),
                isCartesian ? new(first.Read(row), second.Read(row)) : Complex.FromPolarCoordinates(first.Read(row), second.Read(row))
            );
            bool isUnused = double.IsNaN(first.Read(row)) && double.IsNaN(second.Read(row));
            InvalidInputException.Require(
                double.IsInteger(number) && places.Count < Limits.Antennas,
                "The port",
                number,
                $"a whole number, and one of at most {Limits.Antennas}"
            );
            InvalidInputException.Require(
                isUnused || Complex.IsFinite(place),
                $"The position of port {number}",
                $"({row.Number(first.Index)}, {row.Number(second.Index)})",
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
    public Unit? Unit { get; }

    public static AntennaFile? Read(ReadOptions options, InputFile data) =>
        options.Antennas is { } path ? InputFile.Read(path, data.Listener, file => new AntennaFile(file, options.AnglesInDegrees)) : null;

    public static AntennaFile Require(ReadOptions options, InputFile data, string why) =>
        Read(options, data)
        ?? throw new InvalidInputException($"{why} Give their places with {ReadSetting.Antennas.Set()}, a table with the columns port,x,y.")
        {
            Remedy = Remedy.Of(ReadSetting.Antennas.Set()),
        };

    /// <summary>A port's antenna in a unit of so many metres, or null if the port is listed as unused.</summary>
    public Probe? At(double port, double? metres) =>
        !places.TryGetValue(port, out var place)
            ? throw new InvalidInputException(
                $"port {port} is not in {path}, which has {places.Keys.First()} to {places.Keys.Last()}. "
                    + "Add its row; leave x and y empty if it is unused."
            )
        : place * (Unit?.Scale / metres ?? 1) is { } point ? Probe.AtPlace(point)
        : null;

    public Probe[] InOrder(double? metres) => [.. places.Keys.Select(port => At(port, metres)).OfType<Probe>()];

    public Dictionary<Probe, string> Names(double? metres) =>
        places
            .Keys.Where(port => places[port] is not null)
            .ToDictionary(port => At(port, metres)!.Value, port => FormattableString.Invariant($"{port}"));
}
