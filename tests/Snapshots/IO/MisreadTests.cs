namespace Echoform;

/// <summary>The rows of the outside data's readers/README.md, each with the value that it calls right.</summary>
public sealed class MisreadTests : ScratchTests
{
    private const string Two = "--antennas two.csv",
        Light = "--background-speed 299792458",
        AtTwoGigahertz = $"{Two} {Light} --frequencies 2e9";

    [OutsideDataTheory]
    [InlineData($"unmeasured-200db.s2p {Two}", 1, "not measured", "20.958 0.15 0 -0.15 0 0.0223607 -0.0223607")]
    [InlineData("z-total.csv", 2, "'z (m)' may matter", "1 1 0 0 1 0.3 0.4")]
    [InlineData($"z-trace.csv {AtTwoGigahertz}", 1, "'z (m)' may matter", "41.917 0.15 0 -0.15 0 1.59e-10 7.76e-11")]
    [InlineData($"trace-seconds.csv {AtTwoGigahertz}", 1, "", "41.917 0.15 0 -0.15 0 1.59e-10 7.76e-11")]
    [InlineData($"trace-wide.csv {AtTwoGigahertz}", 2, "", "41.917 0.15 0 0.15 0 1.59e-10 7.76e-11")]
    [InlineData($"time-arrays.mat {Light} --frequencies 2e9", 4, "source,receiver,time", "41.917 0.15 0 0.15 0")]
    [InlineData("db-spl.csv", 2, "", "1 0 0 1000 0")]
    [InlineData($"option-after-note.s2p {Two}", 2, "", "20.958 0.15 0 -0.15 0 0.03 -0.04")]
    [InlineData($"option-commas.s2p {Two}", 2, "", "20.958 0.15 0 -0.15 0 0.03 -0.04")]
    [InlineData($"option-thz.s2p {Two}", 2, "", "20.958 0.15 0 -0.15 0 0.03 -0.04")]
    [InlineData($"option-ohm.s2p {Two}", 2, "", "20.958 0.15 0 -0.15 0 0.03 -0.04")]
    [InlineData($"option-complex-r.s2p {Two}", 2, "", "20.958 0.15 0 -0.15 0 0.03 -0.04")]
    [InlineData("good.s2p --antennas antennas-millimeter.csv", 2, "", "20.958 0.15 0 -0.15 0")]
    [InlineData("good.s2p --antennas antennas-hash.csv", 2, "", "20.958 0.15 0 -0.15 0")]
    [InlineData("good.s2p --antennas antennas-polar.csv", 2, "", "20.958 0.15 0 -0.15 0")]
    [InlineData($"port-numbers.npz {Two}", 2, "", "20 150 0 -150 0 0.1 0.2")]
    [InlineData($"loop-k.mat {Light}", 2, "counter", "20.958")]
    [InlineData($"loop-k-sweep.mat {Light}", 6, "", "20.958")]
    [InlineData($"freq-ghz.npz {Light} --arrays frequency=freq_GHz", 2, "", "20.958")]
    [InlineData("degrees.npz", 12, "use --degrees", "20")]
    [InlineData("magnitude-angle.csv", 2, "'angle (deg)' may matter", "1 1 0 0 1 0.5")]
    [InlineData($"hidden-sheet.xlsx {Light}", 2, "", "20.958 0 0 0.1 0.2")]
    [InlineData($"styled-empty-cells.xlsx {Light}", 2, "", "20.958 0 0 0.1 0.2")]
    [InlineData($"merged-frequency.xlsx {Light}", 2, "", "20.958 0 0 0.1 0.2")]
    [InlineData("pairs --antennas ring12.csv", 4, "", "20.958 0.15 0 0.129904 0.075 0.03 -0.04")]
    [InlineData("plain-arrays.h5", 2, "", "20 0.15 0 -0.15 0 0.1 0.2")]
    public void AFileGivesItsRows(string arguments, int count, string warning, string first)
    {
        Assert.Contains(warning, Succeed("convert -o out.csv", Outside(arguments)).Error);
        Assert.Equal(count, Numbers("out.csv").Length);
        Assert.All(first.Split(' ').Select(cell => double.Parse(cell, null)).Zip(Numbers("out.csv")[0]), cell =>
            Assert.Equal(cell.First, cell.Second, 2e-3 * Math.Abs(cell.First) + 1e-15)
        );
    }

    [OutsideDataTheory]
    [InlineData($"convert trace-iq.csv {AtTwoGigahertz}", "I/Q")]
    [InlineData($"convert mixed-mode-v1.s2p {Two}", "mixed-mode")]
    [InlineData($"convert formulas-uncached.xlsx {Light}", "never calculated")]
    [InlineData("simulate --like layout.csv --scene scene-stray-keys.json", "The nearest is \"backgroundLoss\"")]
    public void OrIsRefusedByName(string arguments, string cause) => Refuse(cause, "", [.. Outside(arguments), "-o", "out.csv"]);

    [OutsideDataTheory]
    [InlineData("--like layout.csv --scene scene-polarization.json", "--like layout.csv --scene scene-te.json")]
    [InlineData(
        "--like layout-far.csv --model sound-soft --shape disk-cm.csv",
        "--like layout-far.csv --model sound-soft --shape disk-m.csv"
    )]
    [InlineData("--like layout.csv --scene scene-mm.json", "--like layout.csv --scene scene-plain.json")]
    public void ASceneIsTheSameInAnySpelling(string first, string second)
    {
        Succeed("simulate -o first.csv", Outside(first));
        Succeed("simulate -o second.csv", Outside(second));
        Assert.InRange(MeasurementFile.Read("first.csv").RelativeError(MeasurementFile.Read("second.csv")), 0, 1e-6);
    }

    [OutsideDataTheory]
    [InlineData("unmeasured-zeros.s12p --truth disk-m.csv")]
    [InlineData("comment-geraete.s12p --truth scene-mm.json")]
    public void TheDiskIsFound(string arguments)
    {
        Assert.DoesNotContain("Dead", Succeed("invert --strict -o out", Outside($"{arguments} --antennas ring12.csv")).Error);
        Assert.InRange((double)Result("out")["areaError"]!, 0, 2e-2);
        Assert.Equal(
            ("tm", 3),
            ((string)Result("out")["polarisation"]!, Math.Round((double)Result("out")["material"]!["permittivity"]!, 1))
        );
    }

    [OutsideDataTheory]
    [InlineData("comment-te-brand.s2p")]
    public void ABrandIsNoPolarisation(string name) =>
        Assert.Contains(" TM, ", Succeed("convert -o out.h5", Outside($"{name} {Two}")).Output);

    [OutsideDataTheory]
    [InlineData("everyday/gel-order.npz")]
    public void ReceiversOutOfOrderAreNamedAndAreNoGlitches(string name)
    {
        string said = Succeed("invert --background-speed 1500 --k-max 250 --bodies 1 -o out", Repository.Outside(name)).Error;
        Assert.Contains("the receivers' positions are not in the order of their data", said);
        Assert.Equal((false, 0), ((bool)Result("out")["usable"]!, (int)Result("out")["rejected"]!));
    }

    private static string[] Outside(string arguments) =>
        [.. from word in arguments.Split(' ') let path = Repository.Outside($"readers/{word}") select Path.Exists(path) ? path : word];
}
