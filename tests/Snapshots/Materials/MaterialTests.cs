namespace Echoform;

/// <summary>Laws, solids and a background of a material, as a user meets them. Their survey is in the surveys' stage of CI.</summary>
public sealed class MaterialTests : ScratchTests
{
    private const string Simulate = "simulate --k 20 --directions 2 --receivers 3 -o out.csv",
        Light = "--background-speed 299792458",
        Disk = """{ "centre": [0, 0], "radius": 0.02 }""",
        Steel = """ "model": "elastic", "material": { "speedRatio": 4, "shearRatio": 2.2, "densityRatio": 7.8 }""";

    private static readonly Background Air = new() { Speed = 299792458, Polarisation = Polarisation.TM };

    private static readonly Curve Rod = Shapes.Ellipse(0.025, 0.02);

    [Theory]
    [InlineData("--model conductor --permittivity 3 --conductivity 1", "Give the wave speed with --background-speed")]
    [InlineData("--model conductor --permittivity 3 --conductivity 1 --background-speed 1480", "1480 m/s is not a speed of light")]
    [InlineData("--model conductor --permittivity 3 --conductivity -1", "The conductivity is -1")]
    [InlineData("--model debye --high-frequency-permittivity 5 --static-permittivity 3 --relaxation-time 1e-11", "would emit energy")]
    [InlineData("--model power-law --speed-ratio 1 --density-ratio 1 --attenuation 1 --power 3", "from 0 to 2")]
    [InlineData(
        "--model power-law --speed-ratio 1 --density-ratio 1 --attenuation 1 --power 1 --background-speed 1.48e6",
        "not a speed of"
    )]
    [InlineData("--model power-law --attenuation 1 --power 1", "needs --speed-ratio")]
    [InlineData("--model elastic --speed-ratio 2 --shear-ratio 1.9 --density-ratio 1", "as in any stable solid")]
    [InlineData("--model elastic --speed-ratio 2 --shear-ratio 1 --density-ratio 1 --polarisation te", "is of sound")]
    [InlineData("--model elastic --speed-ratio 2 --shear-ratio 1 --density-ratio 1 --solver paper", "no solid")]
    public void AnImpossibleMaterialIsRefusedWithItsRemedy(string options, string cause) =>
        Refuse(cause, $"{Simulate} --shape disk {options}");

    [Theory]
    [InlineData($$"""[{ "boundary": "disk", {{Steel}} }, { "boundary": {{Disk}}, "model": "sound-soft" }]""", "a body inside a solid")]
    [InlineData($$"""[{ "boundary": "rectangle", {{Steel}} }]""", "The elastic model rests on the wall's curvature")]
    [InlineData(
        $$"""[{ "boundary": "disk", "model": "dielectric", "material": { "permittivity": 2 } }, { "boundary": {{Disk}}, {{Steel}} }]""",
        "cannot share a scene"
    )]
    [InlineData("""[{ "boundary": "disk", "model": "spectrum", "spectrum": [[2, 1.5, 0], [1, 1.5, 0]] }]""", "The k of row 2")]
    public void AnImpossibleSceneIsRefusedByName(string bodies, string cause) =>
        Refuse(cause, $"{Simulate} --scene", Save($$"""{ "formatVersion": 2, "bodies": {{bodies}} }""", "scene.json"));

    [Theory]
    [InlineData($$"""{ "background": { {{Steel}} } }""", "", "a fluid or a dielectric")]
    [InlineData("""{ "bodies": [] }""", "", "A known scene needs")]
    [InlineData("""{ "background": { "model": "dielectric", "material": { "permittivity": 4 }, "fit": 1 } }""", "", "true or false")]
    [InlineData(
        """{ "background": { "model": "dielectric", "material": { "permittivity": 4 } } }""",
        "--background-loss 0.1",
        "sets its loss"
    )]
    public void ABadKnownSceneIsRefused(string text, string more, string cause) =>
        Refuse(cause, $"{Simulate} --shape disk --model sound-soft {more} --known", Save(text, "known.json"));

