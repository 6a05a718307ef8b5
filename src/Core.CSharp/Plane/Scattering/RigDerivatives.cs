namespace Echoform.Plane;

/// <summary>
/// How measurements respond to the surroundings' materials and to the antennas. Both act through smooth waves, so central differences of
/// those are good to seven digits.
/// </summary>
internal static class RigDerivatives
{
    /// <summary>The columns of <see cref="Background.Parts"/>.</summary>
    public static Sensitivity Of(Mesh mesh, FrequencyData data, double clearance = DirectSolver.FullClearance)
    {
        if (mesh.Scene.Background.Parts.Length == 0)
        {
            return Sensitivity.None;
        }

        return mesh
            .Scene.Background.Antennas.FittedTraits.Select(new AntennaDerivatives(mesh, data, Turn(mesh) / mesh.Exterior.Magnitude).Of)
            .Aggregate(Sensitivity.OfTables([.. OfFillings(mesh, data, clearance)]), (all, trait) => all.FollowedBy(trait));
    }

    /// <summary>
    /// The phase that a step turns along the longest path. It leaves an error of a sixth of its square, and magnifies any other.
    /// </summary>
    private static double Turn(Mesh mesh) => Math.Max(1e-3, Math.Pow(10, -mesh.Digits / 3));

    /// <summary>
    /// The field is analytic in a medium, so values that change it alike, but for a complex factor, share one difference.
    /// </summary>
    private static IEnumerable<TableOf> OfFillings(Mesh mesh, FrequencyData data, double clearance)
    {
        var background = mesh.Scene.Background;
        var (centre, radius) = mesh.Scene.Extent();
        double reach =
            2 * radius + data.Probes.Max(probe => probe.IsDirection ? centre.Magnitude : (probe.Position.AsComplex - centre).Magnitude);
        ComplexMatrix Difference(MaterialPart filling, int unknown, double step)
        {
            ComplexMatrix At(double change)
            {
                var changed = filling.With([.. filling.Values.Select((value, index) => value + (index == unknown ? change : 0))]);
                var scene = mesh.Scene.With(background.With([changed]));
                var moved = new Mesh(scene, data.Wavenumber, [.. mesh.Walls.Select(wall => wall.Nodes)]) { Digits = mesh.Digits };
                using var workspace = Workspace.Open();
                return new DirectIllumination(data)
                    .Respond(moved, DirectSolver.Factor(moved, clearance), withFields: false)
                    .Prediction.Kept();
            }

            return At(step).Plus(-1, At(-step)).ScaleRows(_ => 0.5 / step);
        }

        foreach (var filling in background.Fillings.Where(filling => filling.Count > 0))
        {
            var (medium, changes) = ((FluidModel)filling.Material.Model).MediumAt(
                background.At(data.Wavenumber),
                filling.Material.Parameters
            );
            List<(Complex Wavenumber, Complex Weight, Lazy<ComplexMatrix> Table)> known = [];
            foreach (var (unknown, change) in changes.Take(filling.Count).Index())
            {
                var (wavenumber, weight) = (change.Wavenumber / medium.Wavenumber, change.Contrast / medium.Contrast);
                double size = wavenumber.Magnitude * (1 + medium.Wavenumber.Magnitude * reach) + weight.Magnitude;
                int alike = known.FindIndex(own =>
                    (own.Wavenumber * weight - own.Weight * wavenumber).Magnitude <= 1e-12 * (own.Wavenumber * wavenumber).Magnitude
                );
                if (alike < 0 && size > 0)
                {
                    known.Add((wavenumber, weight, new(() => Difference(filling, unknown, Turn(mesh) / size))));
                }

                var (table, factor) =
                    size == 0 ? (null, 0)
                    : alike < 0 ? (known[^1].Table, 1)
                    : (known[alike].Table, wavenumber / known[alike].Wavenumber);
                yield return (_, _) => table?.Value.ScaleRows(_ => factor) ?? new(data.Sources.Length, data.Receivers.Length);
            }
        }
    }
}
