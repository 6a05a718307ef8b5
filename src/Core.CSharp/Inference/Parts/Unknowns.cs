namespace Echoform.Inference;

/// <summary>A part that has unknowns of its own, and where they stand among a scene's.</summary>
/// <param name="Part">The part, as it was when the unknowns were laid out.</param>
/// <param name="Parametrisation">Its unknowns.</param>
/// <param name="Block">Which of the scene's children it belongs to.</param>
/// <param name="First">The column of its first unknown.</param>
internal sealed record Leaf(IPart Part, Parametrisation Parametrisation, int Block, int First)
{
    public Range Columns => First..(First + Parametrisation.Count);
}

/// <summary>The order of a scene's unknowns: those of its tree's leaves, depth first. A forward model's columns follow it.</summary>
internal sealed class Unknowns
{
    public Unknowns(IScene scene, Resolution resolution)
    {
        List<Leaf> leaves = [];
        foreach (var (block, child) in scene.Parts.Index())
        {
            foreach (var part in LeavesOf(child))
            {
                leaves.Add(new(part, part.ParametrisationAt(resolution), block, Count));
                Count += leaves[^1].Parametrisation.Count;
            }
        }

        (Leaves, Blocks) = ([.. leaves], leaves.Count == 0 ? 0 : leaves[^1].Block + 1);
    }

    public Leaf[] Leaves { get; }

    public int Count { get; }

    /// <summary>The number of blocks that are damped each on its own.</summary>
    public int Blocks { get; }

    /// <summary>Each leaf with its part in a scene of the same kinds.</summary>
    public IEnumerable<(Leaf Leaf, IPart Part)> In(IScene scene) => Leaves.Zip(scene.Parts.SelectMany(LeavesOf));

    /// <summary>A scene with each leaf changed, or null if any is lost.</summary>
    public IScene? Change(IScene scene, Func<Leaf, IPart, IPart?> change)
    {
        int taken = 0;
        IPart? Changed(IPart[] parts, IPart owner)
        {
            var changed = Array.ConvertAll(parts, part => part.Parts is [_, ..] own ? Changed(own, part) : change(Leaves[taken++], part));
            return changed.Contains(null) ? null : owner.With(changed!);
        }

        return (IScene?)Changed(scene.Parts, scene);
    }

    /// <summary>The optimiser's blocks. Within one, the unknowns without bounds come first.</summary>
    public ParameterBlock[] BlocksAt(IScene scene) =>
        [
            .. In(scene)
                .GroupBy(own => own.Leaf.Block, own => own.Leaf.Parametrisation.Block(own.Part))
                .Select(blocks => blocks.Aggregate((first, next) => first.FollowedBy(next))),
        ];

    /// <summary>The scene after a step of those blocks, or null if some part cannot take it.</summary>
    public IScene? Move(IScene scene, BlockStep[] steps) => Change(scene, (leaf, part) =>
        {
            var step = steps[leaf.Block];
            int start = leaf.First - Array.Find(Leaves, own => own.Block == leaf.Block)!.First,
                end = start + leaf.Parametrisation.Count,
                free = step.Free.Length;
            return leaf.Parametrisation.Move(
                part,
                new(step.Free[Math.Min(start, free)..Math.Min(end, free)], step.Values[Math.Max(0, start - free)..Math.Max(0, end - free)])
            );
        });

    /// <summary>The scene with a change added to each unknown.</summary>
    public IScene Displace(IScene scene, double[] changes) =>
        Change(scene, (leaf, part) => leaf.Parametrisation.Displace(part, changes[leaf.Columns]))!;

    private static IEnumerable<IPart> LeavesOf(IPart part) => part.Parts is [_, ..] parts ? parts.SelectMany(LeavesOf) : [part];
}
