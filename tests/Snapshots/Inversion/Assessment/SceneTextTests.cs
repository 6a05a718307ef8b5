namespace Echoform;

public sealed class SceneTextTests
{
    [Fact]
    public void ASceneIsOnePlainPhraseThatCountsLikeBodies()
    {
        static Body Disk(double x, double radius, Material material) => new(new Primitive(Family.Disk, [x, 0, radius]).Build(), material);
        var (plastic, waves) = (Material.Dielectric(2), new Background { Polarisation = Polarisation.TM });
        Body[] bodies =
        [
            Disk(0, 2, plastic),
            Disk(-1, 0.3, Material.SoundSoft),
            Disk(1, 0.3, Material.SoundSoft),
            new(Curve.Circle(5, 1), plastic),
        ];
        Assert.Equal("a dielectric disk with two metal disks inside it, and a dielectric body", SceneText.Of(new(bodies, waves)));
        Assert.Equal("two sound-soft disks and a dielectric body", SceneText.Of(new(bodies[1..])));
    }

    [Fact]
    public void ThreeLevelsReadAsOneSentence()
    {
        Body[] bodies =
        [
            new(Curve.Circle(0, 3), Material.Dielectric(2)),
            new(Curve.Circle(0, 2), Material.Transmission(0, 0.8, 1.5)),
            new(Curve.Circle(0, 1), Material.SoundHard),
        ];
        Assert.Equal("a dielectric body that holds a fluid body with a sound-hard body inside it", SceneText.Of(new(bodies)));
    }
}
