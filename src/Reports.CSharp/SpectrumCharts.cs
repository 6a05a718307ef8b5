namespace Echoform;

/// <summary>Each body's speed or permittivity, and its loss, against frequency: the law as a line, and what each frequency shows.</summary>
internal static class SpectrumCharts
{
    /// <summary>Bodies differ too much to share an axis. The largest few get a row each, and spectrum.csv has them all.</summary>
    private const int MostBodies = 4;

    public static Chart[] Of(InversionResult result) =>
        [
            .. result
                .Spectrum.Where(_ => result.IsUsable)
                .GroupBy(point => point.Body)
                .Take(MostBodies)
                .SelectMany(points => IndexTable.Quantities(result.Scene).Select(quantity => Of(result, [.. points], quantity))),
        ];

    private static Chart Of(InversionResult result, SpectrumPoint[] points, IndexQuantity quantity)
    {
        var (units, background, model) = (result.Recording.Units, result.Scene.Background, result.Scene.All[points[0].Body].Model);
        var measured = Array.FindAll(points, point => point.Measured is not null);
        double[] Frequencies(SpectrumPoint[] some) => Array.ConvertAll(some, point => point.Wavenumber * units.FrequencyScale);
        double Value(SpectrumPoint point, Complex index) => quantity.Of(background.At(point.Wavenumber), index);
        return Chart.Lines(
            $"{(result.Bodies.Count > 1 ? $"Body {points[0].Body}" : "The body")}{(model.IsSolid ? ", compressional wave" : "")}",
            units.FrequencyAxis,
            quantity.Name,
            [
                new($"{model} model", Frequencies(points), [.. points.Select(point => Value(point, point.Law.Value))])
                {
                    IsCurve = points.Length > 1,
                },
                new(
                    "measured, ± 1 standard error",
                    Frequencies(measured),
                    [.. measured.Select(point => Value(point, point.Measured!.Value))]
                )
                {
                    IsScatter = true,
                    Errors = [.. measured.Select(point => point.Measured!.ErrorOf(index => Value(point, index)))],
                },
            ]
        );
    }
}
