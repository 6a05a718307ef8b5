namespace Echoform.Data;

/// <summary>
/// The value in the middle of many close frequencies. Each pair's own delay is taken out, so that cables and distance do not matter,
/// and a polynomial is fitted to what is left. Its residual shows the noise.
/// </summary>
internal static class Band
{
    /// <summary>Fewer frequencies than this would leave nothing to average.</summary>
    public const int Fewest = 9;

    /// <summary>The polynomial's terms, and the further ones by which it is tested.</summary>
    private const int Terms = 5,
        TestTerms = 2;

    /// <summary>The further terms may hold this many times the noise's energy, or this share of the signal's.</summary>
    private const double MostExcess = 3,
        Negligible = 1e-7;

    /// <summary>Normal noise exceeds five times its median modulus once in 2²⁵ times.</summary>
    private const double Wild = 5;

    private const int RefillingRounds = 12;

    /// <summary>
    /// The middle frequency, and how many wild values were passed over. Null if the field changes too much over the band.
    /// </summary>
    public static (FrequencyData Data, int Wild)? Average(FrequencyData[] band)
    {
        var (middle, tables) = (band[band.Length / 2], Array.ConvertAll(band, data => data.Tabulate()));
        double[] offsets = Array.ConvertAll(band, data =>
            (data.Wavenumber - middle.Wavenumber) / (band[^1].Wavenumber - band[0].Wavenumber)
        );
        var (basis, values) = (Orthonormal(offsets), new Complex[middle.Count]);
        var (noise, excess, wild) = (0.0, 0.0, 0);
        for (int pair = 0; pair < middle.Count; pair++)
        {
            var (source, receiver) = (middle.SourceOf[pair], middle.ReceiverOf[pair]);
            var series = WithoutDelay(Array.ConvertAll(tables, table => table.Table[source, receiver]), offsets);
            bool[] isMissing = Array.ConvertAll(tables, table => !table.IsPresent[source * middle.Receivers.Length + receiver]);
            var fitted = Project(Despiked(series, isMissing), basis);
            int[] suspects = Outliers([.. series.Zip(fitted, (value, fit) => (value - fit).Magnitude)], isMissing);
            for (int round = 0; suspects.Length > 0 && round < RefillingRounds; round++)
            {
                // A value that is left out takes the fit's own, and then pulls on it no more.
                var filled = series.ToArray();
                Array.ForEach(suspects, index => filled[index] = fitted[index]);
                fitted = Project(filled, basis);
                suspects = Outliers([.. series.Zip(fitted, (value, fit) => (value - fit).Magnitude)], isMissing);
            }

            Array.ForEach(suspects, index => series[index] = fitted[index]);
            var smooth = Project(series, basis[..Terms]);
            (values[pair], wild) = (smooth[band.Length / 2], wild + suspects.Count(index => !isMissing[index]));
            for (int index = 0; index < band.Length; index++)
            {
                noise += Statistic.Square(series[index] - fitted[index]) / (band.Length - basis.Length);
                excess += Statistic.Square(fitted[index] - smooth[index]) / TestTerms;
            }
        }

        double leverage = basis[..Terms].Sum(term => term[band.Length / 2] * term[band.Length / 2]);
        var averaged = middle with { Values = values, Scatter = Math.Sqrt(leverage * noise / middle.Count) };

        // A field that the band does not resolve looks like noise, and most of it is averaged away.
        return excess <= MostExcess * noise + Negligible * band.Length * middle.SquaredNorm() && noise < averaged.SquaredNorm()
            ? (averaged, wild)
            : null;
    }

    /// <summary>
    /// A wild value near an end would pull the polynomial to itself, so a value after a jump starts from its neighbours' median.
    /// </summary>
    private static Complex[] Despiked(Complex[] series, bool[] isMissing)
    {
        const int Neighbours = 5;
        var calm = series.ToArray();
        foreach (int jump in Outliers([.. series.Select((value, index) => (value - series[Math.Abs(index - 1)]).Magnitude)], isMissing))
        {
            var near = series.AsSpan(Math.Clamp(jump - Neighbours / 2, 0, series.Length - Neighbours), Neighbours).ToArray();
            calm[jump] = new(Statistic.Median(near.Select(value => value.Real)), Statistic.Median(near.Select(value => value.Imaginary)));
        }

        return calm;
    }

    private static int[] Outliers(double[] errors, bool[] isMissing)
    {
        double limit = Wild * Statistic.Median(errors);
        return [.. Enumerable.Range(0, errors.Length).Where(index => isMissing[index] || errors[index] > limit)];
    }

    /// <summary>The phase's slope from neighbours, then from ever more distant values, which are less troubled by noise.</summary>
    private static Complex[] WithoutDelay(Complex[] series, double[] offsets)
    {
        for (int lag = 1; lag <= series.Length / 2; lag *= 4)
        {
            Complex turn = 0;
            double span = 0;
            for (int index = lag; index < series.Length; index++)
            {
                var product = series[index] * Complex.Conjugate(series[index - lag]);
                (turn, span) = (
                    turn + product / Math.Max(product.Magnitude, 1e-300),
                    span + (offsets[index] - offsets[index - lag]) / (series.Length - lag)
                );
            }

            for (int index = 0; index < series.Length; index++)
            {
                series[index] *= Complex.FromPolarCoordinates(1, -turn.Phase * offsets[index] / span);
            }
        }

        return series;
    }

    private static Complex[] Project(Complex[] series, double[][] basis)
    {
        var sum = new Complex[series.Length];
        foreach (double[] term in basis)
        {
            Complex weight = 0;
            for (int index = 0; index < series.Length; index++)
            {
                weight += term[index] * series[index];
            }

            for (int index = 0; index < series.Length; index++)
            {
                sum[index] += term[index] * weight;
            }
        }

        return sum;
    }

    /// <summary>Polynomials of rising degree, by Gram and Schmidt.</summary>
    private static double[][] Orthonormal(double[] offsets)
    {
        List<double[]> basis = [];
        for (int degree = 0; degree < Terms + TestTerms; degree++)
        {
            double[] term = degree == 0 ? [.. offsets.Select(_ => 1.0)] : [.. basis[^1].Zip(offsets, (value, offset) => value * offset)];
            foreach (double[] other in basis)
            {
                double overlap = RealMatrix.Dot(term, other);
                term = [.. term.Zip(other, (value, own) => value - overlap * own)];
            }

            double norm = Math.Sqrt(RealMatrix.Dot(term, term));
            basis.Add(Array.ConvertAll(term, value => value / norm));
        }

        return [.. basis];
    }
}
