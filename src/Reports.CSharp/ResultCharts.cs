namespace Echoform;

/// <summary>The charts of an inversion's scene and of its course, in the user's units.</summary>
internal sealed class ResultCharts(InversionResult result, RunInfo info)
{
    private const int BandPoints = 1024;

    /// <summary>More bodies than this are not numbered in the picture.</summary>
    private const int MostNumbered = 16;

    /// <summary>A scene this many times as long as it is high would be a row of specks at equal scales.</summary>
    private const double MostSlender = 8;

    /// <summary>A material's history shows this many of its values.</summary>
    private const int MostValues = 3;

    private DisplayUnits Units => result.Recording.Units;

    /// <summary>The colour of each body's material, and its name.</summary>
    public (string Colour, string Name)[] Colours { get; } = MaterialColours.Of(result.Scene, result.Whole.Middle);

    /// <summary>
    /// The bodies in the colours of their materials. An answer that is not usable gets only outlines, over the data's own picture.
    /// </summary>
    public Chart Shape()
    {
        var (scene, box) = (result.Scene, Region.Around([.. result.Scene.Outlines().SelectMany(wall => wall.Vertices(BandPoints))]));
        bool isToScale = box.High.X - box.Low.X < MostSlender * (box.High.Y - box.Low.Y) || scene.Count < 4;
        string note = isToScale ? "" : " (y stretched)";
        if (!result.IsUsable)
        {
            return OverData($"Best fit: not a usable answer{note}", isToScale);
        }

        // Inclusions are painted after their hosts.
        int[] order = [.. scene.Indices.OrderByDescending(body => scene.All[body].Shape.Area)];
        var bodies = order.Select(body =>
            Series.Outline(
                Array.Find(order, other => Colours[other] == Colours[body]) == body ? Colours[body].Name : "",
                scene.All[body].Shape
            ) with
            {
                Fill = Colours[body].Colour,
                Tag = scene.Count is > 1 and <= MostNumbered ? ($"{body}", PlaceOfNumber(body)) : null,
            }
        );
        return Chart.Scene(
            (scene.Count > 1 ? "Recovered scene" : "Recovered shape") + note,
            Units,
            [.. bodies, .. Context()],
            [.. result.Bodies.Select(Band)],
            null,
            isToScale: isToScale
        );
    }

    /// <summary>A usable answer's walls over the back-propagated data, unless there is a map to bear them out.</summary>
    public Chart[] Image() => result is { IsUsable: true, Map: null } ? [OverData("The walls over the back-propagated data", true)] : [];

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

    /// <summary>Each impedance that was fitted, along its wall, at the highest frequency.</summary>
    public Chart[] Impedance()
    {
        double wavenumber = result.History[^1].Wavenumber;
        Chart Of(int body, ImpedanceCondition condition)
        {
            var nodes = result.Scene.All[body].Shape.Fine;
            var impedance = condition.Impedance(nodes);
            double[] along = Array.ConvertAll(nodes.ArcFractions, share => share * nodes.Length * Units.LengthScale);
            return Chart.Lines(
                $"Impedance{(result.Scene.Count > 1 ? $" of body {body}" : "")} at {Units.Of(wavenumber)}",
                Units.Axis($"along the wall, anticlockwise from {Units.Of(Probe.AtPlace(nodes.Position(0)))}"),
                "impedance λ",
                [
                    new("real part", along, [.. impedance.Select(value => value.Real)]),
                    new("imaginary part", along, [.. impedance.Select(value => value.Imaginary)]),
                ]
            );
        }

        return
        [
            .. (
                from body in result.Scene.Indices
                where result.Scene.All[body].Material.Parameters.Length > 0
                let condition = result.Scene.ConditionAt(body, wavenumber) as ImpedanceCondition
                where condition is not null
                select Of(body, condition)
            ).Take(MostValues + 1),
        ];
    }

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
                .. RigCharts.Surroundings(result.Scene.Background),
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
            .GroupBy(step => step.Scene.Count > 1 ? $"{step.Scene.Count} bodies" : $"{step.Main.Material.Model} model")
            .Select(group => new Series(group.Key, Frequencies(group), [.. group.Select(step => step.RelativeResidual)]));
        Chart Of(string name) =>
            Chart.Lines(
                result.Bodies.Count > 1 ? "The largest body" : "Material",
                Units.FrequencyAxis,
                ValueText.Words(name),
                [
                    new(
                        "",
                        Frequencies(steps),
                        [.. steps.Select(step => info.InUserUnits(step.Main.Material.Values).GetValueOrDefault(name, double.NaN))]
                    ),
                ]
            );

        // A law has the spectrum, and one point is no course.
        var names = ResultFolder
            .HistoryNames(result.Material)
            .Where(name => !result.Material.Model.IsRefinement && steps.Count(step => step.Main.Material.Values.ContainsKey(name)) > 1);
        return
        [
            Chart.Lines("Residual", Units.FrequencyAxis, "relative residual", residuals, logY: true),
            .. names.Take(MostValues).Select(Of),
        ];
    }

    /// <summary>The walls over a picture that owes nothing to the fit: the map if there is one, or else the back-propagated data.</summary>
    private Chart OverData(string title, bool isToScale)
    {
        var map = result.Map is { } own && MapTable.Quantities(own, info.BackgroundSpeed)[0].Values.Any(double.IsFinite) ? own : null;
        var picture = map is null && isToScale ? result.Picture() : null;
        return Chart.Scene(
            title,
            Units,
            [.. Walls(), .. Context()],
            [],
            picture is null ? null : (picture.Grid, picture.BackPropagation),
            map is null ? null : (map, MapTable.Quantities(map, info.BackgroundSpeed)[0]),
            isToScale
        );
    }

    /// <summary>The walls by how much is established of them. A body that may not be there is dotted.</summary>
    private IEnumerable<Series> Walls() =>
        result
            .Bodies.GroupBy(body =>
                result.IsUsable ? ""
                : body.Claims["outline"].IsEstablished ? "established"
                : body.Claims["exists"].IsEstablished ? "body found, outline open"
                : "not established"
            )
            .SelectMany(group =>
                group.Select(
                    (body, index) =>
                        Series.Outline(index == 0 ? group.Key : "", body.Shape) with
                        {
                            IsLikeLast = index > 0,
                            IsDotted = !body.Claims["exists"].IsEstablished,
                        }
                )
            );

    /// <summary>The true walls if they are known, the known bodies and the ground.</summary>
    private IEnumerable<Series> Context() =>
        (info.TrueBodies?.All ?? [])
            .Select((body, index) => Series.Outline(index == 0 ? "true" : "", body.Shape, isReference: true))
            .Concat(RigCharts.Surroundings(result.Scene.Background));

    /// <summary>The point of a body that is furthest from all walls; or one above it, if a number would not fit inside.</summary>
    private Complex PlaceOfNumber(int body)
    {
        var (scene, shape) = (result.Scene, result.Scene.All[body].Shape);
        var walls = Array.ConvertAll(scene.ChildrenOf(body), child => scene.All[child].Shape);
        double Depth(Complex point) => walls.Select(wall => wall.SignedDistance(point)).Append(-shape.SignedDistance(point)).Min();
        var deepest = new SquareGrid(shape.Origin, shape.Fine.RadiusAbout(shape.Origin), 15).Points.MaxBy(Depth);
        double height = scene.Extent().Radius / 25;
        return Depth(deepest) > height / 2 ? deepest : shape.Vertices(BandPoints).MaxBy(point => point.Imaginary) + new Complex(0, height);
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
