namespace Echoform;

/// <summary>The charts of one inversion.</summary>
internal sealed class ResultCharts(InversionResult result, MeasurementSet data, RunInfo info)
{
    /// <summary>With fewer receivers than this for a source, the comparison shows the first pairs of any source.</summary>
    private const int FewestReceivers = 8,
        MostPairs = 400;

    private double[] Wavenumbers => [.. result.History.Select(step => step.Wavenumber)];

    public Chart Shape()
    {
        const int Count = 1024;
        Complex[] points = [.. result.Shape.Points(Count).Select(point => point.AsComplex)];
        var errors = result.BoundaryStandardErrors(Count);

        // A band wider than the obstacle would only hide it.
        Complex[] Edge(int side) =>
            [
                .. points.Select(
                    (point, index) =>
                        point
                        + side
                            * Math.Min(2 * errors[index], result.Shape.Length / 10)
                            * Boundary.NormalTo(points[(index + 1) % Count] - points[(index + Count - 1) % Count])
                ),
            ];
        Series[] truth = info.Truth is null ? [] : [Series.Outline("true", info.Truth, isReference: true)];
        return Chart.Shapes(
            result.IsUsable ? "Recovered shape" : "Last shape tried: not a usable answer",
            [Series.Outline("recovered", result.Shape), .. truth],
            ("± 2 standard errors", Edge(1), Edge(-1))
        );
    }

    public Chart[] History()
    {
        var steps = result.History;
        var residuals = steps
            .GroupBy(step => step.Material.Model)
            .Select(group => new Series(
                $"{group.Key} model",
                [.. group.Select(step => step.Wavenumber)],
                [.. group.Select(step => step.RelativeResidual)]
            ));
        var values = ResultFolder
            .HistoryNames(result)
            .Select(name => new Series(
                name,
                Wavenumbers,
                [.. steps.Select(step => info.InUserUnits(step.Material.Values).GetValueOrDefault(name, double.NaN))]
            ))
            .ToArray();
        var residual = Chart.Lines("Residual", "wavenumber k", "relative residual", residuals, logY: true);
        bool arePositive = values.All(series => !series.Y.Any(value => value < 0));

        // An obstacle with no material must not show the values of the model that only found its shape.
        return result.Material.Parameters.Length == 0
            ? [residual]
            : [residual, Chart.Lines("Material", "wavenumber k", "value", values, logY: arePositive)];
    }

    /// <summary>Measured against predicted, for one source at the highest frequency.</summary>
    public Chart[] Fit()
    {
        var top = data.Frequencies[result.History.Count - 1];
        int source = top.SourceOf.CountBy(index => index).OrderBy(entry => entry.Key).MaxBy(entry => entry.Value).Key;
        bool isOneSource = top.SourceOf.Count(index => index == source) >= FewestReceivers;
        int[] pairs =
        [
            .. Enumerable
                .Range(0, top.Count)
                .Where(pair => !isOneSource || top.SourceOf[pair] == source)
                .OrderBy(pair => (top.SourceOf[pair], top.Receivers[top.ReceiverOf[pair]].BearingFrom(result.Shape.Origin)))
                .Take(isOneSource ? top.Count : MostPairs),
        ];
        var measured = MeasurementSet
            .From(
                pairs.Select(pair => new Measurement(
                    top.Wavenumber,
                    top.Sources[top.SourceOf[pair]],
                    top.Receivers[top.ReceiverOf[pair]],
                    top.Values[pair]
                ))
            )
            .Frequencies[0];
        var predicted = new Obstacle(result.Shape, result.Material).Predict(measured);
        double[] x =
        [
            .. measured.ReceiverOf.Select(
                (receiver, pair) =>
                    isOneSource ? double.RadiansToDegrees(measured.Receivers[receiver].BearingFrom(result.Shape.Origin)) : pair + 1
            ),
        ];
        Chart Part(string name, Func<Complex, double> part) =>
            Chart.Lines(
                FormattableString.Invariant($"k = {top.Wavenumber:G4}{(isOneSource ? $", source at {Short(top.Sources[source])}" : "")}"),
                isOneSource ? "receiver's bearing (degrees)" : "measurement",
                $"{name} of the scattered field",
                [
                    new("measured", x, [.. measured.Values.Select(part)]) { IsScatter = true },
                    new("predicted", x, [.. predicted.Values.Select(part)]),
                ]
            );
        return [Part("real part", value => value.Real), Part("modulus", value => value.Magnitude)];
    }

    private static string Short(Probe probe) =>
        probe.IsDirection
            ? FormattableString.Invariant($"{double.RadiansToDegrees(probe.Angle):0.#}°")
            : FormattableString.Invariant($"({probe.Position.X:G3}, {probe.Position.Y:G3})");
}
