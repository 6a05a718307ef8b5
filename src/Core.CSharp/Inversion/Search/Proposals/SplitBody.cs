namespace Echoform;

/// <summary>Two disks along the long axis of a body, which may have been drawn around both.</summary>
internal sealed class SplitBody : IProposal
{
    /// <summary>The disks lie this share of the way to the body's ends, and have this share of that distance as their radius.</summary>
    private const double Apart = 0.6, Size = 0.6;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        where stage.Freedom.MayAdd(fit.Scene) && fit.Scene.ChildrenOf(index).Length == 0
        orderby fit.Scene.All[index].Shape.Length descending
        let body = fit.Scene.All[index]
        let offset = Apart * HalfAxis(body.Shape)
        let halves = new[] { -offset, offset }.Select(shift => body.With(Curve.Circle(body.Shape.Origin + shift, Size * offset.Magnitude))).ToArray()
        select fit.With(fit.Scene.With(index, halves[0]).Adding(halves[1], fit.Scene.Parents[index])) ;

    /// <summary>The first modes c₁ exp(it) + c₋₁ exp(−it) trace the ellipse that is closest to a curve.</summary>
    private static Complex HalfAxis(Curve shape)
    {
        Complex forward = shape.Series[shape.Degree + 1], backward = shape.Series[shape.Degree - 1];
        return Complex.FromPolarCoordinates(forward.Magnitude + backward.Magnitude, (forward.Phase + backward.Phase) / 2);
    }
}
