namespace Echoform.Plane;

/// <summary>All that can be claimed of a fitted scene, each with the interval of its own fit and its tolerance.</summary>
/// <param name="problem">The data.</param>
/// <param name="fit">The fit.</param>
/// <param name="uncertainty">Its covariance.</param>
internal sealed class SceneEstimates(PlaneProblem problem, Fit fit, Uncertainty uncertainty)
{
    /// <summary>A value is established if its interval reaches no further than this share of its scale.</summary>
    private const double Tolerance = 0.5;

    /// <summary>An interval that reaches beyond this many times the scale says only that the data sets no bound.</summary>
    private const double Boundless = 1.5;

    /// <summary>An inclusion, a small disk, or a body beside far larger ones is established with an area error of up to this.</summary>
    private const double LargestAreaError = 0.2;

    /// <summary>
    /// An area error of two degrees of freedom stays below this many times its mean, 95 times in 100. A free curve has more, but what the
    /// data does not show of it rests on one guess, its prior's strength.
    /// </summary>
    private const double Upper = 2;

    /// <summary>A right angle stands out of an arc of radius 1/2k that rounds it by this over k.</summary>
    private const double Tip = 0.2;

    /// <summary>Whether the intervals lie about the minimum that one more step foretells.</summary>
    public bool TakesStep { get; init; }

    /// <summary>Whether an outline allows for a misfit that lies wholly along the unknowns.</summary>
    public bool IsAtWorst { get; init; } = true;

    private Scene Scene => fit.Scene;

    public Estimate[] All()
    {
        return
        [
            new(null, "count", Topic.Count, Scene.Count, new(Scene.Count, Scene.Count), new(Scene.Count, Scene.Count))
            {
                Limits = new(0, double.PositiveInfinity),
                IsEssential = true,
            },
            .. Scene.Indices.SelectMany(OfBody),
            .. uncertainty.OfFillings.SelectMany(filling =>
                Finite(filling.Value).Select(value => OfValue(null, value with { Name = $"{filling.Key}.{value.Name}" }))
            ),
        ];
    }

    /// <summary>That of the waves about a body, in the middle of the fit's band.</summary>
    public static double WavenumberAt(PlaneProblem problem, Fit fit, int body) =>
        fit
            .Scene.MediumIn(fit.Scene.Parents[body], fit.Window.Average(index => problem.Frequencies[index].Wavenumber))
            .Wavenumber.Magnitude;

    /// <summary>Whether a body is a disk too small for any of the waves to show corners.</summary>
    public static bool IsSmall(PlaneProblem problem, Fit fit, int body) =>
        fit.Scene.All[body] is { Shape.IsDisk: true, Radius: var radius }
        && fit.Scene.MediumIn(fit.Scene.Parents[body], problem.Frequencies[fit.Window[^1]].Wavenumber).Wavenumber.Magnitude * radius
            < Sizes.Small;

    private static IEnumerable<MaterialValue> Finite(MaterialValue[] values) => values.Where(own => double.IsFinite(own.Value));

    private static Interval Linear(double value, double reach, double scale) =>
        reach <= Boundless * scale ? Interval.Around(value, reach) : Interval.Everything;

    /// <summary>A size changes by factors.</summary>
    private static Interval Logarithmic(double value, double share) =>
        share <= Boundless ? new(value * Math.Exp(-share), value * Math.Exp(share)) : new(0, double.PositiveInfinity);

