namespace Echoform;

/// <summary>Two to four disks in place of the body with the longest wall, which may have been drawn around several.</summary>
internal sealed class SplitBody : IProposal
{
    private const int MostParts = 4;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        int index = fit
            .Scene.Indices.Where(index => fit.Scene.ChildrenOf(index).Length == 0)
            .MaxBy(index => fit.Scene.All[index].Shape.Length);
        var (rest, parent) = (
            fit.With(fit.Scene.Removing(index)),
            fit.Scene.Parents[index] is { } own ? own - (own > index ? 1 : 0) : (int?)null
        );

        // Three or four parts are for a first blob that is large enough to show them, and not yet so large as to have shown them long ago.
        int wavelengths = (int)(stage.Wavenumber * fit.Scene.All[index].Shape.Length / (2 * Math.PI));
        int most = Math.Min(
            fit.Scene.Count == 1 && fit.Misfit > Policy.Unsettled && wavelengths < 2 * MostParts
                ? Math.Clamp(wavelengths + 1, 2, MostParts)
                : 2,
            (stage.Freedom.Bodies ?? Policy.MostBodies) - rest.Scene.Count
        );
        return stage.Freedom.MayAdd(fit.Scene)
            ? Workers
                .Map(most - 1, turn => Disks.At(stage, rest, parent, Disks.Clusters(fit.Scene.All[index].Shape, turn + 2)))
                .OfType<Fit>()
                .Select(split => split.Hypothesis)
            : [];
    }
}
