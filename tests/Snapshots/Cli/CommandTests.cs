namespace Echoform;

public sealed class CommandTests : ScratchTests
{
    private const string Simulate = "simulate --shape ellipse --model transmission --delta 3 --speed-ratio 0.7 --density-ratio 1.8";

    [Fact]
    public Task TheHelpListsEveryOption() =>
        Snapshot.Match(
            "help",
            string.Concat(
                    "demo simulate invert image field convert batch plan compare verify"
                        .Split(' ')
                        .Select(command => Succeed($"{command} --help").Output)
                )
                .Replace(System.CommandLine.RootCommand.ExecutableName, "echoform")
        );

    [Fact]
    [Trait("Size", "Large")]
    public Task TheDemoRecoversItsAirplaneAndReplacesOnlyItsOwnResults()
    {
        Directory.CreateDirectory("echoform-demo");
        string stored = File.ReadAllText(Repository.Fixture("version-1/result.json"));
        Save(stored, "echoform-demo/result.json");
        Refuse("--force", "demo");
        Save(stored.Replace("\"command\"", "\"command\": \"echoform demo\", \"was\""), "echoform-demo/result.json");
        var run = Succeed("demo");
        Assert.InRange((double)Result("echoform-demo")["areaError"]!, 0, 1e-2);
        Assert.Equal(6, (double)Result("echoform-demo")["material"]!["delta"]!, 0.1);
        return Snapshot.Match("demo", run.Output.Replace('\\', '/'));
    }

    [Fact]
    public Task SimulateThenInvertWritesTheWholeFolder()
    {
        var simulation = Succeed($"{Simulate} --k 1:0.5:4 --noise 0.01 --seed 4 -o data.h5");
        var inversion = Succeed("invert data.h5 --truth ellipse --k-max 3.5 --background-speed 100 -o out");
        Assert.Equal(300, (double)Result("out")["material"]!["delta"]!, 10.0);
        Assert.InRange((double)Result("out")["areaError"]!, 0, 1e-2);
        Assert.Contains("] k = 3.5", inversion.Error);
        Assert.Equal(1 + 6, File.ReadLines("out/history.csv").Count());

        Complex[] points = [.. Numbers("out/boundary.csv").Select(row => new Complex(row[0], row[1]))];
        var edges = points.Zip([.. points[1..], points[0]]).ToArray();
        double[] steps = [.. edges.Select(edge => (edge.Second - edge.First).Magnitude)];
        Assert.True(points.Length >= 512 && steps.Max() < 1.001 * steps.Min());
        Assert.Equal(Math.PI * 1.2 * 0.7, edges.Sum(edge => Polygon.Cross(edge.First, edge.Second)) / 2, 0.02);
        string files = string.Join(' ', Directory.GetFiles("out").Select(Path.GetFileName).Order(StringComparer.Ordinal));
        return Snapshot.Match(
            "simulate-invert",
            $"{simulation.Output}\n{inversion.Output.Replace('\\', '/')}\n{files}\n{File.ReadAllText("out/result.json")}"
        );
    }

    [Fact]
    public void LikePredictsRowForRow()
    {
        Save("k,source_x,source_y,receiver_angle,re,im\n2,3,0,1,0,0\n1,0,4,2,,\n2,3,0,1,5,5\n");
        Succeed("simulate --shape disk --model sound-soft --like table.csv -o out.csv");
        double[][] rows = Numbers("out.csv");
        var exact = DiskSeries.For(Material.SoundSoft, 1).Predict(Compare.Pairs(1, [Probe.At(0, 4)], [Probe.Direction(2)])).Single().Value;
        Assert.Equal([2, 1, 2], rows.Select(row => row[0]));
        Assert.InRange((new Complex(rows[1][4], rows[1][5]) - exact).Magnitude, 0, 1e-9);
    }

    [Theory]
    [InlineData("backscatter", -1)]
    [InlineData("forward", 1)]
    public void AnApertureKeepsItsOwnCone(string aperture, int side)
    {
        Succeed($"{Simulate} --k 2 --directions 4 --receivers 80 --radius 3 --aperture {aperture} -o out.csv");
        double[][] rows = Numbers("out.csv");
        Assert.Equal(4 * 11, rows.Length);
        Assert.All(rows, row =>
            Assert.True(side * (row[2] * Math.Cos(row[1]) + row[3] * Math.Sin(row[1])) > 3 * Math.Cos(Math.PI / 8) - 1e-9)
        );
    }

    [Fact]
    public void NoiseIsAShareOfTheLargestModulus()
    {
        var exact = Simulator.Simulate(Shapes.Kite(), Material.SoundHard, new Layout().At([8]), new() { Tolerance = 1e-3 });
        double spread = Math.Sqrt(
            exact.WithNoise(0.1, 5).Zip(exact).Average(rows => Math.Pow((rows.First.Value - rows.Second.Value).Magnitude, 2))
        );
        Assert.Equal(0.1, spread / exact.Max(row => row.Value.Magnitude), 0.002);
    }

