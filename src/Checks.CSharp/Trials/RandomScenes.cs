namespace Echoform;

/// <summary>Seeded scenes of several families, within about two units of the origin. The shortest wavelength in use is 0.8.</summary>
internal static class RandomScenes
{
    /// <summary>Walls are at least a quarter of the shortest wavelength apart, unless they are meant to be close.</summary>
    private const double Gap = 0.2;

    /// <summary>One to four bodies side by side.</summary>
    public static Scene Apart(Dice dice)
    {
        int count = 1 + dice.Below(4);
        return Placed([.. Enumerable.Range(0, count).Select(_ => Any(dice))], [], _ => Loose(dice, 0.35, 0.9 - 0.08 * count));
    }

    /// <summary>Five small bodies side by side.</summary>
    public static Scene Five(Dice dice) => Placed([.. Enumerable.Range(0, 5).Select(_ => Any(dice))], [], _ => Loose(dice, 0.3, 0.5));

    /// <summary>A weak host with one or two inclusions.</summary>
    public static Scene Nested(Dice dice)
    {
        int count = 2 + dice.Below(2);
        var host = Material.Transmission(dice.Spread(0.1, 1), dice.Between(0.8, 0.95), dice.Between(1.1, 1.5));
        return Placed([host, .. Enumerable.Range(1, count - 1).Select(_ => Any(dice))], [.. Enumerable.Range(1, count - 1)], index =>
            index == 0
                ? dice.Blob(0.2 * dice.Turn(), dice.Between(1, 1.3))
                : dice.Blob(dice.Between(0, 0.8) * dice.Turn(), dice.Between(0.25, 0.7 - 0.1 * count))
        );
    }

    /// <summary>A tube with the background inside, and up to two rods of its material beside it.</summary>
    public static Scene Hollow(Dice dice)
    {
        var material = dice.Pick(Plastic(dice, 1.5, 2.6), Plastic(dice, 1.5, 2.6), Fluid(dice));
        var (centre, radius) = (0.3 * dice.Turn(), dice.Between(0.8, 1.1));
        Material[] materials = [material, Material.Dielectric(1), .. Enumerable.Repeat(material, dice.Below(3))];
        Curve Shape(int index) =>
            index switch
            {
                0 => dice.Blob(centre, radius),
                1 => dice.Blob(centre + dice.Between(0, 0.15) * dice.Turn(), dice.Between(0.4, 0.65) * radius),
                _ => dice.Blob(centre + dice.Between(1.4, 1.7) * radius * dice.Turn(), dice.Between(0.25, 0.4)),
            };
        return Placed(materials, [1], Shape, least: Gap / 2);
    }

    /// <summary>A plastic pipe whose wall is 8 to 25% of its radius, empty or filled. Its thickness trades against its contrast.</summary>
    public static Scene ThinWall(Dice dice)
    {
        var (centre, radius) = (0.3 * dice.Turn(), dice.Between(0.7, 1.1));
        var wall = dice.Pick(Curve.Circle(centre, radius), Curve.Circle(centre, radius), dice.Blob(centre, radius));
        return new([
            new(wall, Plastic(dice, 2, 4)),
            new(
                wall.Scaled(1 - dice.Between(0.08, 0.25)),
                dice.Pick(Material.Dielectric(1), Material.Dielectric(1), Plastic(dice, 1.1, 1.6))
            ),
        ]);
    }

    /// <summary>Two or three bodies, two of them from a twelfth to a quarter of the shortest wavelength apart.</summary>
    public static Scene Close(Dice dice)
    {
        var first = Any(dice);
        Material[] materials = [first, .. Enumerable.Range(0, 1 + dice.Below(2)).Select(_ => dice.Pick(first, Any(dice)))];
        return Placed(materials, [], _ => Loose(dice, 0.35, 0.7), least: Gap / 3, nearest: Gap);
    }