    [Fact]
    public void ALawCannotBeFittedWithoutUnits()
    {
        Succeed($"{Simulate} --shape disk --model sound-soft");
        Refuse("The debye model needs real units", "invert out.csv --model debye");
    }

    [Fact]
    public void AKnownDielectricIsTheBackgroundLossOfOld()
    {
        const string Body = "--shape kite --model dielectric --permittivity 3 --polarisation te --k 2 --directions 2 --receivers 3";
        Save(
            """{ "background": { "model": "dielectric", "material": { "permittivity": 1, "lossTangent": 0.2 } }, "bodies": [] }""",
            "known.json"
        );
        Succeed($"simulate {Body} --known known.json -o known.csv");
        Succeed($"simulate {Body} --background-loss 0.2 -o loss.csv");
        Assert.InRange(MeasurementFile.Read("known.csv").RelativeError(MeasurementFile.Read("loss.csv")), 0, 1e-8);
    }

    [Fact]
    public void AMildConductorGetsItsLawAndNoGainsAndItsResultIsAScene()
    {
        var exact = Measure(Scene.Of(Rod, Material.Conductor(3, 0.01), Air));
        Succeed($"invert data.h5 {Light} --strict -o out");
        var (result, spectrum) = (Result("out"), Columns("out/spectrum.csv"));
        Assert.Equal(("conductor", "none"), ((string?)result["model"], (string?)result["calibration"]));
        Assert.Equal(0.01, (double)result["material"]!["conductivity"]!, 4 * (double)result["standardError"]!["conductivity"]!);

        // σ/(ωε₀ε) at 2.5 GHz.
        Assert.Equal(0.02397, (double)result["material"]!["lossTangent"]!, 0.001);
        Assert.Equal([1e9, 2e9, 3e9, 4e9], spectrum["frequency"].Select(frequency => 1e3 * Math.Round(frequency / 1e3)));
        Assert.All(spectrum["measured_conductivity"].Zip(spectrum["measured_conductivity_error"]), own =>
            Assert.Equal(0.01, own.First, 4 * own.Second)
        );
        Assert.All(spectrum["measured_conductivity_error"], error => Assert.InRange(error, 1e-5, 2e-3));
        Assert.Contains("id=\"spectrum\"", File.ReadAllText("out/report.html"));
        Assert.InRange(Simulator.Predict(SceneFile.Read("out/result.json"), exact).RelativeError(exact), 0, 5e-3);
    }

    [Fact]
    public void ASpectrumThatNoLawHoldsIsAUsableAnswerThatResumesAndIsAScene()
    {
        Complex[] indices = [new(1.6, 0.02), new(1.75, 0.15), new(1.5, 0.1), new(1.6, 0.01)];
        var exact = Measure(Scene.Of(Rod, Material.Spectrum(Band.Zip(indices)), Air));
        Assert.Contains("No law explains", Succeed($"invert data.h5 {Light} --strict -o out").Error);
        var spectrum = Columns("out/spectrum.csv");
        Assert.InRange(Compare.Gap(spectrum["index_re"].Zip(spectrum["index_im"], (re, im) => new Complex(re, im)), indices), 0, 3e-3);
        Assert.InRange(Simulator.Predict(SceneFile.Read("out/result.json"), exact).RelativeError(exact), 0, 5e-3);
        string first = File.ReadAllText("out/spectrum.csv");
        Succeed($"invert data.h5 {Light} --resume -o out");
        Assert.Equal(first, File.ReadAllText("out/spectrum.csv"));
    }

