namespace Echoform;

/// <summary>Files of the outside data's faults/README.md, as other programs wrote them.</summary>
public sealed class FaultyInputTests : ScratchTests
{
    [OutsideDataTheory]
    [InlineData("ports.csv --background-speed 3e8 --antennas ant-thousands.csv", "may group thousands")]
    [InlineData("ports.csv --background-speed 3e8 --antennas ant-thousands-de.csv", "may group thousands")]
    [InlineData("../ring/scan.s12p --antennas ant-nounit.csv", "states no unit of length")]
    [InlineData("formulas-xlsxwriter.xlsx --background-speed 3e8", "never calculated")]
    [InlineData("gprmax-3d.out", "3-D model")]
    [InlineData("gprmax-2d-xz.out", "TM waves in the x-z plane")]
    public void AFileIsRefusedByName(string arguments, string cause) => Refuse(cause, "convert -o out.csv", Outside(arguments));

    [OutsideDataTheory]
    [InlineData("sparkline.xlsx --background-speed 3e8", "a table")]
    [InlineData("gprmax-2d-xz.out --arrays field=Hz", "y 0.25 m")]
    [InlineData("gprmax4-fixed-source_merged.h5", "the source fixed and the receiver in steps of 0.02 m")]
    [InlineData("time-mode.DZT", "from the header's 300 traces per metre")]
    [InlineData("zero-tail.DZT --frequencies 1e9", "were left out: 15 to 20.")]
    [InlineData("../radar/AMB_____003.DZT", "were left out: 2 to 5.")]
    public void OrIsReadAndExplained(string arguments, string text)
    {
        var run = Succeed("convert -o out.csv", Outside(arguments));
        Assert.Contains(text, run.Output + run.Error);
    }

    /// <summary>The samples of the two radar files were rounded apart.</summary>
    [OutsideDataTheory]
    [InlineData("latest-maxshape.h5", "lzf-noisy.h5", 0)]
    [InlineData("latest-growing-last-axis.h5", "lzf-noisy.h5", 0)]
    [InlineData("offset.DZT --frequencies 1.25e8:2.5e8:1.2e9", "position.DZT --frequencies 1.25e8:2.5e8:1.2e9", 1e-4)]
    public void TwoFilesHoldTheSame(string first, string second, double tolerance)
    {
        Succeed("convert -o first.csv", Outside(first));
        Succeed("convert -o second.csv", Outside(second));
        Assert.InRange(MeasurementFile.Read("first.csv").RelativeError(MeasurementFile.Read("second.csv")), 0, tolerance);
    }

    private static string[] Outside(string arguments) =>
        [.. from word in arguments.Split(' ') let path = Repository.Outside($"faults/{word}") select Path.Exists(path) ? path : word];
}
