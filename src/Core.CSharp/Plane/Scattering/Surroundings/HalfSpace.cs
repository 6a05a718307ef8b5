namespace Echoform.Plane;

/// <summary>
/// Two media with a flat interface, 1 above and 2 below, where the bodies are. Between points at distances h and h′ from it, g is the
/// free (i/4a)H₀ if they are on one side, plus (i/4π) ∫ C exp(iξ(x − x′) + iβh + iβ′h′) dξ. Here C = 2/(a₁β₁ + a₂β₂), less 1/(aβ) on
/// one side. Under a rule that is a sum of plane waves, and so a product of two matrices.
/// </summary>
internal sealed class HalfSpace(Background background, double wavenumber, double digits) : Surroundings(background, wavenumber, digits)
{
    /// <summary>Two points that are both this near to the interface, times the wavenumber, take a tapered rule.</summary>
    private const double NearestPoints = 0.1;

    /// <summary>Points go in batches of like depth, since deep ones need far fewer plane waves.</summary>
    private const int Batch = 512;

    private readonly double level = background.Ground!.Level;
    private readonly Medium upper = background.At(wavenumber).Outside with
    {
        Contrast = background.At(wavenumber).Outside.Contrast / background.At(wavenumber).Host.Contrast,
    };

    public override Complex WavenumberAt(Probe probe) => MediumOn(IsAbove(probe)).Wavenumber;

    public override Complex RootOfWeight(Probe probe) => Complex.Sqrt(MediumOn(IsAbove(probe)).Contrast);

    public override ComplexMatrix At(IncidentWave[] waves, Complex[] points)
    {
        var values = new ComplexMatrix(points.Length, waves.Length);
        var batches = Groups(points, point => point.Imaginary >= level)
            .SelectMany(side => side.Indices.OrderBy(index => points[index].Imaginary).Chunk(Batch).Select(rows => (side.Key, Rows: rows)))
            .ToArray();
        Workers.Map(batches.Length, batch =>
        {
            using var workspace = Workspace.Open();
            var (isAbove, rows) = batches[batch];
            Complex[] own = Array.ConvertAll(rows, row => points[row]);
            foreach (var (key, columns, alike) in Groups(waves, Kind))
            {
                var field = Indirect(alike, Sites.Of(own, null, level, isAbove));
                if (key.IsAbove == isAbove)
                {
                    field = field.Plus(1 / RootOfWeight(alike[0].Probe), IncidentWave.At(alike, MediumOn(isAbove).Wavenumber, own));
                }

                Scatter(field, 1, values, rows, columns);
            }

            return batch;
        });
        return values;
    }

    public override CauchyData OnWalls(IncidentWave[] waves, Boundary[] walls)
    {
        var sites = SitesOf(walls);
        var all = new ComplexMatrix(sites.Rows, waves.Length);
        var traces = CauchyData.Halves(all);
        using var workspace = Workspace.Open();
        foreach (var (key, columns, alike) in Groups(waves, Kind))
        {
            Scatter(Indirect(alike, sites), 1, all, null, columns);
            if (!key.IsAbove)
            {
                var free = Free(alike, Wavenumber, walls);
                Scatter(free.Values, 1, traces.Values, null, columns);
                Scatter(free.Fluxes, 1, traces.Fluxes, null, columns);
            }
        }

        return traces;
    }

    public override ComplexMatrix? Echo(Boundary[] targets, Boundary[] sources) => Integral(SitesOf(targets), SitesOf(sources));

    private bool IsAbove(Probe probe) => probe.IsDirection || probe.Position.Y >= level;

    private (bool IsAbove, bool IsPlane) Kind(IncidentWave wave) => (IsAbove(wave.Probe), wave.Probe.IsDirection);

    private Medium MediumOn(bool isAbove) => isAbove ? upper : new(Wavenumber, 1);

    private Sites SitesOf(Boundary[] walls) =>
        Sites.Of(
            [.. walls.SelectMany(wall => Enumerable.Range(0, wall.Count).Select(wall.Position))],
            [.. walls.SelectMany(wall => Enumerable.Range(0, wall.Count).Select(wall.Normal))],
            level,
            isAbove: false
        );

