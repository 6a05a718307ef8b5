using System.Security.Cryptography;

namespace Echoform.Plane;

/// <summary>The factored equations of known bodies, kept so that no fit pays for them again.</summary>
internal static class KnownFactors
{
    /// <summary>Those used longest ago give way beyond this share of the memory.</summary>
    private const double ShareOfMemory = 0.1,
        MostBytes = 1e9;

    private static readonly List<((string, double, double) Key, (Scene, Mesh Mesh, BoundarySolver) Factors)> Kept = [];

    /// <summary>The node spacings at which the trapezoid rule, whose error is exp(−2π × spacings), has a digit to spare.</summary>
    public static double Clearance(double digits) => Math.Min(DirectSolver.FullClearance, (digits + 1) * Math.Log(10) / (2 * Math.PI));

    public static (Scene Scene, Mesh Mesh, BoundarySolver Solve) Of(Background background, double wavenumber, double digits)
    {
        byte[] record = Records.Bytes(background.Held() with { Antennas = new(), HostBody = null });
        var key = (Convert.ToHexString(SHA256.HashData(record)), wavenumber, digits);
        lock (Kept)
        {
            if (Kept.FindIndex(entry => entry.Key == key) is >= 0 and var index)
            {
                Kept.Add(Kept[index]);
                Kept.RemoveAt(index);
                return Kept[^1].Factors;
            }
        }

        var factors = Factor(Scene.OfKnown(background), wavenumber, digits);
        lock (Kept)
        {
            Kept.Add((key, factors));
            while (
                Kept.Count > 1
                && Kept.Sum(entry => 16.0 * entry.Factors.Mesh.Unknowns * entry.Factors.Mesh.Unknowns)
                    > Math.Min(MostBytes, ShareOfMemory * Limits.Memory)
            )
            {
                Kept.RemoveAt(0);
            }
        }

        return factors;
    }

    /// <summary>The nodes grow in proportion to the digits, so that a search which refines the bodies' grids refines these too.</summary>
    private static (Scene, Mesh, BoundarySolver) Factor(Scene scene, double wavenumber, double digits)
    {
        using var lasting = Workspace.Suspend();
        int[] counts =
        [
            .. scene.Indices.Select(body =>
                NodeCount.Round(
                    NodeCount.Estimate(scene.All[body].Shape, scene.LargestWavenumber(body, wavenumber), 1e-4) * (1 + digits) / 5
                )
            ),
        ];
        NodeCount.RequireFeasible(scene, wavenumber, counts, 0);
        var mesh = new Mesh(scene, wavenumber, counts) { Digits = digits };
        return (scene, mesh, DirectSolver.Factor(mesh, Clearance(digits)));
    }
}
