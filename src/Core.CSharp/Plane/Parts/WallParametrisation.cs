namespace Echoform.Plane;

/// <summary>A wall's unknowns: its normal moves 1, cos t, sin t, cos 2t, …, or its family's own numbers. All are lengths.</summary>
internal sealed class WallParametrisation : Parametrisation
{
    /// <summary>
    /// The longest move, in units of 1/k (or of the radius, if that is less). Beyond it the linear model has the phase wrong.
    /// </summary>
    private const double LongestMove = 0.6;

    /// <summary>
    /// Damping doubles at this fraction (1/4) of the modes, and grows as the fourth power above, so a doubtful step is smooth.
    /// </summary>
    private const double ModeGrowth = 4;

    /// <summary>A body of k × radius below this scatters a millionth of a wave, and is not shrunk further.</summary>
    private const double SmallestSize = 1e-3;

    private readonly WallPart start;
    private readonly Resolution resolution;

    /// <summary>The optimiser holds a state and a trial, so the last two outlines are kept.</summary>
    private (Boundary? Last, Boundary? Before) outlines;

    public WallParametrisation(WallPart start, Resolution resolution)
    {
        (this.start, this.resolution) = (start, resolution);
        Modes = resolution.Effort.Modes(resolution.Highest, start.Body.Shape.Length);
        Count = resolution.Effort.MovesShape ? ShapeBasis.CountFor(start.Body.Shape, Modes) : 0;
    }

    public int Modes { get; }

    /// <summary>The nodes that the shape needs for all of its modes.</summary>
    public int Nodes => field > 0 ? field : field = resolution.Effort.NodesFor(start.Body, Modes);

    public override int Count { get; }

    public override IEnumerable<string> Names =>
        Enumerable
            .Range(0, Count)
            .Select(column =>
                start.Body.Shape.Primitive?.Family.ParameterName(column)
                ?? (column == 0 ? "offset" : $"{(column % 2 == 1 ? "cos" : "sin")}{ShapeBasis.ModeOf(column)}")
            )
            .Select(name => $"{start.Owner}.{name}");

    private WallGrid Grid => new(Nodes);

    private bool IsFree => start.Body.Shape.Primitive is null;

    /// <summary>The wall on those nodes.</summary>
    public Boundary Outline(Curve shape)
    {
        if (outlines.Last?.Curve != shape)
        {
            outlines = (outlines.Before?.Curve == shape ? outlines.Before : new(shape, Nodes), outlines.Last);
        }

        return outlines.Last!;
    }

    public override IPart Start(IPart part) =>
        start.With(resolution.Effort.MovesShape ? Grid.Resample(ShapeOf(part)) : ShapeOf(part).Truncate(Grid.Degree));

    public override ParameterBlock Block(IPart part)
    {
        // 1/k, or the radius of a body smaller than that: a move of this size changes its echo by about itself.
        double unit = Math.Min(1 / resolution.Highest, Outline(ShapeOf(part)).Length / (2 * Math.PI));
        double Growth(int column) => IsFree ? 1 + Math.Pow(ModeGrowth * ShapeBasis.ModeOf(column) / (Modes + 1), 4) : 1;
        double Longest(double[] step) =>
            IsFree
                ? Fourier.Sample(ShapeBasis.Series(step), Fourier.PowerOfTwo(2 * step.Length)).Max(move => Math.Abs(move.Real))
                : step.Max(Math.Abs);
        return new([.. Enumerable.Range(0, Count).Select(Growth)], unit, step => Longest(step) / (LongestMove * unit), [], [], false)
        {
            HasDetail = IsFree,
        };
    }

    public override IPart? Move(IPart part, BlockStep step)
    {
        var moved =
            Count == 0 ? (WallPart)part
            : Grid.Move(ShapeOf(part), step.Free) is { } shape ? start.With(shape)
            : null;
        return moved?.Body.Radius >= Math.Min(((WallPart)part).Body.Radius, SmallestSize / resolution.Highest) / 2 ? moved : null;
    }

    public override IPart Displace(IPart part, double[] changes) =>
        start.With(ShapeOf(part).Primitive?.Moved(changes).Build() ?? ShapeOf(part).Displace(ShapeBasis.Series(changes)).Trim(1e-15));

    public override IEnumerable<double> Scales(IPart part) =>
        Enumerable.Repeat(IsFree ? double.PositiveInfinity : ((WallPart)part).Body.Radius, Count);

    /// <summary>A wall of a family has no detail to hold smooth.</summary>
    public override IPrior PriorAbout(IPart part, double trust)
    {
        var outline = Outline(ShapeOf(part));
        return new BendingPenalty(this, outline, PlaneProblem.ResolvableModes(resolution.Highest, outline.Length), trust);
    }

    private static Curve ShapeOf(IPart part) => ((WallPart)part).Body.Shape;
}
