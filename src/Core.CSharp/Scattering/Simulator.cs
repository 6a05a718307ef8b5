namespace Echoform;

/// <summary>Predicts measurements from a shape and a material.</summary>
public static class Simulator
{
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
        CancellationToken cancellation = default)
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
        return layout.Select(data =>
        {
            // Both grids share the cut-off of the cylindrical waves, so their agreement cannot show its error: keep it far below.
            var illumination = Illumination.For(data, centre, radius, options.Tolerance / 100);
            ComplexMatrix Predict(Boundary boundary, BoundarySolver solve)
            {
                var table = illumination.Respond(boundary, solve).Prediction;
                return ComplexMatrix.FromRow(data.Count, pair => table[data.SourceOf[pair], data.ReceiverOf[pair]]);
            }

            var values = search.Converge(material.ConditionAt(data.Wavenumber), Predict, cancellation).Values;
            progress?.Report(data.Wavenumber);
            return data with { Values = [.. Enumerable.Range(0, data.Count).Select(pair => values[0, pair])] };
        });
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
                $"The {role} at {probe} lies inside the obstacle or on its boundary. Move it out, and check that both use the same unit.");
        }
    }
}
