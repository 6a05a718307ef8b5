namespace Echoform.Plane;

/// <summary>What must be known of the surroundings before any body can be sought, and the data has to say.</summary>
internal static class Bearings
{
    private const int Side = 41;

    public static Background Aimed(Background background, FrequencyData data, Region? region) =>
        background with
        {
            Antennas = background.Antennas.AimedFor(data.Places, background.Ground is not null, region?.Centre ?? 0),
        };

    /// <summary>
    /// The scan's background with the antennas' aim, a start for an unknown ground, and the region of the known scene to look in.
    /// </summary>
    public static Background Take(PlaneProblem scan, Func<Background, PlaneProblem> under, Func<bool> isHurried)
    {
        var background = Aimed(scan.Background, scan.Frequencies[0], scan.Region);
        background = background.Ground is { Material: null }
            ? Echoes.WithGround(under(background with { Known = [], HostBody = null }), isHurried) with
            {
                Known = background.Known,
            }
            : background;
        return background.Known.Count == 0 ? background : background with { HostBody = Host(scan, background) };
    }

    /// <summary>The region in which the data is brightest. A wall is mostly too thin to hold the peak of what lies beside it.</summary>
    private static int? Host(PlaneProblem scan, Background background)
    {
        var (known, rig) = (Scene.OfKnown(background), new Rig(scan, background with { Known = [], HostBody = null }));
        var (centre, radius) = known.Extent();
        (centre, radius) = scan.Region is { } region ? (region.Centre, region.HalfWidth) : rig.Ring() ?? (centre, 3 * radius);
        var grid = new SquareGrid(centre, radius, Side);
        Complex[] points = rig.Allowed(grid.Points);
        double Resolving(FrequencyData data) => known.Indices.Max(body => known.LargestWavenumber(body, data.Wavenumber));
        var frequencies = scan.Frequencies.Where((data, index) => index == 0 || Resolving(data) * grid.Step < 2).ToArray();
        var sample = frequencies.Where((_, index) => index % (frequencies.Length / 6 + 1) == 0);
        var regions = points
            .Zip(SamplingIndicator.BackPropagation(sample, background, points), (point, value) => (Body: known.BodyAt(point), Value: value))
            .Where(own => own.Body is not { } body || known.All[body].Model is FluidModel)
            .ToArray();

        // Each point votes by its excess over half the peak.
        double level = regions.Select(own => own.Value).DefaultIfEmpty().Max() / 2;
        return regions.GroupBy(own => own.Body).MaxBy(group => group.Sum(own => Math.Max(0, own.Value - level)))?.Key;
    }
}
