namespace Echoform.Plane;

/// <summary>A patch of a map that is of one medium, with its outer wall and the patch that it lies in.</summary>
internal sealed record Patch(Curve Wall, Complex Contrast, Complex LogWeight, int? Parent);

/// <summary>
/// Traces walls on a map, for any count and nesting, by region merging for the Mumford-Shah energy. Two neighbours of n and m cells are
/// joined in the order of nm/(n + m) |difference of their means|² over their common border. Each level of that cost gives one partition.
/// </summary>
internal sealed class Segmentation
{
    /// <summary>The levels fall from the costliest merge by this ratio, this many times.</summary>
    private const double LevelRatio = 3;
    private const int Levels = 7;

    private readonly PixelMedium medium;
    private readonly int side,
        outside;

    /// <summary>Contrasts brought within 1, so that the unevenness of a body that lets nothing in does not outweigh a weak one.</summary>
    private readonly Vector4[] features;

    public Segmentation(PixelMedium medium)
    {
        (this.medium, side, outside) = (medium, medium.Grid.Side, medium.Cells);
        static Vector4 Feature(Complex contrast, Complex weight)
        {
            var value = new Vector4((float)contrast.Real, (float)contrast.Imaginary, (float)weight.Real, (float)weight.Imaginary);
            return value / MathF.Sqrt(1 + value.LengthSquared());
        }
        features = [.. medium.Contrasts[..outside].Zip(medium.Contrasts[outside..], Feature), Vector4.Zero];
    }

    /// <summary>The patches at each level that differs from the one before, fewest first. Each patch comes after its parent.</summary>
    public IEnumerable<Patch[]> Partitions(int mostPatches)
    {
        var merges = Merges();
        return Enumerable
            .Range(1, Levels)
            .Select(level =>
                Patches(Regrown(Labels(merges, merges.Max(merge => merge.Cost) / Math.Pow(LevelRatio, level - 0.5))), mostPatches)
            )
            .Where(patches => patches.Length > 0)
            .DistinctBy(patches => patches.Length);
    }

    /// <summary>A cell's four neighbours. Beyond the grid lies the background, as one more cell.</summary>
    private int[] Neighbours(int cell) =>
        [
            cell % side > 0 ? cell - 1 : outside,
            cell % side < side - 1 ? cell + 1 : outside,
            cell >= side ? cell - side : outside,
            Math.Min(cell + side, outside),
        ];

    /// <summary>Every merge in turn, until one region is left.</summary>
    private List<(int Gone, int Kept, double Cost)> Merges()
    {
        var (means, sizes) = (features.ToArray(), features.Select((_, cell) => cell == outside ? 1e9f : 1).ToArray());
        var borders = Array.ConvertAll(features, _ => new Dictionary<int, int>());
        var (queue, merges) = (new PriorityQueue<(int, int), double>(), new List<(int, int, double)>());
        double Cost(int first, int second) =>
            Vector4.DistanceSquared(means[first], means[second]) / (1 / sizes[first] + 1 / sizes[second]) / borders[first][second];
        void Join(int first, int second, int length)
        {
            borders[first][second] = borders[second][first] = borders[first].GetValueOrDefault(second) + length;
            queue.Enqueue((first, second), Cost(first, second));
        }

        for (int cell = 0; cell < outside; cell++)
        {
            Array.ForEach([.. Neighbours(cell).Where(other => other > cell)], other => Join(cell, other, 1));
        }

        while (queue.TryDequeue(out var pair, out double queued))
        {
            var (gone, kept) = sizes[pair.Item1] < sizes[pair.Item2] ? pair : (pair.Item2, pair.Item1);
            if (!borders[gone].ContainsKey(kept))
            {
                continue;
            }

            // The means have moved since the pair was queued.
            var cost = Cost(gone, kept);
            if (cost > queued)
            {
                queue.Enqueue(pair, cost);
                continue;
            }

            sizes[kept] += sizes[gone];
            means[kept] = Vector4.Lerp(means[kept], means[gone], sizes[gone] / sizes[kept]);
            foreach (var (other, length) in borders[gone].Where(border => borders[border.Key].Remove(gone) && border.Key != kept))
            {
                Join(kept, other, length);
            }

            borders[gone].Clear();
            merges.Add((gone, kept, cost));
        }

        return merges;
    }