    /// <summary>A body of 5 to 25% contrast beside one or two strong ones.</summary>
    public static Scene WeakBesideStrong(Dice dice) =>
        Placed([Plastic(dice, 1.05, 1.25), .. Enumerable.Range(0, 1 + dice.Below(2)).Select(_ => Any(dice))], [], _ =>
            Loose(dice, 0.35, 0.7)
        );

    /// <summary>Two or three weak bodies, such as one frequency can determine.</summary>
    public static Scene Weak(Dice dice) =>
        Placed([.. Enumerable.Range(0, 2 + dice.Below(2)).Select(_ => Plastic(dice, 1.1, 1.5))], [], _ => Loose(dice, 0.35, 0.6));

    /// <summary>An impenetrable horseshoe, with a mouth of 40° to 150° and walls of 20 to 50% of its radius.</summary>
    public static Scene Cavity(Dice dice) =>
        Scene.Of(
            Horseshoe(double.DegreesToRadians(dice.Between(40, 150)), dice.Between(0.2, 0.5))
                .Transform(dice.Between(0.8, 1.2), dice.Turn().Phase, Point.From(dice.Between(0, 0.4) * dice.Turn())),
            dice.Pick(Material.SoundSoft, Material.SoundSoft, Material.SoundHard)
        );

    /// <summary>A lens whose permittivity rises as 1 − (r/R)² from the background's, in ten steps that no wave in use resolves.</summary>
    public static Scene Graded(Dice dice)
    {
        const int Steps = 10;
        var (wall, peak) = (dice.Blob(dice.Between(0, 0.5) * dice.Turn(), dice.Between(0.9, 1.3)), dice.Between(0.5, 1.2));
        Body Layer(int step) =>
            new(wall.Scaled(1 - (double)step / Steps), Material.Dielectric(1 + peak * (1 - Math.Pow(1 - (step + 0.5) / Steps, 2))));
        return new(Enumerable.Range(0, Steps - 1).Select(Layer));
    }

    /// <summary>A ring of outer radius 1, less a sector about the x axis.</summary>
    public static Curve Horseshoe(double mouth, double thickness)
    {
        const int Steps = 40;
        double[] angles = [.. Enumerable.Range(0, Steps + 1).Select(step => mouth / 2 + step * (2 * Math.PI - mouth) / Steps)];
        Complex[] corners =
        [
            .. angles.Select(angle => Complex.FromPolarCoordinates(1, angle)),
            .. angles.Reverse().Select(angle => Complex.FromPolarCoordinates(1 - thickness, angle)),
        ];
        return Outline.RoundPolygon(corners, 1.0 / 100);
    }

    public static Material Fluid(Dice dice) =>
        Material.Transmission(dice.Spread(0.2, 4), dice.Pick(dice.Between(0.55, 0.8), dice.Between(1.2, 1.5)), dice.Between(0.6, 2.5));

    public static Material Plastic(Dice dice, double least, double most) =>
        Material.Dielectric(dice.Between(least, most), dice.Spread(0.002, 0.05));

    private static Material Any(Dice dice) => dice.Pick(Material.SoundSoft, Material.SoundHard, Fluid(dice), Fluid(dice));

    private static Curve Loose(Dice dice, double least, double most) =>
        dice.Blob(dice.Between(0, 1.4) * dice.Turn(), dice.Between(least, most));

    /// <summary>
    /// Draws shapes until all gaps are at least the least, and one is below the nearest. Some bodies lie inside the first.
    /// </summary>
    private static Scene Placed(Material[] materials, int[] inside, Func<int, Curve> shape, double least = Gap, double? nearest = null)
    {
        while (true)
        {
            var scene = new Scene(
                [.. materials.Select((material, index) => new Body(shape(index), material))],
                [.. materials.Select((_, index) => inside.Contains(index) ? 0 : (int?)null)],
                new()
            );
            double gap = Arrangement.Contacts(scene, 1).Select(contact => contact.Gap).DefaultIfEmpty(double.PositiveInfinity).Min();
            if (gap >= least && !(gap > nearest))
            {
                return scene;
            }
        }
    }
}
