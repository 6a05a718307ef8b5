namespace Echoform.Plane;

/// <summary>Keeps a moving wall within what its nodes can hold.</summary>
internal sealed class WallGrid(int nodes)
{
    /// <summary>The sharpest bend that a grid resolves, as the turn between two nodes in radians.</summary>
    private const double SharpestTurn = 1.2;

    /// <summary>Steps stretch the parameter. Past this ratio of greatest to mean speed, the curve is put back into arc length.</summary>
    private const double MostStretch = 1.25;

    /// <summary>Resampling blurs a curve, which would undo a short step's gain. So it waits for a step that adds this much.</summary>
    private const double LeastStretching = 0.02;

    /// <summary>Resampling damps the curve's top mode by exp(−this), so that aliasing cannot pile up there from step to step.</summary>
    private const double RoutineTaper = 2;

    /// <summary>A taper stronger than this would change the shape, and not only blunt it.</summary>
    private const double StrongestTaper = 100;

    /// <summary>The highest mode of the curve that the nodes hold.</summary>
    public int Degree => nodes / 2 - 1;

    public Curve Resample(Curve shape)
    {
        if (shape.Primitive is not null)
        {
            return shape;
        }

        var resampled = Tame(Taper(ArcLength.Resample(shape, Degree), RoutineTaper)).Shape;
        return Polygon.IsSimple(resampled) ? resampled : shape;
    }

    /// <summary>The curve after a normal move, or null if it is not simple or bends too sharply.</summary>
    public Curve? Move(Curve shape, double[] step)
    {
        if (shape.Primitive?.Moved(step).Build() is { } primitive)
        {
            return Polygon.IsSimple(primitive) ? primitive : null;
        }

        var (moved, isResolved) = Tame(shape.Displace(ShapeBasis.Series(step)).Truncate(Degree));
        return !isResolved ? null
            : Stretch(moved.Fine) > Math.Max(MostStretch, Stretch(shape.Fine) + LeastStretching) ? Resample(moved)
            : moved;
    }

    private static double Stretch(Boundary outline) => outline.Weights.Max() * outline.Count / outline.Length;

    private static double Turn(Boundary outline) => outline.Curvatures.Select((bend, node) => Math.Abs(bend) * outline.Weights[node]).Max();

    private bool IsResolved(Curve shape) => Turn(shape.Fine) * shape.Fine.Count <= SharpestTurn * nodes && Polygon.IsSimple(shape);

    private Curve Taper(Curve shape, double strength) =>
        new(Fourier.Filter(shape.Series, mode => Math.Exp(-strength * Math.Pow((double)mode / Degree, 4))));

    /// <summary>
    /// A normal move can pinch a sharp bend into a spike or a loop. Damping the top modes blunts it and leaves the rest alone.
    /// </summary>
    private (Curve Shape, bool IsResolved) Tame(Curve shape)
    {
        bool isResolved;
        for (double strength = 1; !(isResolved = IsResolved(shape)) && strength < StrongestTaper; strength *= 2)
        {
            shape = Taper(ArcLength.Resample(shape, Degree), strength);
        }

        return (shape, isResolved);
    }
}
