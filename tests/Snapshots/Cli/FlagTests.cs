using System.Reflection;
using System.Text.RegularExpressions;

namespace Echoform;

public sealed partial class FlagTests : ScratchTests
{
    private static readonly Setting[] Settings =
    [
        .. new[] { typeof(Setting), typeof(ReadSetting) }
            .SelectMany(type => type.GetProperties(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Select(property => (Setting)property.GetValue(null)!),
    ];

    [Theory]
    [InlineData("Core.CSharp")]
    [InlineData("IO.CSharp")]
    [InlineData("Reports.CSharp")]
    public void ALibraryNamesNoFlag(string project) =>
        Assert.Empty(
            from file in Directory.GetFiles(Path.Combine(Repository.Root, "src", project), "*.cs", SearchOption.AllDirectories)
            from line in File.ReadLines(file)
            where Flag().IsMatch(line)
            select $"{Path.GetFileName(file)}: {line.Trim()}"
        );

    [Fact]
    public void EverySettingIsAPublicMemberAndHasAFlagOfInvert()
    {
        var types = new[] { typeof(Inverter), typeof(ReadOptions), typeof(Report) }.SelectMany(type => type.Assembly.GetExportedTypes());
        string[] members = [.. types.SelectMany(type => type.GetMembers().Select(member => $"{type.Name}.{member.Name}"))];
        string help = Succeed("invert --help").Output;
        Assert.All(Settings, setting => Assert.Contains(setting.Name, members));
        Assert.All(Settings, setting => Assert.Matches($@"\s{Flags.Of(setting)}[\s,]", help));

        // A name is found by its letters, so none may lie within another.
        Assert.All(Settings, setting => Assert.Single(Settings, other => other.Name.Contains(setting.Name, StringComparison.Ordinal)));
    }

    [Fact]
    public void AChangeIsWordedForTheLibraryAndForTheTool()
    {
        (SettingChange[] Changes, string Library, string Tool)[] rows =
        [
            ([Setting.Method.Set(Method.Joint)], "InversionOptions.Method = Method.Joint", "--method joint"),
            ([Setting.LossTangent.Set(0.15)], "Background.LossTangent = 0.15", "--background-loss 0.15"),
            ([Setting.AnglesInDegrees.Set(true)], "ReadOptions.AnglesInDegrees = true", "--degrees"),
            ([ReadSetting.PhasesInDegrees.Set(false)], "ReadOptions.PhasesInDegrees = false", "--phase-unit radians"),
            (
                [Setting.Conjugate.Set(), ReadSetting.LineStart.Set(), Setting.BackgroundSpeed.Set()],
                "Corrections.Conjugate & ReadOptions.LineStart = X,Y & ReadOptions.BackgroundSpeed = SPEED",
                "--conjugate --line-start X,Y --background-speed SPEED"
            ),
        ];
        foreach (var (changes, library, tool) in rows)
        {
            string message = $"{Remedy.Of(changes)}.";
            Assert.Equal(($"Use {library}.", $"Use {tool}."), (message, Flags.In(message)));
            Assert.Equal(tool.Split(' '), changes.SelectMany(Flags.Arguments));
        }
    }

    [Fact]
    public void AllThatTheToolWritesHasFlags()
    {
        Succeed("simulate --shape disk --model sound-soft --k 1 --directions 8 --receivers 12 -o data.csv");
        var run = Succeed("invert data.csv --time-limit 1e-6 -o out");
        string[] texts = [run.Output + run.Error, File.ReadAllText("out/result.json"), File.ReadAllText("out/report.html")];
        Assert.All(texts, text => Assert.Contains("Give a longer --time-limit; with --resume nothing is done twice.", text));
        Assert.All(texts, text => Assert.DoesNotContain(Settings, setting => text.Contains(setting.Name, StringComparison.Ordinal)));
    }

    [Fact]
    public void BadInputCarriesItsRemedy()
    {
        string path = Save("frequency,incident_angle,receiver_x,receiver_y,re,im\n1e9,0,10,0,1,1\n");
        var failure = Assert.Throws<InvalidInputException>(() => MeasurementFile.Read(path));
        Assert.Contains("with ReadOptions.BackgroundSpeed,", failure.Message);
        Assert.Same(Setting.BackgroundSpeed, Assert.Single(failure.Remedy!.Changes).Setting);
    }

    [GeneratedRegex("--[a-z]")]
    private static partial Regex Flag();
}