    [Fact]
    public void FieldWritesTheSeriesSolutionAndAPicture()
    {
        Succeed("field --shape disk --model dielectric --permittivity 2 --k 3 --incident-angle 0.4 --grid 21 --extent -2,2,-1,1 -o out");
        var (rows, series) = (Numbers("out/field.csv"), DiskSeries.For(Material.Dielectric(2), 3));
        Assert.Equal(21 * 11, rows.Length);
        Assert.InRange(
            Compare.Gap(rows.Select(row => new Complex(row[2], row[3])), rows.Select(row => series.Total(0.4, new(row[0], row[1])))),
            0,
            1e-6
        );
        Assert.Contains("Total field", File.ReadAllText("out/field.svg"));
    }

    [Fact]
    public void VerifyWritesItsEvidenceAndFailsWithAFailingCheck()
    {
        Assert.EndsWith("5 passed, 0 failed", Succeed("verify -o out --only", "zeta K = 2").Output.Trim());
        Assert.Equal(1 + 5, File.ReadLines("out/checks.csv").Count());
        Assert.True(File.Exists("out/quadrature.png"));
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, isInteractive: false, default);
        Assert.Equal(1, VerifyCommand.Run(terminal, [new("=made", "to fail", () => Outcome.Error(1, 0))], "out"));
        Assert.StartsWith("'=made,", File.ReadLines("out/checks.csv").Last());
    }

    [Fact]
    public void AnInternalFaultGivesItsStackTraceOnlyOnRequest()
    {
        string Fault(params string[] more)
        {
            using StringWriter closed = new(),
                error = new();
            closed.Close();
            Assert.Equal(
                1,
                Program.Run(
                    ["simulate", "--shape", "disk", "--model", "sound-soft", "--k", "1", "--force", "-o", "out.csv", .. more],
                    new(closed, error, false, default)
                )
            );
            return error.ToString();
        }

        Assert.Matches("error: An internal fault .* --stack-trace", Fault());
        Assert.DoesNotContain("at Echoform.", Fault());
        Assert.Contains("at Echoform.", Fault("--stack-trace"));
    }

    [Fact]
    public void AHostileFileNameStaysText()
    {
        string name = OperatingSystem.IsWindows() ? "&lt;b' $(x).h5" : "<script>alert(1)<b' $(x).h5";
        File.Copy(Repository.Fixture("version-1/measurements.h5"), name);
        Succeed("invert --model constant -o out", name);
        string page = File.ReadAllText("out/report.html");
        Assert.DoesNotContain(name, page);
        Assert.Contains(System.Net.WebUtility.HtmlEncode(name), page);
        Assert.EndsWith("b'\\'' $(x).h5'", (string?)Result("out")["command"]);
        Assert.Contains(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(name))), page);
    }

    [Theory]
    [InlineData("invert absent.csv", "absent.csv: There is no such file")]
    [InlineData("invert x --model wood", "--model: 'wood' is not one of")]
    [InlineData("invert x --threads 0", "--threads")]
    [InlineData("invert x --noise -1", "--noise")]
    [InlineData("invert x --preset authors", "Add --method paper")]
    [InlineData("invert x --method paper --model transmission", "no transmission model")]
    [InlineData("invert x --method paper --filter-width 2", "--filter-width")]
    [InlineData("invert x --frobnicate", "--frobnicate")]
    [InlineData("simulate --shape blob --model abv --k 1 -o out.csv", "--shape: 'blob'")]
    [InlineData("simulate --shape disk --model abv --k 0:1:3 -o out.csv", "--k: k is 0")]
    [InlineData("simulate --shape disk --model abv --k 1:0:3 -o out.csv", "--k: The step")]
    [InlineData("simulate --shape disk --model abv --k 1 --delta -1 -o out.csv", "--delta")]
    [InlineData("simulate --shape disk --model abv --k 1 --delta NaN -o out.csv", "--delta")]
    [InlineData("simulate --shape disk --model abv --k 1 --radius 0.5 -o out.csv", "inside the obstacle")]
    [InlineData("simulate --shape disk --model abv --k 1 --tolerance 1e-18 -o out.csv", "--tolerance")]
    [InlineData("simulate --shape disk --model abv --k 1 -o out.xlsx", ".h5, .csv, .npz or .mat")]
    [InlineData("simulate --shape disk --model abv --k 1:1:5000 -o out.h5", "GB")]
    [InlineData("simulate --shape disk --model abv --k 1e5 --directions 1 --receivers 1 -o out.h5", "boundary nodes")]
    [InlineData(
        "simulate --shape kite --model sound-soft --k 1 --solver paper --alpert-order 2 --tolerance 1e-13 -o out.h5",
        "cannot be met"
    )]
    [InlineData("simulate --shape disk --model sound-soft --k 1 --delta 1 -o out.csv", "no such value")]
    [InlineData("simulate --shape disk --model constant --k 1 -o out.csv", "needs --impedance")]
    [InlineData("simulate --shape disk --model curvature --impedance 1,2,3 --k 1 -o out.csv", "--impedance")]
    [InlineData("simulate --shape disk --model fourier --impedance 1,2 --k 1 -o out.csv", "odd")]
    [InlineData("field --shape disk --model sound-hard --k 1 --source 0,0 -o out", "inside the obstacle")]
    public void BadInputExitsWithTwoAndWritesNothing(string command, string cause)
    {
        Refuse(cause, command);
        Assert.Empty(Directory.GetFileSystemEntries("."));
    }
}
