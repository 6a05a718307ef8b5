namespace Echoform;

/// <summary>The charts of an inversion's scene and of its course, in the user's units.</summary>
internal sealed class ResultCharts(InversionResult result, RunInfo info)
{
    private const int BandPoints = 1024;

    /// <summary>More bodies than there are colours are drawn by their models.</summary>
    private const int MostNamed = 7;

    private DisplayUnits Units => result.Recording.Units;

    /// <summary>The walls with their uncertainty, over a picture that owes nothing to the fit.</summary>
    public Chart Shape()
    {
        var recovered =
            result.Bodies.Count > MostNamed
                ? result
                    .Bodies.GroupBy(body => body.Material.Model)
                    .SelectMany(alike =>
                        alike.Select(
                            (body, index) =>
                                Series.Outline(index == 0 ? $"{alike.Count()} × {alike.Key}" : "", body.Shape) with
                                {
                                    IsLikeLast = index > 0,
                                }
                        )
                    )
                : result.Bodies.Select(
                    (body, index) => Series.Outline(result.Bodies.Count > 1 ? $"{index}: {body.Material.Model}" : "recovered", body.Shape)
                );
        var truth = (info.TrueBodies?.All ?? []).Select(
            (body, index) => Series.Outline(index == 0 ? "true" : "", body.Shape, isReference: true)
        );
        var (centre, radius) = result.Scene.Extent();
        var picture = result.Map is null ? result.Picture() : null;
        return Chart.Scene(
            result.IsUsable ? (result.Bodies.Count > 1 ? "Recovered scene" : "Recovered shape") : "Last shape tried: not a usable answer",
            Units,
            [
                .. recovered,
                .. truth,
                .. RigCharts.Surroundings(result.Scene.Background, centre.Real - 1.5 * radius, centre.Real + 1.5 * radius),
            ],
            result.IsUsable ? [.. result.Bodies.Select(Band)] : [],
            picture is null ? null : (picture.Grid, picture.BackPropagation),
            result.Map is { } map ? (map, MapTable.Quantities(map, info.BackgroundSpeed)[0]) : null
        );
    }

    /// <summary>Each quantity of the map, if one was made, under the walls of a usable answer.</summary>
    public Chart[] Map() =>
        result.Map is { } map
            ?
            [
                .. MapTable
                    .Quantities(map, info.BackgroundSpeed)
                    .Select(quantity =>
                        Chart.Pixels(map, quantity, [.. result.Bodies.Where(_ => result.IsUsable).Select(body => body.Shape)])
                    ),
            ]
            : [];

    /// <summary>The antennas around the scene. A direction is shown on a ring beyond them.</summary>
    public Chart Antennas()
    {
        var (data, (centre, radius)) = (result.Whole.Frequencies[^1], result.Scene.Extent());
        double far =
            1.15
            * data.Probes.Where(probe => !probe.IsDirection)
                .Select(probe => (probe.Position.AsComplex - centre).Magnitude)
                .DefaultIfEmpty(3 * radius)
                .Max();
        Complex[] moved = [.. data.Places.Distinct().Select(result.Scene.Background.Antennas.CentreAt).Except(data.Places)];
        var reach = Region.Around([.. data.Places, centre - radius, centre + radius]);
        Series Marks(string label, IEnumerable<Antenna> antennas)
        {
            Complex[] points =
            [
                .. antennas.Select(antenna =>
                    antenna.Probe.IsDirection
                        ? centre + Complex.FromPolarCoordinates(antenna.IsSource ? -far : far, antenna.Probe.Angle)
                        : antenna.Probe.Position.AsComplex
                ),
            ];
            return new(label, [.. points.Select(point => point.Real)], [.. points.Select(point => point.Imaginary)]) { IsScatter = true };
        }

        return Chart.Scene(
            "Antennas",
            Units,
            [
                Marks(
                    data.Sources.All(probe => probe.IsDirection) ? "plane waves from" : "sources",
                    data.Sources.Select(probe => new Antenna(probe, true))
                ),
                Marks(
                    data.Receivers.All(probe => probe.IsDirection) ? "far field to" : "receivers",
                    data.Receivers.Select(probe => new Antenna(probe, false))
                ),
                Marks("left out", result.Finding.Rejections.Select(rejection => rejection.Antenna).OfType<Antenna>().Distinct()) with
                {
                    IsAlarm = true,
                },
                new("as fitted", [.. moved.Select(point => point.Real)], [.. moved.Select(point => point.Imaginary)]) { IsScatter = true },
                .. result.Bodies.Select(body => Series.Outline("", body.Shape, isReference: true)),
                .. RigCharts.Surroundings(result.Scene.Background, reach.Low.X, reach.High.X),
            ],
            [],
            null
        );
    }

    public Chart[] History()
    {
        var steps = result.History;
        double[] Frequencies(IEnumerable<FrequencyStep> some) => [.. some.Select(step => step.Wavenumber * Units.FrequencyScale)];
        var residuals = steps
            .GroupBy(step => step.Scene.Count > 1 ? $"{step.Scene.Count} bodies" : $"{step.Material.Model} model")
            .Select(group => new Series(group.Key, Frequencies(group), [.. group.Select(step => step.RelativeResidual)]));
        Series[] values =
        [
            .. steps
                .Reverse()
                .SelectMany(step => ResultFolder.HistoryNames(step.Material))
                .Distinct()
                .Select(name => new Series(
                    name,
                    Frequencies(steps),
                    [.. steps.Select(step => info.InUserUnits(step.Material.Values).GetValueOrDefault(name, double.NaN))]
                )),
        ];
        var residual = Chart.Lines("Residual", Units.FrequencyAxis, "relative residual", residuals, logY: true);
        bool arePositive = values.All(series => !series.Y.Any(value => value < 0));

        // An obstacle with no material must not show the values of the model that only found its shape. A law has the spectrum.
        return result.Material.Parameters.Length == 0 || result.Material.Model.IsRefinement
            ? [residual]
            :
            [
                residual,
                Chart.Lines(
                    result.Bodies.Count > 1 ? "The largest body's material" : "Material",
                    Units.FrequencyAxis,
                    "value",
                    values,
                    logY: arePositive
                ),
            ];
    }

    private static (Complex[] Outer, Complex[] Inner) Band(RecoveredBody body)
    {
        Complex[] points = [.. body.Shape.Points(BandPoints).Select(point => point.AsComplex)];
        var errors = body.BoundaryStandardErrors(BandPoints);

        // A band wider than the body would only hide it.
        Complex[] Edge(int side) =>
            [
                .. points.Select(
                    (point, index) =>
                        point
                        + side
                            * Math.Min(2 * errors[index], body.Shape.Length / 10)
                            * Boundary.NormalTo(points[(index + 1) % BandPoints] - points[(index + BandPoints - 1) % BandPoints])
                ),
            ];
        return (Edge(1), Edge(-1));
    }
}
