using System.Net;
using System.Text.RegularExpressions;

namespace Echoform;

public sealed class ReportTests : ScratchTests
{
    [Fact]
    public void LikeMaterialsShareAColourAndOthersDoNot()
    {
        Material[] materials = [Material.Dielectric(3), Material.Dielectric(1.5), Material.Dielectric(3.05), Material.SoundSoft];
        var colours = MaterialColours.Of(new(materials.Select((material, index) => new Body(Curve.Circle(3 * index, 1), material))), 1);
        Assert.Equal(colours[0], colours[2]);
        Assert.Equal(3, colours.DistinctBy(colour => colour.Colour).Count());
        Assert.Equal("dielectric, permittivity 1.5", colours[1].Name);
    }

    [Fact]
    public void AnAnswerComesFirstAndEachQuantityHasItsOwnAxisInWords()
    {
        Succeed("simulate --shape disk --model dielectric --permittivity 2 --polarisation tm --k 1:0.5:3 --noise 0.01 -o data.csv");
        Succeed("invert data.csv --polarisation tm -o out");
        Assert.Matches(
            "(?s)<b>Usable.</b> The data shows a dielectric disk.*id=\"shape\".*id=\"bodies\".*loss tangent.*id=\"facts\"",
            Page
        );
        string history = File.ReadAllText("out/history.svg");
        Assert.Equal(2, Regex.Count(history, @">\s*(permittivity|loss tangent)\s*<"));
        Assert.DoesNotContain("lossTangent", history + Page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--conjugate", "echoform invert data.csv --k-max 2 -o out --force")]
    [InlineData("--model sound-soft", "echoform invert data.csv --k-max 2 -o out --force")]
    [InlineData("--time-limit 1e-6", "echoform invert data.csv --k-max 2 -o out --resume")]
    public void AFailureLeadsWithItsCauseAndACommandThatMendsIt(string slip, string next)
    {
        Succeed("simulate --shape ellipse --model sound-hard --k 1:0.5:3 --directions 16 --receivers 24 --noise 0.002 -o data.csv");
        Assert.Matches($"try next +{next}\r?\n", Succeed($"invert data.csv --k-max 2 {slip} -o out").Output);
        Assert.Matches($"(?s)<b>Not usable.</b> [A-Z].*<pre>{next}</pre>.*class=\"panels\".*fits best</h2>.*id=\"bodies\"", Page);
        Succeed($"{next["echoform ".Length..]} --strict");
    }

    [Fact]
    public void WhatNoOptionMendsLeadsToAPictureAndTheCommandStaysText()
    {
        Succeed("simulate --shape disk --model sound-soft --k 1,2 --directions 12 --receivers 12 --noise 50 -o", "a&b.csv");
        const string Next = "echoform image 'a&b.csv' --k-max 2 -o out/image";
        Assert.Contains(Next, Succeed("invert a&b.csv --k-max 2 --walls free -o out").Output.Replace('\\', '/'));
        Assert.Contains(WebUtility.HtmlEncode(Next[..^6]), Page);
        Succeed(Next["echoform ".Length..].Replace("'", ""));
    }

    [Fact]
    public void EveryNumberOfAnUnusableAnswerIsMarked()
    {
        Save("""{ "ground": { "level": 2, "model": "dielectric", "material": { "permittivity": 1.2 }, "fit": true } }""", "rig.json");
        Save(
            "k,source_x,source_y,receiver_x,receiver_y\n"
                + string.Concat(
                    from k in Enumerable.Range(1, 2)
                    from pair in Enumerable.Range(0, 36)
                    select $"{k},{pair / 6 - 3},3,{pair % 6 - 2},4\n"
                )
        );
        const string Rig = "--known rig.json --beam-width 120";
        Succeed($"simulate --shape disk --model sound-soft {Rig} --like table.csv --tolerance 1e-3 --noise 0.01 -o data.csv");
        string summary = Succeed($"invert data.csv {Rig} --initial disk --model sound-soft --time-limit 1e-6 -o out").Output;
        foreach (
            string row in new[]
            {
                "(size|shape)",
                "(centroid|centre)",
                "depth of cover",
                "boundary",
                "permittivity",
                "beam width",
                "directivity",
            }
        )
        {
            Assert.Matches($@"(?m)^ *{row} .*\(open\)", summary);
        }

        Assert.Matches(@"depth of cover</span>[^<]*\(open\)", Page);
        var result = Result("out");
        Assert.All([result, result["bodies"]![0], result["bodies"]![0]!["shape"], result["ground"], result["antennas"]], entry =>
            Assert.False((bool)entry!["usable"]!)
        );
        Assert.Single(SceneFile.Read("out/result.json").Bodies);
        Assert.Matches("(?s)NOT USABLE.*UNUSABLE_BODY0", File.ReadAllText("out/walls.dxf"));
        Assert.All(["antennas", "history", "fit"], figure => Assert.Contains("Not a usable answer", File.ReadAllText($"out/{figure}.svg")));
    }

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(double.PositiveInfinity, 1)]
    [InlineData(1, 0)]
    public void AChartThatCannotBeDrawnCostsOnlyItsOwnPanel(double value, int warnings)
    {
        var map = Chart.Map(
            "A map",
            "x",
            "y",
            [1, 2],
            ["a"],
            new[,]
            {
                { value, value },
            }
        );
        Figure.Save("figure", [map, Chart.Lines("A line", "x", "y", [new("", [1, 2], [1, 2])])], warn: Warnings.Add);
        Assert.Equal(warnings, Warnings.Count);
        Assert.Matches($"(?s){(warnings > 0 ? "could not be drawn" : "A map")}.*A line", File.ReadAllText("figure.svg"));
    }

    [Fact]
    public void AFigureThatCannotBeMadeCostsNoneOfTheReport()
    {
        var data = Simulator.Simulate(Shapes.Disk(), Material.SoundSoft, new Layout().At([1, 2])).WithNoise(0.01, 1);
        var result = Inverter.Reconstruct(data, new() { Model = Model.SoundSoft, Bodies = 1 });
        Array.Fill(result.Whole.Frequencies[^1].Values, Complex.NaN);
        Report.Write("out", result, data, warn: Warnings.Add);
        Assert.NotEmpty(Warnings);
        Assert.Matches("(?s)id=\"shape\".*could not be drawn.*id=\"bodies\".*id=\"facts\"", Page);
    }

    private static string Page => File.ReadAllText("out/report.html");
}