    private int[] Labels(List<(int Gone, int Kept, double Cost)> merges, double level)
    {
        int[] labels = [.. Enumerable.Range(0, features.Length)];
        foreach (var (gone, kept, _) in merges.TakeWhile(merge => merge.Cost < level).Reverse())
        {
            labels[gone] = labels[kept];
        }

        return labels;
    }

    /// <summary>
    /// Keeps each region's cores, the cells whose neighbours are all its own, and grows those back by likeness. That takes out the thin
    /// rim that blur leaves along a wall, and cuts a thin bridge between two bodies. Each core is named by one of its cells.
    /// </summary>
    private (int[] Labels, bool[] IsCore) Regrown(int[] labels)
    {
        bool[] isCore = [.. labels.Select((label, cell) => cell == outside || Neighbours(cell).All(other => labels[other] == label))];
        var (grown, queue) = (Array.ConvertAll(labels, _ => -1), new PriorityQueue<(int Cell, int Core), float>());
        var (means, cells) = (new Dictionary<int, Vector4>(), Enumerable.Range(0, outside));
        foreach (int core in cells.Prepend(outside).Where(cell => isCore[cell] && grown[cell] < 0))
        {
            List<int> members = core == outside ? [.. cells.Where(cell => isCore[cell] && Neighbours(cell).Contains(outside))] : [core];
            grown[outside] = outside;
            members.ForEach(cell => grown[cell] = core);
            for (int next = 0; next < members.Count; next++)
            {
                foreach (int other in Neighbours(members[next]).Where(other => isCore[other] && grown[other] < 0))
                {
                    grown[other] = core;
                    members.Add(other);
                }
            }

            means[core] =
                core == outside ? Vector4.Zero : members.Aggregate(Vector4.Zero, (sum, cell) => sum + features[cell]) / members.Count;
        }

        void Offer(int cell, int core) => queue.Enqueue((cell, core), Vector4.DistanceSquared(features[cell], means[core]));
        foreach (int cell in cells.Where(cell => !isCore[cell]))
        {
            Array.ForEach([.. Neighbours(cell).Where(other => isCore[other])], other => Offer(cell, grown[other]));
        }

        while (queue.TryDequeue(out var offer, out _))
        {
            if (grown[offer.Cell] < 0)
            {
                grown[offer.Cell] = offer.Core;
                Array.ForEach([.. Neighbours(offer.Cell).Where(other => grown[other] < 0)], other => Offer(other, offer.Core));
            }
        }

        return (grown, isCore);
    }

    private Patch[] Patches((int[] Labels, bool[] IsCore) regions, int most)
    {
        int[] cores = [.. regions.Labels.Distinct().Where(core => core != outside)];
        var walls = (
            from core in cores.Length <= most ? cores : []
            from wall in medium.Grid.Outlines([.. regions.Labels[..outside].Select(label => label == core ? 1.0 : 0)], 0).Take(1)
            orderby wall.Area descending
            select (Core: core, Wall: wall)
        ).ToArray();
        var points = medium.Grid.Points;
        Patch Describe((int Core, Curve Wall) region, int rank)
        {
            int[] inner = [.. Enumerable.Range(0, outside).Where(cell => regions.IsCore[cell] && regions.Labels[cell] == region.Core)];
            Complex Mean(int first) => inner.Aggregate(Complex.Zero, (sum, cell) => sum + medium.Contrasts[first + cell]) / inner.Length;
            int parent = Array.FindLastIndex(walls[..rank], larger => larger.Wall.SignedDistance(points[region.Core]) < 0);
            return new(region.Wall, Mean(0), Mean(outside), parent < 0 ? null : parent);
        }

        return [.. walls.Select(Describe)];
    }
}
