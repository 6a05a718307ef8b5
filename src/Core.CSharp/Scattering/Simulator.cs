namespace Echoform;

/// <summary>Predicts measurements from a shape and a material.</summary>
public static class Simulator
{
    /// <summary>The ratio of the highest to the lowest wavenumber that may share a grid.</summary>
    private const double BandWidth = 1.25;

    /// <summary>A wave that loses a factor exp(this) over the obstacle's radius cannot build up a sharp resonance inside it.</summary>
    private const double DampedAcross = 1;

    /// <summary>Systems up to this size (100 MB) are solved one to a core, which wastes less than sharing each.</summary>
    private const int SideBySideUnknowns = 2500;

    /// <summary>The scattered field for every row of a layout, in the same order. The layout's own values are ignored.</summary>
    /// <param name="shape">The obstacle's boundary.</param>
    /// <param name="material">What it is made of.</param>
    /// <param name="layout">From <see cref="Layout.At"/>, or any existing measurements.</param>
    /// <param name="options">The accuracy and the solver.</param>
    /// <param name="progress">Hears each wavenumber when it is done.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static MeasurementSet Simulate(
        Curve shape,
        Material material,
        MeasurementSet layout,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SimulationOptions();
        options.Validate();
        using var threads = Workers.Use(options.Threads);
        var centre = shape.Fine.Middle();
        double radius = 1.001 * shape.Fine.RadiusAbout(centre);
        foreach (var data in layout.Frequencies)
        {
            RequireOutside(shape, data.Sources, "source");
            RequireOutside(shape, data.Receivers, "receiver");
        }

        var search = new NodeSearch(shape, options);
        var highest = material.ConditionAt(layout.Frequencies[^1].Wavenumber);
        search.RequireFeasible(NodeCount.Estimate(shape, highest, options.Tolerance), highest);
        Func<Boundary, BoundarySolver, ComplexMatrix> Predictor(FrequencyData data)
        {
            // Both grids share the cut-off of the cylindrical waves, so their agreement cannot show its error: keep it far below.
            var illumination = Illumination.For(data, centre, radius, options.Tolerance / 100);
            return (boundary, solve) =>
            {
                var table = illumination.Respond(boundary, solve).Prediction;
                return ComplexMatrix.FromRow(data.Count, pair => table[data.SourceOf[pair], data.ReceiverOf[pair]]);
            };
        }

        List<FrequencyData> results = [];
        foreach (var band in Bands(layout.Frequencies, material, radius))
        {
            var condition = material.ConditionAt(band[^1].Wavenumber);
            var top = search.Converge(condition, Predictor(band[^1]), cancellation);
            var boundary = new Boundary(shape, top.SafeCount);
            ComplexMatrix Below(int index)
            {
                cancellation.ThrowIfCancellationRequested();
                return Predictor(band[index])(boundary, options.Factor(material.ConditionAt(band[index].Wavenumber), boundary));
            }

            var below =
                top.SafeCount * condition.UnknownsPerNode <= SideBySideUnknowns && options.Solver == Solver.Fast
                    ? Workers.Map(band.Length - 1, Below)
                    : [.. Enumerable.Range(0, band.Length - 1).Select(Below)];
            foreach (var (data, values) in band.Zip([.. below, top.Values]))
            {
                results.Add(data with { Values = [.. Enumerable.Range(0, data.Count).Select(pair => values[0, pair])] });
                progress?.Report(data.Wavenumber);
            }
        }

        return new MeasurementSet([.. results], layout.RowOrder);
    }

    /// <summary>
    /// Groups of close frequencies, for which the grid proved at the highest serves all. Only an absorbing obstacle has them: any
    /// other may resonate, which magnifies the error at one frequency and not at the next, so each frequency is proved by itself.
    /// </summary>
    private static List<FrequencyData[]> Bands(FrequencyData[] frequencies, Material material, double radius)
    {
        List<FrequencyData[]> bands = [];
        for (int end = frequencies.Length, start; end > 0; end = start)
        {
            double top = frequencies[end - 1].Wavenumber;
            start =
                material.ConditionAt(top).Interior?.Wavenumber.Imaginary * radius >= DampedAcross
                    ? Array.FindIndex(frequencies, data => data.Wavenumber * BandWidth >= top)
                    : end - 1;
            bands.Insert(0, frequencies[start..end]);
        }

        return bands;
    }

    /// <summary>The first point probe that lies inside a curve, or within a share of its radius from it.</summary>
    internal static Probe? FirstInside(Curve shape, IEnumerable<Probe> probes, double clearance = 1e-12)
    {
        double radius = shape.Fine.RadiusAbout(shape.Origin);
        foreach (var probe in probes)
        {
            var point = probe.Position.AsComplex;
            if (!probe.IsDirection && (point - shape.Origin).Magnitude < 1.1 * radius && shape.SignedDistance(point) <= clearance * radius)
            {
                return probe;
            }
        }

        return null;
    }

    internal static void RequireOutside(Curve shape, IEnumerable<Probe> probes, string role)
    {
        if (FirstInside(shape, probes) is { } probe)
        {
            throw new InvalidInputException(
                $"The {role} at {probe} lies inside the obstacle or on its boundary. Move it out, and check that both use the same unit."
            );
        }
    }
}
