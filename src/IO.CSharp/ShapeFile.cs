namespace Echoform;

/// <summary>Reads and writes boundaries.</summary>
public static class ShapeFile
{
    private static readonly ColumnName[] Names = [new("x", "xs", "xcoordinate", "xcoord"), new("y", "ys", "ycoordinate", "ycoord")];

    /// <summary>
    /// Reads a table with the columns <c>x,y</c>, or the true shape in a MAT or HDF5 file, through <see cref="Shapes.FromPoints"/>.
    /// </summary>
    public static Curve Read(string path, Action<string>? warn = null) => Read(path, warn, null);

    /// <summary>The same in a unit of so many metres, if the header states its own. Otherwise it is in the unit of x.</summary>
    internal static Curve Read(string path, Action<string>? warn, double? metres) => InputFile.Read(path, warn, file =>
        {
            IMeasurementFormat[] containers = [new MatlabFormat(), new Hdf5Format()];
            var points = Array.Find(containers, format => format.Recognises(file, new())) is { } container
                ? container.Read(file, new()).Shape ?? throw new InvalidInputException("The file records no shape.")
                : ReadTable(file, metres);
            return Shapes.FromPoints(points, file.Warn);
        });

    /// <summary>Writes <c>x,y</c>, counter-clockwise and equispaced in arc length. An existing file is replaced.</summary>
    public static void Write(string path, Curve shape) => Write(path, shape.Points(PointCount(shape)));

    internal static void Write(string path, IEnumerable<Point> points) =>
        OutputFile.WriteTable(path, ["x", "y"], points.Select(point => new object[] { point.X, point.Y }));

    /// <summary>Enough points for the sharpest bend, so that the file reads back as the same curve without smoothing.</summary>
    internal static int PointCount(Curve shape) =>
        Fourier.PowerOfTwo(
            Math.Clamp(3 * shape.Length * shape.Fine.Curvatures.Max(Math.Abs), Math.Max(512, 2.0 * Math.Min(shape.Degree, 2048)), 4096)
        );

    private static Point[] ReadTable(InputFile file, double? metres)
    {
        var text = Spreadsheet.Find(file, sheet => TableHeader.Candidates(sheet, Names).Any(found => found.Has("x") && found.Has("y")));
        var header = TableHeader.Find(text, Names, found => found.Has("x") && found.Has("y"))
            ?? TableHeader.Given("x,y", text, Names, exactly: true)
            ?? throw new InvalidInputException("No header with the columns x and y was found. Put 'x,y' above the points.");
        var (x, y) = (header.IndexOf("x"), header.IndexOf("y"));
        var points = new List<Point>();
        metres ??= Units.Metres(header.LengthUnit("x", "y") ?? "");
        new TableReader(text, header, keys: [x, y]).ForEachRow(row =>
        {
            var point = new Point(row.Number(x) * header.LengthScale("x", metres), row.Number(y) * header.LengthScale("y", metres));
            InvalidInputException.Require(Complex.IsFinite(point.AsComplex), "The point", $"({point.X}, {point.Y})", "two finite numbers");
            InvalidInputException.Require(
                points.Count < Limits.ShapePoints,
                "The number of points",
                "too large",
                $"at most {Limits.ShapePoints}"
            );
            points.Add(point);
        });
        return [.. points];
    }
}