    /// <summary>What the interface reflects or passes of waves of one kind.</summary>
    private ComplexMatrix Indirect(IncidentWave[] waves, Sites targets)
    {
        bool isAbove = IsAbove(waves[0].Probe);
        var (k, a) = MediumOn(isAbove);
        if (waves[0].Probe.IsDirection)
        {
            return OfPlaneWaves(waves, targets);
        }

        var places = Array.ConvertAll(waves, wave => wave.ComplexPlace(k));
        var sources = new Sites(
            [.. places.Select(place => place.X)],
            [.. places.Select(place => isAbove ? place.Y - level : level - place.Y)],
            null,
            isAbove
        )
        {
            LogAmplitudes = [.. waves.Select(wave => Complex.Log(a) / 2 - k * wave.DepthOfBeam(k))],
        };
        return Integral(targets, sources);
    }

    /// <summary>Each is one ξ, and passes on 2a₁β₁/(a₁β₁ + a₂β₂) of itself. One less than that is reflected.</summary>
    private ComplexMatrix OfPlaneWaves(IncidentWave[] waves, Sites targets)
    {
        var (k, a) = upper;
        Complex[] along = Array.ConvertAll(waves, wave => k * wave.Heading.Real),
            above = Array.ConvertAll(waves, wave => -k * wave.Heading.Imaginary),
            below =

            [
                .. along
                    .Select(xi => Complex.Sqrt(Wavenumber * Wavenumber - xi * xi))
                    .Select(root => root.Real + root.Imaginary < 0 ? -root : root),
            ];
        Complex Amplitude(int index) =>
            waves[index].ValueAt(new(0, level), k)
            / Complex.Sqrt(a)
            * (2 * a * above[index] / (a * above[index] + below[index]) - (targets.IsAbove ? 1 : 0));
        return targets.Waves(0, along, targets.IsAbove ? above : below, [.. waves.Select((_, index) => Amplitude(index))]);
    }

    private ComplexMatrix Integral(Sites targets, Sites sources)
    {
        double left = Math.Min(targets.X.Min(x => x.Real), sources.X.Min(x => x.Real)),
            right = Math.Max(targets.X.Max(x => x.Real), sources.X.Max(x => x.Real)),
            slowest = Math.Max(upper.Wavenumber.Magnitude, Wavenumber.Magnitude),
            gap = targets.Nearest + sources.Nearest;
        bool isTapered = targets.Normals is null && gap < NearestPoints / slowest;
        var rule = new SommerfeldRule(
            slowest,
            Math.Min(upper.Wavenumber.Real, Wavenumber.Real),
            double.Hypot(right - left, targets.Farthest + sources.Farthest),
            isTapered ? NearestPoints / slowest : gap,
            Digits,
            isTapered
        );
        Complex[] above = rule.Vertical(upper.Wavenumber),
            below = rule.Vertical(Wavenumber);
        Complex Coefficient(Complex weight, int node) =>
            new Complex(0, 0.25 / Math.PI)
            * weight
            * (
                2 / (upper.Contrast * above[node] + below[node])
                - (targets.IsAbove != sources.IsAbove ? 0 : 1 / (targets.IsAbove ? upper.Contrast * above[node] : below[node]))
            );
        var sum = new ComplexMatrix(targets.Rows, sources.Rows);
        using var workspace = Workspace.Open();
        double middle = (left + right) / 2;
        MatrixProduct.Accumulate(
            1,
            targets.Waves(middle, rule.Nodes, targets.IsAbove ? above : below, [.. rule.Weights.Select(Coefficient)]),
            sources.Waves(middle, Array.ConvertAll(rule.Nodes, Complex.Negate), sources.IsAbove ? above : below, null).Transposed,
            sum,
            Digits <= RoughDigits && slowest is > 1e-9 and < 1e9 ? Arithmetic.Single : Arithmetic.Double
        );
        return sum;
    }
}
