namespace Echoform;

/// <summary>Every body as a disk again. While one was missing, the others' walls bent to stand in for it.</summary>
internal sealed class RoundBodies : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        fit.Scene.Count > 1
            ? [fit.With(fit.Scene.With(fit.Scene.All.Select(body => body.With(Curve.Circle(body.Shape.Origin, body.Radius)))))]
            : [];
}