    private IEnumerable<Estimate> OfBody(int index)
    {
        var (body, wavenumber) = (Scene.All[index], WavenumberAt(problem, fit, index));
        Measure[] measures = [.. Dimensions.Claimed(Scene, uncertainty.Parameters, index)];
        var area = measures.First(own => own.Name == "area");

        // A body whose size is open scatters as its contrast times its area, and its echo comes from its near side. No linear model
        // then knows its dimensions, its material or its range any better.
        double ofArea = Interval.Errors * uncertainty.ErrorOf(index, area) / area.Value,
            open = ofArea <= Tolerance ? 0 : ofArea;
        var range = problem.View.Rig.IsOneSided && open > Boundless ? problem.View.Rig.Front.Facing * Math.PI / (2 * wavenumber) : 0;
        Estimate Of(Measure measure)
        {
            double reach = double.Hypot(Interval.Errors * uncertainty.ErrorOf(index, measure), Blunting(body.Shape, measure.Name)),
                middle = measure.Value + (TakesStep ? uncertainty.StepOf(measure) : 0);
            Estimate Even(Topic topic, double scale, double least) =>
                new(
                    index,
                    measure.Name,
                    topic,
                    measure.Value,
                    Linear(middle, Math.Max(reach, least), topic == Topic.Place ? double.PositiveInfinity : scale),
                    Interval.Around(measure.Value, Tolerance * scale)
                );
            if (measure.IsPlace || measure.Name == "cover")
            {
                double along =
                    measure.Name == "cover" ? 0
                    : measure.IsAlongX ? range.Real
                    : range.Imaginary;
                return Even(Topic.Place, Math.Max(2 * body.Radius, 2 * Math.PI / wavenumber), Math.Abs(along));
            }

            if (body.Shape.Primitive?.Family.Definition?.Parameters.FirstOrDefault(own => own.Name == measure.Name) is { } parameter)
            {
                double scale = parameter.Range.Rate(measure.Value);
                return Even(Topic.Size, scale, open * scale) with { Limits = new(parameter.Lower, parameter.Upper), Scale = scale };
            }

            if (Measure.PowerOf(measure.Name) == 0)
            {
                return Even(measure.Name == "angle" ? Topic.Place : Topic.Size, 1, open);
            }

            double share = Math.Max(reach / measure.Value, open > Boundless ? open : open * Measure.PowerOf(measure.Name) / 2);
            return new(
                index,
                measure.Name,
                Topic.Size,
                measure.Value,
                Logarithmic(measure.Value * Math.Exp(middle / measure.Value - 1), share),
                Logarithmic(measure.Value, Tolerance)
            )
            {
                Limits = new(0, double.PositiveInfinity),
                Scale = measure.Value,
            };
        }

        var own = body.Model.Describe(body.Material.Parameters).Select(value => value.Name).ToHashSet();
        return
        [
            Estimate.Fact(index, "exists", Topic.Existence),
            .. measures.Select(measure => Of(measure) with { IsHeld = uncertainty.IsHeld($"{index}.{measure.Name}") }),
            Outline(index),
            Estimate.Fact(index, "model", Topic.Model, isSure: open == 0),
            .. Finite(uncertainty.Values[index])
                .Select(value => OfValue(index, value, open) with { IsEssential = own.Contains(value.Name) && !body.Model.IsApproximate }),
        ];
    }

    /// <summary>What a free curve's extent may lack. Where it ends in a bend as sharp as the waves show, a tip may reach further.</summary>
    private double Blunting(Curve wall, string name)
    {
        var (nodes, wavenumber) = (wall.Fine, problem.Wavenumber(fit.Window[^1]));
        double At(double[] places, double end) =>
            Tip / wavenumber * Math.Min(1, Math.Pow(nodes.Curvatures[Array.IndexOf(places, end)] / wavenumber, 2));
        double Both(double[] places) => At(places, places.Min()) + At(places, places.Max());
        return wall.Primitive is not null
            ? 0
            : name switch
            {
                "extentX" => Both(nodes.X),
                "extentY" => Both(nodes.Y),
                "cover" => At(nodes.Y, nodes.Y.Max()),
                _ => 0,
            };
    }

    private Estimate OfValue(int? body, MaterialValue value, double leastShare = 0) =>
        new(
            body,
            value.Name,
            Topic.Material,
            value.Value,
            Linear(
                value.Value + (TakesStep ? value.Step : 0),
                value.Error == 0 ? 0 : Math.Max(Interval.Errors * value.Error, leastShare * value.Scale),
                value.Scale
            ),
            Interval.Around(value.Value, Tolerance * value.Scale)
        )
        {
            Limits = value.Limits,
            IsHeld = value.IsHeld,
            Scale = value.Scale,
        };

    /// <summary>
    /// The outermost walls may each be as far off as would make the whole scene's outline wrong. No data shows a shift of the antennas'
    /// frame, or a misfit that lies wholly along the unknowns, so what those add is tolerated on top of that.
    /// </summary>
    private Estimate Outline(int index)
    {
        var (wall, walls) = (Scene.All[index].Shape, Scene.Outlines());
        double own = uncertainty.ExpectedAreaError(index),
            frame = uncertainty.ExpectedFrameError(index),
            share = wall.Length / walls.Sum(other => other.Length) * walls.Sum(other => other.Area) / wall.Area,
            most = Scene.Parents[index] is null && !IsSmall(problem, fit, index)
                ? Math.Min(LargestAreaError, Policy.Wrong * share)
                : LargestAreaError;
        double worst = Math.Max(own, uncertainty.ExpectedAreaError(index, IsAtWorst)),
            high = double.Hypot(Upper * worst, Upper * frame),
            tolerated = Math.Min(Tolerance, most + Upper * (worst - own));
        return new(
            index,
            "outline",
            Topic.Outline,
            double.Hypot(own, frame),
            new(0, high <= Boundless ? high : double.PositiveInfinity),
            new(0, Upper * own <= most ? double.Hypot(tolerated, Upper * Math.Min(frame, most)) : most)
        )
        {
            Limits = new(0, double.PositiveInfinity),
            IsEssential = true,
        };
    }
}
