namespace Echoform;

/// <summary>The scene without each of its bodies. False bodies are born at a low frequency, and die at a higher one.</summary>
internal sealed class RemoveBody : IProposal
{
    public bool Simplifies => true;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        stage.Freedom.MayRearrange && fit.Scene.Count > (stage.Freedom.Bodies ?? 1)
            ? fit.Scene.Indices.Select(body => fit.With(fit.Scene.Removing(body)))
            : [];
}
