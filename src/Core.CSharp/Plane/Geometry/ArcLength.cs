namespace Echoform.Plane;

/// <summary>A curve's arc length, measured from its starting point.</summary>
internal static class ArcLength
{
    /// <summary>Parameters of points equispaced in arc length, by Newton's method on s(t).</summary>
    public static double[] EquispacedParameters(Curve curve, int count)
    {
        var nodes = new Boundary(curve, 4 * curve.Fine.Count);
        double[] fractions = [.. nodes.ArcFractions, 1];
        var parameters = new double[count];
        for (int index = 0, node = 0; index < count; index++)
        {
            double target = (double)index / count;
            while (fractions[node + 1] <= target)
            {
                node++;
            }

            parameters[index] = nodes.Step * (node + (target - fractions[node]) / (fractions[node + 1] - fractions[node]));
        }

        var rate = Fourier.Analyse(Array.ConvertAll(nodes.Speeds, speed => 2 * Math.PI * speed / nodes.Length));
        var wobble = Fourier.Filter(rate, mode => mode == 0 ? 0 : new Complex(0, -1.0 / mode));
        double start = Fourier.Evaluate(wobble, [0])[0].Real;
        for (int iteration = 0; iteration < 2; iteration++)
        {
            Complex[] values = Fourier.Evaluate(wobble, parameters),
                slopes = Fourier.Evaluate(rate, parameters);
            for (int index = 0; index < count; index++)
            {
                parameters[index] -= (parameters[index] + values[index].Real - start - 2 * Math.PI * index / count) / slopes[index].Real;
            }
        }

        return parameters;
    }

    /// <summary>
    /// The curve in σ = 2πs/L, to a given degree: cₘ = ∮ z(t) exp(−imσ(t)) σ′(t) dt / 2π, which needs no inverse of σ(t).
    /// </summary>
    public static Curve Resample(Curve curve, int degree)
    {
        int count = Fourier.PowerOfTwo(Math.Max(256, 1.25 * (curve.Degree + 2 * degree)));
        double[] rates = Array.ConvertAll(Fourier.Sample(Fourier.Differentiate(curve.Series), count), Boundary.SpeedOf);
        double mean = rates.Average();
        var weighted = Fourier.Sample(curve.CentredSeries, count);
        for (int index = 0; index < count; index++)
        {
            weighted[index] *= rates[index] / (mean * count);
        }

        var series = Fourier.Project(weighted, Array.ConvertAll(Fourier.Integrate(rates), angle => angle / mean), degree);
        series[degree] += curve.Origin;
        return new Curve(series);
    }
}
