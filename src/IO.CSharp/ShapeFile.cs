namespace Echoform;

/// <summary>Reads and writes boundaries.</summary>
public static class ShapeFile
{
    private static readonly ColumnName[] Names =
    [
        new("x", Dimension.Length, "xs", "xcoordinate", "xcoord"),
        new("y", Dimension.Length, "ys", "ycoordinate", "ycoord"),
    ];

    /// <summary>
    /// Reads a table with the columns <c>x,y</c>, or the true shape in a MAT or HDF5 file, through <see cref="Shapes.FromPoints"/>.
    /// </summary>
    public static Curve Read(string path, Action<string>? warn = null) => Read(path, warn, new LengthUnit(null));

    /// <summary>The same, brought from the unit that its header states into that of some measurements.</summary>
    public static Curve ReadFor(MeasurementSet data, string path, Action<string>? warn = null) => Read(path, warn, LengthUnit.Of(data));

    internal static Curve Read(string path, Action<string>? warn, LengthUnit unit) => InputFile.Read(path, warn, file =>
        {
            IMeasurementFormat[] containers = [new MatlabFormat(), new Hdf5Format()];
            var points = Array.Find(containers, format => format.Recognises(file, new())) is { } container
                ? container.Read(file, new()).Shape ?? throw new InvalidInputException("The file records no shape.")
                : ReadTable(file, unit);
            return Shapes.FromPoints(points, file.Warn);
        });

    /// <summary>A table as a polygon. A last point that closes it, and points along a straight side, are no corners.</summary>
    internal static Curve ReadCorners(string path, Action<string>? warn, LengthUnit unit) => InputFile.Read(path, warn, file =>
        {
            const double Straight = 1e-6;
            var points = ReadTable(file, unit);
            points = points is [var first, .., var last] && first == last ? points[..^1] : points;
            var sides = new Sides(Array.ConvertAll(points, point => point.AsComplex));
            return Shapes.FromCorners(points.Where((_, corner) => sides.Along(corner) == 0 || !(Math.Abs(sides.Turn(corner)) < Straight)));
        });

    /// <summary>Writes <c>x,y</c>, counter-clockwise and equispaced in arc length. An existing file is replaced.</summary>
    public static void Write(string path, Curve shape) => Write(path, shape.Points(PointCount(shape)));

    internal static void Write(string path, IEnumerable<Point> points) =>
        OutputFile.WriteTable(path, ["x", "y"], points.Select(point => new object[] { point.X, point.Y }));

    /// <summary>Whether a file is just what writing these points would give.</summary>
    internal static bool Holds(string path, Point[] points) =>
        File.Exists(path)
        && File.ReadLines(path)
            .SequenceEqual(points.Select(point => FormattableString.Invariant($"{point.X:R},{point.Y:R}")).Prepend("x,y"));

    /// <summary>Enough points for the sharpest bend, so that the file reads back as the same curve without smoothing.</summary>
    internal static int PointCount(Curve shape) =>
        Fourier.PowerOfTwo(
            Math.Clamp(3 * shape.Length * shape.Fine.Curvatures.Max(Math.Abs), Math.Max(512, 2.0 * Math.Min(shape.Degree, 2048)), 4096)
        );

    private static Point[] ReadTable(InputFile file, LengthUnit unit)
    {
        var text = Spreadsheet.Find(file, sheet => TableHeader.Candidates(sheet, Names).Any(found => found.Has("x") && found.Has("y")));
        var header = TableHeader.Find(text, Names, found => found.Has("x") && found.Has("y"))
            ?? TableHeader.Assumed("x,y", text, Names)
            ?? throw new InvalidInputException("No header with the columns x and y was found. Put 'x,y' above the points.");
        var (x, y) = (header.IndexOf("x"), header.IndexOf("y"));
        var points = new List<Point>();
        var stated = header.FirstUnit("x", "y");
        double? metres = unit.MetresFor(stated, file);
        double Scale(string name) => (header.UnitOf(name) ?? stated)?.Scale / metres ?? 1;
        var (across, up) = (Scale("x"), Scale("y"));
        new TableReader(text, header, [x, y], [x, y]).ForEachRow(row =>
        {
            var point = new Point(row.Number(x) * across, row.Number(y) * up);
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
