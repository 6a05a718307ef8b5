namespace Echoform.Plane;

/// <summary>Points on one side of a flat interface. A beam's have complex coordinates.</summary>
/// <param name="X">Along the interface.</param>
/// <param name="Heights">The distances from it.</param>
/// <param name="Normals">The directions in which derivatives are wanted too, if any.</param>
/// <param name="IsAbove">Which side.</param>
internal sealed record Sites(Complex[] X, Complex[] Heights, Complex[]? Normals, bool IsAbove)
{
    /// <summary>exp(−this) is below the rounding of a double, and its square within the range of a single.</summary>
    private const double Faintest = 38;

    /// <summary>The logarithm of a factor for each.</summary>
    public Complex[]? LogAmplitudes { get; init; }

    public int Rows => X.Length * (Normals is null ? 1 : 2);

    /// <summary>A beam that is tilted dips one end towards the interface.</summary>
    public double Nearest => X.Zip(Heights, (x, height) => height.Real - Math.Abs(x.Imaginary)).Min();

    public double Farthest => Heights.Max(height => height.Magnitude);

    public static Sites Of(Complex[] points, Complex[]? normals, double level, bool isAbove) =>
        new(
            [.. points.Select(point => (Complex)point.Real)],
            [.. points.Select(point => (Complex)Math.Abs(point.Imaginary - level))],
            normals,
            isAbove
        );

    /// <summary>
    /// Amplitude × exp(iξ(x − origin) + iβh), a row for each point and a column for each wave; then the normal derivatives.
    /// </summary>
    public ComplexMatrix Waves(double origin, Complex[] along, Complex[] away, Complex[]? amplitudes)
    {
        int count = along.Length,
            padded = LayerRow.PaddedLength(count);
        var rates = ComplexMatrix.Create(3, padded, (row, wave) => wave >= count ? 0
            : row == 2 ? amplitudes?[wave] ?? 1
            : Complex.ImaginaryOne * (row == 0 ? along : away)[wave]);
        var waves = ComplexMatrix.Uninitialized(Rows, padded);
        Workers.Split(X.Length, 300.0 * X.Length * count, (start, end) =>
        {
            for (int site = start; site < end; site++)
            {
                Fill(site, origin, rates, waves);
            }
        });
        return waves.ColumnRange(0, count);
    }

    private void Fill(int site, double origin, ComplexMatrix rates, ComplexMatrix waves)
    {
        static ComplexVector Load(ComplexSpan row, int at) =>
            new(new Vector<double>(row.Real[at..]), new Vector<double>(row.Imaginary[at..]));
        static void Store(ComplexVector value, ComplexSpan row, int at)
        {
            value.Real.CopyTo(row.Real[at..]);
            value.Imaginary.CopyTo(row.Imaginary[at..]);
        }

        ComplexVector x = new(X[site] - origin),
            height = new(Heights[site]),
            offset = new(LogAmplitudes?[site] ?? 0);
        var normal = Normals?[site] ?? 0;
        Vector<double> across = new(normal.Real),
            outward = new(IsAbove ? normal.Imaginary : -normal.Imaginary);
        ComplexSpan alongs = rates.Row(0),
            aways = rates.Row(1),
            amplitudes = rates.Row(2),
            values = waves.Row(site),
            fluxes = waves.Row(Normals is null ? site : X.Length + site);
        for (int wave = 0; wave < rates.Columns; wave += Vector<double>.Count)
        {
            var (along, away) = (Load(alongs, wave), Load(aways, wave));
            var exponent = offset.PlusProduct(along, x).PlusProduct(away, height);

            // What has died away must not end among the subnormal numbers, which are slow.
            var (sine, cosine) = Vector.SinCos(exponent.Imaginary);
            var value =
                Load(amplitudes, wave) * new ComplexVector(cosine, sine) * Vector.Exp(Vector.MaxNative(exponent.Real, new(-Faintest)));
            Store(value, values, wave);
            if (Normals is not null)
            {
                Store(value * (along * across + away * outward), fluxes, wave);
            }
        }
    }
}
