using System.Text.Json.Nodes;

namespace Echoform;

public sealed class PlanTests : ScratchTests
{
    private const string Rod = "--shape ellipse --model dielectric --permittivity 2 --polarisation tm",
        Rig = "--k 1:4 --directions 12 --receivers 24 --noise 0.02";

    private static JsonNode Plan => JsonNode.Parse(File.ReadAllText("echoform-plan/plan.json"))!;

    [Fact]
    public void APlanHasTheIntervalsThatAnInversionThenStates()
    {
        Succeed($"simulate {Rod} {Rig} -o scan.h5");
        Succeed("invert scan.h5 -o result");
        Succeed($"plan {Rod} --like scan.h5 --noise 0.02");

        Assert.True((bool)Plan["usable"]!);
        Assert.All(["centroidX", "area", "majorAxis", "angle", "outline", "permittivity"], name =>
            Assert.InRange(Width(Plan, name) / Width(Result("result"), name), 0.75, 1.25)
        );
        Refuse("already exists", $"plan {Rod} {Rig}");
    }

    [Fact]
    public void PairsThatAFileLacksAreNotPlanned()
    {
        Succeed($"plan {Rod} {Rig} --aperture backscatter --aperture-angle 2");
        double width = Width(Plan, "permittivity");
        Succeed($"simulate {Rod} {Rig} --aperture backscatter --aperture-angle 2 -o scan.npz");
        Succeed($"plan {Rod} --like scan.npz --noise 0.02 --force");
        Assert.Equal(width, Width(Plan, "permittivity"), 1e-3 * width);
    }

    [Fact]
    public void ASceneInAnotherUnitThanItsLayoutIsRefused()
    {
        Save("k (1/mm),incident_angle,receiver_x (mm),receiver_y (mm),re,im\n0.1,0,100,0,0,0\n");
        Save(
            """{ "unitOfLength": 1, "bodies": [{ "boundary": { "centre": [0, 0], "radius": 0.03 }, "model": "sound-soft" }] }""",
            "scene.json"
        );
        Refuse("in one unit", "plan --scene scene.json --like table.csv --noise 0.01");
        Refuse("in one unit", "simulate --scene scene.json --like table.csv -o data.h5");
    }

    /// <summary>An error goes as the noise, and as one over the root of the number of measurements.</summary>
    [Theory]
    [InlineData("noise=0.02,0.01", 0.5)]
    [InlineData("antennas=12,24", 2)]
    public void ASweepScalesAsStatisticsSays(string sweep, double ratio)
    {
        Succeed($"plan {Rod} {Rig} --sweep {sweep}");
        var steps = Plan["sweep"]!["steps"]!;
        Assert.Equal(ratio, Width(steps[0]!, "permittivity") / Width(steps[1]!, "permittivity"), 0.05 * ratio);
        Assert.True(File.Exists("echoform-plan/sweep.png"));
    }

    [Fact]
    public void ABandThatIsTooLowLeavesTheSizeOpenAlongABentValley()
    {
        var run = Succeed(
            "plan --shape disk --model dielectric --permittivity 2 --polarisation tm --calibrate none --k 0.3 --directions 12 --receivers 24 --noise 0.05"
        );
        Assert.Contains("A valley is bent along", run.Error);
        Assert.False((bool)Plan["usable"]!);
    }

    [Theory]
    [InlineData($"{Rig} --radius 1", "lies")]
    [InlineData("--k 1:4 --noise 0", "noise level")]
    [InlineData($"{Rig} --sweep band=9", "widest band")]
    [InlineData($"{Rig} --sweep colour", "not one of")]
    [InlineData($"{Rig} --walls rectangle", "no rectangle")]
    public void APlanThatMakesNoSenseIsRefused(string options, string cause)
    {
        Refuse(cause, $"plan {Rod} {options}");
        Assert.False(Directory.Exists("echoform-plan"));
    }

    private static double Width(JsonNode root, string name) =>
        root["claims"]!
            .AsArray()
            .Where(claim => (string?)claim!["name"] == name)
            .Select(claim => (double)claim!["high"]! - (double)claim["low"]!)
            .Single();
}
