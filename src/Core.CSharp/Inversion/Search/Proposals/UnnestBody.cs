namespace Echoform;

/// <summary>
/// A host as the largest disk beside what it holds. A coat that was put around a body may stand for that body's neighbour.
/// </summary>
internal sealed class UnnestBody : IProposal
{
    private const int Side = 21;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let inside = fit.Scene.ChildrenOf(index)
        where stage.Freedom.MayRearrange && inside.Length > 0
        let host = fit.Scene.All[index]
        let place = new SquareGrid(host.Shape.Origin, host.Radius, Side)
            .Points.Select(point =>
                (
                    Point: point,
                    Room: Math.Min(-host.Shape.SignedDistance(point), inside.Min(child => fit.Scene.All[child].Shape.SignedDistance(point)))
                )
            )
            .MaxBy(entry => entry.Room)
        where place.Room > 0
        let parents = Array.ConvertAll(fit.Scene.Parents, parent => parent == index ? fit.Scene.Parents[index] : parent)
        from start in stage.Best(
            stage
                .Against(fit.Scene.MediumIn(fit.Scene.Parents[index], stage.Wavenumber))
                .Prepend(host.Material)
                .Select(material =>
                    fit.With(
                        new(
                            fit.Scene.With(index, new(Curve.Circle(place.Point, 0.9 * place.Room), material)).All,
                            parents,
                            fit.Scene.Background
                        )
                    )
                )
        )
        select start;
}
