namespace Echoform;

/// <summary>Total focusing images of a solid. It is a picture of where echoes come from, and claims no size.</summary>
public sealed class FocusedImage
{
    /// <summary>A back wall is a row whose median under the array is at least this many dB of the brightest pixel.</summary>
    private const double WallLevel = -12;

    /// <summary>Spots are listed down to this many dB below the brightest one, and no closer than this many wavelengths to one another or the wall.</summary>
    private const double SpotRange = 6,
        Apart = 3;

    private readonly double wavelength;
    private readonly (double Low, double High) aperture;

    internal FocusedImage(double[] x, double[] y, Dictionary<string, double[]> views, double wavelength, (double, double) aperture) =>
        (X, Y, Views, this.wavelength, this.aperture) = (x, y, views, wavelength, aperture);

    /// <summary>Each column's place, in metres.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>Each row's, rising to the surface at 0.</summary>
    public IReadOnlyList<double> Y { get; }

    /// <summary>
    /// Row by row, in dB of the brightest pixel of all: <c>L-L</c> of compressional waves both ways, and with a shear speed also <c>L-T</c> of
    /// those that the flaw converts, and <c>T-T</c> of shear waves.
    /// </summary>
    public IReadOnlyDictionary<string, double[]> Views { get; }

    /// <summary>The y of a flat reflector that runs under all of the array, if L-L shows one.</summary>
    public double? BackWall
    {
        get
        {
            int[] under = [.. Enumerable.Range(0, X.Count).Where(column => X[column] >= aperture.Low && X[column] <= aperture.High)];
            if (under.Length == 0 || X[under[^1]] - X[under[0]] < Math.Max(2 * Apart * wavelength, (aperture.High - aperture.Low) / 2))
            {
                return null;
            }

            var (row, level) = Y.Select((_, row) => Statistic.Median(under.Select(column => Direct[row * X.Count + column])))
                .Index()
                .MaxBy(own => own.Item);
            return level >= WallLevel && Y[row] < -Apart * wavelength ? Y[row] : null;
        }
    }

    private double[] Direct => Views[TotalFocusing.Direct];

    /// <summary>The brightest places of L-L between the surface's own waves and any back wall, with their dB.</summary>
    public IReadOnlyList<(Point Place, double Decibels)> Spots()
    {
        double reach = Apart * wavelength,
            floor = BackWall + reach ?? double.NegativeInfinity;
        bool IsPeak(int row, int column) =>
            new[] { -1, 1, -X.Count, X.Count }.All(step => Direct[row * X.Count + column + step] <= Direct[row * X.Count + column]);
        var peaks =
            from row in Enumerable.Range(1, Y.Count - 2)
            where Y[row] > floor && Y[row] < -reach
            from column in Enumerable.Range(1, X.Count - 2)
            where IsPeak(row, column)
            orderby Direct[row * X.Count + column] descending
            select (Place: new Point(X[column], Y[row]), Decibels: Direct[row * X.Count + column]);
        List<(Point Place, double Decibels)> spots = [];
        foreach (var peak in peaks.TakeWhile(peak => spots.Count == 0 || peak.Decibels >= spots[0].Decibels - SpotRange))
        {
            if (spots.All(spot => (spot.Place.AsComplex - peak.Place.AsComplex).Magnitude > reach))
            {
                spots.Add(peak);
            }
        }

        return spots;
    }
}
