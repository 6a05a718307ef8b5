namespace Echoform;

public sealed class MapTests : ScratchTests
{
    private static readonly Complex Middle = new(0.3, -0.2);

    [Theory]
    [InlineData(Polarisation.TM, 1)]
    [InlineData(Polarisation.TM, 300)]
    [InlineData(Polarisation.TE, 1)]
    [Trait("Size", "Large")]
    public void ARodHasItsPermittivityUnderAnyGain(Polarisation polarisation, double gain)
    {
        var rod = Scene.Of(Curve.Circle(Middle, 0.7), Material.Dielectric(2, 0.1), new() { Polarisation = polarisation });
        var data = SceneTrial.Measure(rod, SceneTrial.Ring([1.5, 3, 5], 16, 24), 0.005);
        var map = Inverter.Map(gain == 1 ? data : data.WithGain(gain, delay: 0.4));
        Complex Mean(Func<double, bool> where)
        {
            Complex[] cells = [.. map.RefractiveIndices.Where((_, cell) => where((map.Points[cell].AsComplex - Middle).Magnitude))];
            return cells.Aggregate(Complex.Zero, (sum, index) => sum + index * index) / cells.Length;
        }

        Assert.InRange((Mean(distance => distance < 0.55) - new Complex(2, 0.2)).Magnitude, 0, 0.1);
        Assert.InRange((Mean(distance => distance > 0.85) - 1).Magnitude, 0, 0.02);
        Assert.Equal(gain != 1, map.Notes.Any(note => note.StartsWith("Gains", StringComparison.Ordinal)));
    }

    [Fact]
    [Trait("Size", "Large")]
    public void WeakDisksHaveOneMapAtAnyScale()
    {
        var truth = new Scene(
            [new(Curve.Circle(-0.4, 0.3), Material.Dielectric(1.4)), new(Curve.Circle(new(0.4, 0.2), 0.25), Material.Dielectric(1.3))],
            new() { Polarisation = Polarisation.TM }
        );
        var data = SceneTrial.Measure(
            truth,
            new Layout
            {
                Directions = 16,
                Receivers = 32,
                Radius = 3,
            }.At([8]),
            0.005
        );

        // An inversion shows no map that was made without the gain.
        Assert.NotEqual(Calibration.None, Inverter.Reconstruct(data.WithGain(3000, delay: 0.2)).Map?.Calibration);
        var (loud, faint) = (Inverter.Map(data.WithGain(3000, delay: 0.2)), Inverter.Map(data.WithGain(1e-5)));
        Assert.InRange(Compare.Gap(loud.RefractiveIndices, faint.RefractiveIndices), 0, 1e-3);
        var middle = loud.RefractiveIndices[loud.Points.Index().MinBy(cell => (cell.Item.AsComplex + 0.4).Magnitude).Index];
        Assert.InRange((middle * middle - 1.4).Magnitude, 0, 0.1);
    }

    [Fact]
    public void WallsAreTracedForAnyCountAndNesting()
    {
        (Complex Centre, double Radius, double Contrast)[] disks = [(0, 1, 1), (0.1, 0.6, 0), (0.1, 0.3, -0.5), (new(1.3, 1.2), 0.4, 0.15)];
        var grid = new SquareGrid(0, 2, 60);
        double Blurred(Complex point) =>
            disks.Aggregate(0.0, (outer, disk) =>
                double.Lerp(outer, disk.Contrast, Math.Clamp(0.5 + (disk.Radius - (point - disk.Centre).Magnitude) / (2 * grid.Step), 0, 1))
            );
        var medium = new PixelMedium(grid, [.. grid.Points.Select(point => (Complex)Blurred(point)), .. new Complex[3600]]);
        var patches = Assert.Single(new Segmentation(medium).Partitions(10), own => own.Length == 4);
        Assert.Equal([null, 0, null, 1], patches.Select(patch => patch.Parent));
        Assert.All(disks.OrderByDescending(disk => disk.Radius).Zip(patches), pair =>
        {
            Assert.InRange(pair.Second.Wall.AreaError(Curve.Circle(pair.First.Centre, pair.First.Radius)), 0, 0.15);
            Assert.Equal(pair.First.Contrast, pair.Second.Contrast.Real, 0.02);
        });
    }

