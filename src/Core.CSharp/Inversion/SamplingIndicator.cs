namespace Echoform;

/// <summary>
/// A picture of where the scattering comes from, with no model of the obstacle: at each point of a grid, how well the data
/// matches that of a point scatterer there, |Σ conj(source's wave) × data × conj(receiver's wave)|², normalised.
/// </summary>
internal static class SamplingIndicator
{
    /// <summary>No more than about this many sources and receivers are needed to focus at the frequencies used.</summary>
    private const int MostProbes = 96;

    public static Complex[] Grid(Complex centre, double halfWidth, int side) =>
        [
            .. Enumerable
                .Range(0, side * side)
                .Select(index =>
                    centre + halfWidth * new Complex(2.0 * (index % side) / (side - 1) - 1, 2.0 * (index / side) / (side - 1) - 1)
                ),
        ];

    public static double[] Evaluate(IEnumerable<FrequencyData> frequencies, Complex[] points)
    {
        var indicator = new double[points.Length];
        foreach (var data in frequencies)
        {
            double k = data.Wavenumber;
            int sourceStride = (data.Sources.Length - 1) / MostProbes + 1,
                receiverStride = (data.Receivers.Length - 1) / MostProbes + 1;
            var sources = Steering(
                [.. data.Sources.Where((_, index) => index % sourceStride == 0).Select(IncidentWave.OfSource)],
                k,
                points
            );
            var receivers = Steering(
                [.. data.Receivers.Where((_, index) => index % receiverStride == 0).Select(probe => IncidentWave.OfReceiver(probe, k))],
                k,
                points
            );
            var whole = data.Tabulate().Table;
            var table = ComplexMatrix.Create(sources.Columns, receivers.Columns, (source, receiver) =>
                whole[source * sourceStride, receiver * receiverStride]
            );
            var focused = MatrixProduct.Multiply(sources.Conjugated, table);
            double norm = Math.Max(table.SquaredNorm(), 1e-300);
            for (int point = 0; point < points.Length; point++)
            {
                indicator[point] += Math.Pow(receivers.Row(point).InnerProduct(focused.Row(point)).Magnitude, 2) / norm;
            }
        }

        return indicator;
    }

    /// <summary>Each wave at each point, with every point's row scaled to unit length.</summary>
    private static ComplexMatrix Steering(IncidentWave[] waves, double wavenumber, Complex[] points)
    {
        var hankel = CylinderTable.Hankel(
            wavenumber,
            waves.Max(wave => (wave.Probe.Position.AsComplex - points[0]).Magnitude) + (points[^1] - points[0]).Magnitude
        );
        var values = ComplexMatrix.ByRows(points.Length, waves.Length, (point, row) =>
        {
            Span<double> distances = stackalloc double[waves.Length],
                unused = stackalloc double[waves.Length];
            for (int index = 0; index < waves.Length; index++)
            {
                distances[index] = Math.Max(Boundary.SpeedOf(points[point] - waves[index].Probe.Position.AsComplex), 0.01 / wavenumber);
            }

            hankel.Evaluate(distances, row, new(unused, unused));
            for (int index = 0; index < waves.Length; index++)
            {
                row[index] = waves[index].Probe.IsDirection ? waves[index].ValueAt(points[point], wavenumber) : row[index];
            }
        });
        return values.ScaleRows(point => 1 / Math.Sqrt(values.Row(point).InnerProduct(values.Row(point)).Real));
    }
}
