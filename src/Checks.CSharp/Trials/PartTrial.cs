namespace Echoform;

/// <summary>A random machined part, a dented one or a smooth body, inverted with a free choice of families.</summary>
/// <param name="Name">What was drawn.</param>
/// <param name="Trial">The result beside the truth.</param>
/// <param name="Undented">The wall before its dent, if it has one.</param>
internal sealed record PartTrial(string Name, SceneTrial Trial, Curve? Undented)
{
    public bool IsExact => Undented is null && Truth.Primitive is not null;

    public bool HasTrueFamily => Trial.HasTrueBodies && Found.Shape.Primitive?.Kind == Truth.Primitive?.Kind;

    public bool KeepsDent => Undented is not null && Found.Shape.AreaError(Truth) < Found.Shape.AreaError(Undented);

    /// <summary>
    /// How many standard errors each dimension is off. A polygon's corners are counted from the one nearest the found first.
    /// </summary>
    public IEnumerable<double> Deviations
    {
        get
        {
            var truth = Truth.Primitive!;
            if (truth.Family == Family.Polygon)
            {
                var corners = truth.Controls;
                int first = Array.IndexOf(corners, corners.MinBy(corner => (corner - Found.Shape.Sides!.Corners[0]).Magnitude));
                truth = PolygonFamily.Through([.. corners[first..], .. corners[..first]]);
            }

            var deviations =
                from own in truth.Family.Dimensions(truth.Parameters)
                let gap = Found.Dimensions[own.Name] - own.Value
                select Math.Abs(Measure.PowerOf(own.Name) == 0 ? Math.IEEERemainder(gap, 180) : gap) / Found.DimensionErrors[own.Name];
            return deviations;
        }
    }

    private Curve Truth => Trial.Truth.All[0].Shape;

    private RecoveredBody Found => Trial.Result.Bodies[0];

    /// <summary>
    /// On a perfect ring of 32 × 48 probes, with 2% noise at k = 1:0.5:8. Neighbouring seeds go through the kinds in turn.
    /// </summary>
    public static PartTrial Run(int seed)
    {
        var dice = new Dice(seed);
        var (depth, aspect) = (dice.Between(0.04, 0.1), dice.Between(0.45, 0.85));
        Curve Oval(double minor) => new Primitive(Family.Ellipse, [0, 0, (1 + minor) / 2, (1 - minor) / 2, 0]).Build();
        Curve Dented(double minor) =>
            Curve.Sample(t => new Complex(Math.Cos(t), minor * Math.Sin(t)) * (1 - depth * Math.Exp(20 * (Math.Cos(t - 1) - 1))), 64);
        (string Name, Curve Wall, Curve? Undented) part = (seed % 8) switch
        {
            0 => ("disk", new Primitive(Family.Disk, [0, 0, 1]).Build(), null),
            1 => ("ellipse", Oval(aspect), null),
            2 => ("rectangle", Shapes.Rectangle(1.8, 1.8 * aspect), null),
            3 or 4 => ("polygon", dice.Polygon(), null),
            5 => ($"disk, dented by {depth:0%}", Dented(1), Oval(1)),
            6 => ($"ellipse, dented by {depth:0%}", Dented(aspect), Oval(aspect)),
            _ => ("smooth", dice.Pick(dice.Blob(0, 1), Shapes.Random(seed)), null),
        };
        var (scale, rotation, shift) = (dice.Between(0.7, 1.1), dice.Turn().Phase, Point.From(dice.Between(0, 0.5) * dice.Turn()));
        var material = dice.Pick(Material.SoundSoft, Material.SoundHard, RandomScenes.Plastic(dice, 1.5, 3), RandomScenes.Fluid(dice));
        var truth = Scene.Of(part.Wall.Transform(scale, rotation, shift), material);
        var data = SceneTrial.Measure(truth, SceneTrial.Ring(Echoform.Trial.HalfSteps(8)), 0.02, seed);
        return new(
            $"{material.Model} {part.Name}{(part.Name == "polygon" ? $" of {part.Wall.Corners.Count}" : "")}",
            SceneTrial.Run(truth, data, new InversionOptions()),
            part.Undented?.Transform(scale, rotation, shift)
        );
    }

    public override string ToString() => $"{Found.Kind}{(Found.Kind == "polygon" ? $" of {Found.Shape.Corners.Count}" : "")}; {Trial}";
}