    [Fact]
    public void AMapThatDoesNotApplySaysWhy()
    {
        var echoes = SceneTrial.Measure(
            Scene.Of(Shapes.Disk(), Material.SoundSoft),
            new Layout { Aperture = Aperture.Backscatter }.At([2, 3])
        );
        Assert.Contains("pass through", Assert.Throws<InvalidInputException>(() => Inverter.Map(echoes)).Message);
        var ring = SceneTrial.Measure(Scene.Of(Shapes.Disk(0.3), Material.Dielectric(1.2)), SceneTrial.Ring([3, 40], 8, 12));
        Assert.Contains(
            "only up to k = 3",
            Inverter.Map(ring, new() { Region = new(-1, 1, -1, 1), Calibration = Calibration.None }).Notes[0]
        );
        Assert.Contains(
            "lower frequencies",
            Assert.Throws<InvalidInputException>(() => Inverter.Map(ring, new() { Region = new(-9, 9, -9, 9) })).Message
        );
    }

    [Theory]
    [InlineData(10, null)]
    [InlineData(40, "38:42,-2:2")]
    public void ABodyFarFromTheMiddleIsFound(double wavelengths, string? region)
    {
        var truth = Scene.Of(Curve.Circle(wavelengths, 0.15), Material.SoundSoft);
        var data = SceneTrial.Measure(
            truth,
            new Layout
            {
                Directions = 41,
                Receivers = 43,
                Radius = double.PositiveInfinity,
            }.At([2 * Math.PI, 9, 12]),
            0.01
        );
        var result = Inverter.Reconstruct(data, new() { Model = Model.SoundSoft, Region = region is null ? null : Parsing.Region(region) });
        Assert.InRange(result.Scene.AreaError(truth), 0, 0.02);
    }

    [Fact]
    public void ALineOfAntennasWarnsOfTheMirrorImageUnlessARegionChooses()
    {
        Probe[] line = [.. Enumerable.Range(-5, 11).Select(place => Probe.At(0.5 * place, 0))];
        var layout = MeasurementSet.From(Trial.HalfSteps(4).SelectMany(k => Compare.Pairs(k, line, line)));
        var data = SceneTrial.Measure(Scene.Of(Curve.Circle(new(0.2, -1.5), 0.15), Material.SoundHard), layout, 0.0005);

        // As a free curve, the far side of so small a body would be open.
        var options = new InversionOptions { Model = Model.SoundHard, Noise = 0.0005 };
        var (guessed, told) = (
            Inverter.Reconstruct(data, options),
            Inverter.Reconstruct(data, options with { Region = new(-2, 2, -3, -0.5) })
        );
        Assert.Equal((1.5, -1.5), (Math.Round(guessed.Main.Shape.Origin.Imaginary, 1), Math.Round(told.Main.Shape.Origin.Imaginary, 1)));
        Assert.Contains(guessed.Warnings, warning => warning.Contains("mirror image"));
        Assert.DoesNotContain(told.Warnings, warning => warning.Contains("mirror image"));
    }

    [OutsideDataTheory]
    [InlineData("everyday/gel-line.npz")]
    public void ALineOfAntennasShowsWhatLiesBeforeIt(string name)
    {
        Assert.Contains("no map", Succeed("image --background-speed 1500 -o out", Repository.Outside(name)).Output);
        double[][] rows =
        [
            .. File.ReadLines("out/image.csv")
                .Skip(1)
                .Select(line => line.Split(',')[..3].Select(cell => double.Parse(cell, null)).ToArray()),
        ];
        var (gel, peak) = (ShapeFile.Read(Repository.Outside("everyday/gel.csv")), rows.MaxBy(row => row[2])!);
        Assert.True(gel.SignedDistance(new(peak[0], peak[1])) < 0);
        Assert.InRange((rows[^1][0] - rows[0][0]) / (gel.Fine.X.Max() - gel.Fine.X.Min()), 1, 5);
    }
}