    [Fact]
    public void AFittedBackgroundIsFoundFromAWrongStartAndResumes()
    {
        Measure(Scene.Of(Shapes.Ellipse(0.015, 0.01), Material.Dielectric(2), Air with { Material = Material.Conductor(5, 0.05) }));
        Save(
            """{ "background": { "model": "conductor", "material": { "permittivity": 4.7, "conductivity": 0.03 }, "fit": true } }""",
            "known.json"
        );
        Succeed($"invert data.h5 {Light} --known known.json --strict -o out");
        var background = Result("out")["background"]!;
        Assert.Equal(5, (double)background["material"]!["permittivity"]!, 4 * (double)background["standardError"]!["permittivity"]!);
        Assert.InRange((double)background["standardError"]!["permittivity"]!, 1e-5, 1e-2);
        Succeed($"invert data.h5 {Light} --known known.json --resume -o out");
        Assert.Equal(background.ToJsonString(), Result("out")["background"]!.ToJsonString());
        Refuse("other options", $"invert data.h5 {Light} --resume -o out");
    }

    [Fact]
    public void AReferenceScanInALiquidGivesItsGainsAgainstThatLiquid()
    {
        var liquid = Air with { Material = Material.Conductor(5, 0.05) };
        var exact = Measure(Scene.Of(Rod, Material.Dielectric(2), liquid));
        MeasurementSet Scan(int scattered) =>
            MeasurementSet.From(
                exact.Select(row =>
                    row with
                    {
                        Value =
                            7 * (scattered * row.Value + IncidentWave.Direct(row.Source, row.Receiver, liquid.Wavenumber(row.Wavenumber))),
                    }
                )
            );
        MeasurementFile.Write("total.h5", Scan(1));
        MeasurementFile.Write("empty.h5", Scan(0));
        Save("""{ "background": { "model": "conductor", "material": { "permittivity": 5, "conductivity": 0.05 } } }""", "known.json");
        var options = new ReadOptions { Reference = "empty.h5", Background = SceneFile.ReadKnown("known.json") with { Speed = Air.Speed } };

        // The gains come from an iteration that stops at about five digits. Taken against free space, they would be wrong in the first.
        Assert.InRange(MeasurementFile.Read("total.h5", options).RelativeError(exact), 0, 1e-4);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void AluminiumGetsItsElasticConstants()
    {
        var solid = Scene.Of(Shapes.Ellipse(0.01, 0.008), Material.Elastic(6320 / 1480.0, 3130 / 1480.0, 2.7));
        MeasurementFile.Write("data.h5", Simulator.Predict(solid, Ring([100, 200, 300, 400, 500, 600])).WithNoise(0.003, 1));
        Succeed("invert data.h5 --background-speed 1480 --background-density 1000 --strict -o out");
        var material = Result("out")["material"]!;

        // The handbook's values for these speeds.
        Assert.Equal(70.8e9, (double)material["youngsModulus"]!, 0.7e9);
        Assert.Equal(0.3375, (double)material["poissonRatio"]!, 0.005);
    }

    [OutsideDataTheory]
    [InlineData("elastic")]
    public void ASolidMatchesAnIndependentSolver(string name)
    {
        string reference = Repository.Outside($"scenes/{name}/field.csv");
        Succeed("simulate -o out.csv --like", reference, "--scene", Repository.Outside($"scenes/{name}/scene.json"));
        Assert.InRange(MeasurementFile.Read("out.csv").RelativeError(MeasurementFile.Read(reference)), 0, 1e-8);
    }

    /// <summary>1 to 4 GHz.</summary>
    private static double[] Band => [.. Enumerable.Range(1, 4).Select(gigahertz => 2e9 * Math.PI * gigahertz / 299792458)];

    private static MeasurementSet Ring(double[] band) =>
        MeasurementSet.From(band.SelectMany(k => Compare.Pairs(k, SceneTrial.Circle(12, 0.08), SceneTrial.Circle(16, 0.09))));

    /// <summary>The exact data. With noise it is written to data.h5.</summary>
    private static MeasurementSet Measure(Scene truth)
    {
        var exact = Simulator.Predict(truth, Ring(Band), new() { Tolerance = 1e-5 });
        MeasurementFile.Write("data.h5", exact.WithNoise(0.003, 1));
        return exact;
    }

    private static Dictionary<string, double[]> Columns(string path) =>
        File.ReadLines(path)
            .First()
            .Split(',')
            .Index()
            .ToDictionary(own => own.Item, own => Array.ConvertAll(Numbers(path), row => row[own.Index]));
}
