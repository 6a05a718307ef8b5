namespace Echoform;

/// <summary>A solid in place of each body that holds no other.</summary>
internal sealed class Solidify : IProposal
{
    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) => [];
}
