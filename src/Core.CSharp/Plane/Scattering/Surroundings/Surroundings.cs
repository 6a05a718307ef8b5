namespace Echoform.Plane;

/// <summary>
/// All that lies around the bodies, at one frequency, as its Green's function g: ∇·(a∇g) + ak²g = −δ, with the flux weight a relative
/// to that of the bodies' host. A probe sends out √a g, with the a at its place. Between two probes in one medium that is the field of
/// (i/4)H₀ there, and it is reciprocal between any two. This class is open space.
/// </summary>
internal class Surroundings(Background background, double wavenumber, double digits)
{
    /// <summary>The digits that are worked to where nothing asks for others.</summary>
    public const double FullDigits = 12,
        RoughDigits = 4;

    /// <summary>Whether g is the host's (i/4)H₀ and nothing more.</summary>
    public bool IsOpen => background.IsOpen;

    /// <summary>The wavenumber of the bodies' host.</summary>
    public Complex Wavenumber { get; } = background.Wavenumber(wavenumber);

    protected double Digits => digits;

    public static Surroundings Of(Background background, double wavenumber, double digits = FullDigits) =>
        background.Known.Count > 0 ? new KnownScene(background, wavenumber, digits)
        : background.Ground is not null ? new HalfSpace(background, wavenumber, digits)
        : new Surroundings(background, wavenumber, digits);

    public IncidentWave[] Sources(Probe[] probes) => [.. probes.Select(probe => IncidentWave.OfSource(probe).Of(background.Antennas))];

    public IncidentWave[] Receivers(Probe[] probes)
    {
        var outside = background.At(wavenumber).Outside.Wavenumber;
        return [.. probes.Select(probe => IncidentWave.OfReceiver(probe, outside).Of(background.Antennas))];
    }

    /// <summary>
    /// What a receiver hears of a source with no bodies there, for each measured pair. A far-field pattern has no such part.
    /// </summary>
    public Complex[] Direct(FrequencyData data)
    {
        var pairs = data.SourceOf.Zip(data.ReceiverOf).ToArray();
        Complex[] free = [.. pairs.Select(pair => IncidentWave.Direct(data.Sources[pair.First], data.Receivers[pair.Second], Wavenumber))];
        if (IsOpen)
        {
            return free;
        }

        using var workspace = Workspace.Open();
        Complex[] points = Array.ConvertAll(data.Receivers, probe =>
            probe.IsDirection ? data.Receivers.FirstOrDefault(own => !own.IsDirection).Position.AsComplex : probe.Position.AsComplex
        );
        var table = At([.. data.Sources.Select(IncidentWave.OfSource)], points).ScaleRows(row => RootOfWeight(Probe.AtPlace(points[row])));
        return [.. pairs.Select(pair => data.Receivers[pair.Second].IsDirection ? 0 : table[pair.Second, pair.First])];
    }

    /// <summary>Whether a scan's source and receiver stand apart, so that the wave between them is finite.</summary>
    public static bool HasDirectWave(FrequencyData scan) => scan.Sources[scan.SourceOf[0]] != scan.Receivers[scan.ReceiverOf[0]];

    /// <summary>The direct wave of a scan along a line, which only known bodies or a slope make differ from trace to trace.</summary>
    public Complex[] AlongScan(FrequencyData scan) =>
        !HasDirectWave(scan) ? []
        : background.Known.Count > 0 || (background.Ground is not null && scan.Sources[0].Position.Y != scan.Sources[^1].Position.Y)
            ? Direct(scan)
        : [.. Enumerable.Repeat(Direct(scan.Keeping(pair => pair == 0))[0], scan.Count)];

    /// <summary>The wavenumber where a probe stands.</summary>
    public virtual Complex WavenumberAt(Probe probe) => Wavenumber;

    /// <summary>√a where a probe stands.</summary>
    public virtual Complex RootOfWeight(Probe probe) => 1;

    /// <summary>The waves at points anywhere, points × waves. Very close to a source they are cut off.</summary>
    public virtual ComplexMatrix At(IncidentWave[] waves, Complex[] points) => IncidentWave.At(waves, Wavenumber, points);

    /// <summary>The waves on walls in the host, wall after wall.</summary>
    public virtual CauchyData OnWalls(IncidentWave[] waves, Boundary[] walls) => Free(waves, Wavenumber, walls);

    /// <summary>
    /// What g adds to the host's (i/4)H₀ between two sets of walls, which is smooth; null for nothing. Its rows are the values at the
    /// targets' nodes and then the normal derivatives, and its columns the same for the sources'.
    /// </summary>
    public virtual ComplexMatrix? Echo(Boundary[] targets, Boundary[] sources) => null;

    protected CauchyData Free(IncidentWave[] waves, Complex wavenumber, Boundary[] walls) =>
        CauchyData.Stack([.. walls.Select(wall => IncidentWave.OnBoundary(waves, wavenumber, wall, Digits))]);

    /// <summary>Adds a multiple of a part to some rows and columns of a whole. Null stands for all rows.</summary>
    protected static void Scatter(ComplexMatrix part, Complex factor, ComplexMatrix whole, int[]? rows, int[] columns)
    {
        for (int row = 0; row < part.Rows; row++)
        {
            var target = whole.Row(rows?[row] ?? row);
            if (columns.Length == whole.Columns)
            {
                target.AddScaled(factor, part.Row(row));
                continue;
            }

            for (int column = 0; column < columns.Length; column++)
            {
                target[columns[column]] += factor * part[row, column];
            }
        }
    }

    /// <summary>Items that share a key, each group with its rising indices.</summary>
    protected static IEnumerable<(TKey Key, int[] Indices, T[] Items)> Groups<T, TKey>(T[] items, Func<T, TKey> key) =>
        Enumerable
            .Range(0, items.Length)
            .GroupBy(index => key(items[index]))
            .Select(group => (group.Key, group.ToArray(), group.Select(index => items[index]).ToArray()));
}
