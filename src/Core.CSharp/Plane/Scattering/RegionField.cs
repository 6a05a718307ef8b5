namespace Echoform.Plane;

/// <summary>Green's formula for one region: u = Σσ (Du − Sq/a) over its walls, plus the incident wave in the background.</summary>
internal sealed class RegionField(Mesh mesh, int? region, double reach, double nearSpacings = PointKernels.NearSpacings)
{
    private readonly (Wall Wall, int Side, PointKernels Kernels)[] walls =
    [
        .. mesh.WallsOf(region)
            .Select(entry =>
                (entry.Wall, entry.Side, new PointKernels(entry.Wall.Nodes, mesh.MediumIn(region).Wavenumber, reach, nearSpacings))
            ),
    ];

    /// <summary>The walls' part of each field at points of the region, points × fields.</summary>
    public ComplexMatrix At(Complex[] points, CauchyData traces)
    {
        if (region is not null || mesh.Surroundings.IsOpen)
        {
            return Free(points, traces);
        }

        // Beyond the host, and for what comes back into it, each point is a receiver.
        Probe[] probes = Array.ConvertAll(points, Probe.AtPlace);
        var heard = mesh.Surroundings.OnWalls(Array.ConvertAll(probes, IncidentWave.OfSource), mesh.Outlines);
        return Illumination
            .Radiate(mesh, traces, mesh.Incident(heard))
            .Transpose()
            .ScaleRows(row => 1 / mesh.Surroundings.RootOfWeight(probes[row]));
    }

    /// <summary>The same with nothing sent back by the surroundings.</summary>
    public ComplexMatrix Free(Complex[] points, CauchyData traces)
    {
        var (values, contrast) = (new ComplexMatrix(points.Length, traces.Values.Columns), mesh.MediumIn(region).Contrast);
        foreach (var (wall, side, kernels) in walls)
        {
            var ((single, dipole), own) = (kernels.Rows(points), traces.RowRange(wall.FirstNode, wall.Count));
            own = side < 0 ? wall.Condition.Inside(wall.Nodes, own) : own;
            MatrixProduct.Accumulate(side, dipole, own.Values, values);
            MatrixProduct.Accumulate(-side, single, own.Fluxes.ScaleRows(_ => 1 / contrast), values);
        }

        return values;
    }
}
