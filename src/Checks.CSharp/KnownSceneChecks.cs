using static Echoform.RigChecks;

namespace Echoform;

/// <summary>The errors of known bodies, against whole scenes that hold them as ordinary ones.</summary>
internal static class KnownSceneChecks
{
    public static IEnumerable<double> AgainstWholeScenes((Polarisation Kind, Material Around, Material Inside) kind)
    {
        var scene = InTank(kind);
        yield return AgainstWholeScenes(scene, Compare.MixedLayout(2));
        yield return AgainstWholeScenes(new([new(Blob(new(3, -0.5), 0.4), kind.Inside)], scene.Background), Compare.MixedLayout(2));

        // Antennas in a tank of the background's own medium stand in the open, among the bodies that it holds.
        var open = new Background { Polarisation = kind.Kind };
        var (same, layout) = (
            kind.Kind == Polarisation.Scalar ? Material.Transmission(0, 1, 1) : Material.Dielectric(1),
            Compare.Pairs(2, [Probe.At(1.3, 0.6), Ring[1]], [Probe.At(-1.2, -0.7), Ring[0]])
        );
        yield return Compare.Gap(
            Simulator.Predict(new(scene.All, open with { Known = [new(Curve.Circle(0, 1.9), same)] }), layout, Fine),
            Simulator.Predict(new(scene.All, open), layout, Fine)
        );

        // The whole scene's total field has the source outside and the receiver anywhere. The weights differ by √(a/a′).
        var (point, whole) = (new Point(1.3, 0.6), Whole(scene));
        Complex Total(Scene own) => new TotalField(own, 2, Ring[0], 1e-10).At([point])[0];
        var heard = Simulator.Predict(scene, Compare.Pairs(2, [Ring[0]], [Probe.At(point.X, point.Y)]), Fine).Single().Value;
        yield return Compare.Gap(
            [heard / Complex.Sqrt(scene.Background.At(2).Host.Contrast), Total(scene)],
            [Total(whole) - Total(Scene.OfKnown(scene.Background)), Total(whole)]
        );
    }

    private static Scene Whole(Scene scene)
    {
        var known = Scene.OfKnown(scene.Background);
        return new([.. scene.All, .. known.All], known.Background);
    }

    private static double AgainstWholeScenes(Scene scene, MeasurementSet layout) =>
        Compare.Gap(
            Simulator.Predict(scene, layout, Fine).Select(row => row.Value),
            Simulator
                .Predict(Whole(scene), layout, Fine)
                .Zip(Simulator.Predict(Scene.OfKnown(scene.Background), layout, Fine), (whole, empty) => whole.Value - empty.Value)
        );

    public static double KnownInGround()
    {
        var scene = Buried(Kinds[1]);
        return AgainstWholeScenes(
            new([scene.All[0]], scene.Background with { Known = [new(scene.All[1].Shape, scene.All[1].Material)] }),
            Compare.Pairs(2, Above, Above)
        );
    }
}
