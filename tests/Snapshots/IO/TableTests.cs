using System.Text;

namespace Echoform;

public sealed class TableTests : ScratchTests
{
    private const string Header = "k,incident_angle,receiver_x,receiver_y,re,im\n";
    private const string Plain = Header + "1.5,0,10,0,0.003,-0.004\n2,0.5,0,-2.5,-1,0\n";

    private static readonly Measurement[] Expected =
    [
        new(1.5, Probe.Direction(0), Probe.At(10, 0), new(0.003, -0.004)),
        new(2, Probe.Direction(0.5), Probe.At(0, -2.5), -1),
    ];

    [Theory]
    [InlineData(Plain)]
    [InlineData("k;incident_angle;receiver_x;receiver_y;re;im\r\n1,5;0;10;0;0,003;-0,004\r\n2;0,5;0;-2,5;-1;0\r\n")]
    [InlineData("k\tincident_angle\treceiver_x\treceiver_y\tre\tim\r1.5\t0\t10\t0\t0.003\t-0.004\r2\t0.5\t0\t-2.5\t-1\t0")]
    [InlineData("# k incident_angle receiver_x receiver_y re im\n 1.5  0  10  0  3.0D-3  -4.0d-03\n 2  0.5  0  -2.5  -1  0\n")]
    [InlineData("IM,Note,K,Receiver X,Receiver Y,Re,Incident Angle\n-0.004,\"a, b\",1.5,10,0,0.003,0\n0,c,2,0,-2.5,-1,0.5\n")]
    [InlineData("Tank run 7,,,,,\n\n" + Header + "% first\n1.5,0,10,0,0.003,-0.004\n,,,,,\n\n2,0.5,0,-2.5,-1,0\n")]
    [InlineData("k,incident_angle,receiver_x,receiver_y,field\n1.5,0,10,0,0.003-0.004i\n2,0.5,0,-2.5,-1+0i\n")]
    [InlineData("k,incident_angle,receiver_x,receiver_y,u\n1.5,0,10,0, (3e-03-4e-03j)\n2,0.5,0,-2.5, (-1+0j)\n")]
    [InlineData(
        "k,incident_angle,receiver_x,receiver_y,magnitude,phase\n1.5,0,10,0,0.005,-0.9272952180016122\n2,0.5,0,-2.5,1,3.141592653589793\n"
    )]
    [InlineData(
        "k,incident_angle,receiver_x,receiver_y,mag (dB),phase (°)\n1.5,0,10,0,-46.0205999132796,-53.130102354156\n2,0.5,0,-2.5,0,180\n"
    )]
    [InlineData("k,incident_angle_deg,receiver_x,receiver_y,re,im\n1.5,0,10,0,0.003,-0.004\n2,28.64788975654116,0,-2.5,-1,0\n")]
    public void ATableReadsTheSameHoweverItWasSaved(string text)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.GetEncoding(1252),
        ];
        foreach (var encoding in encodings.SkipLast(Ascii.IsValid(text) ? 0 : 1))
        {
            File.WriteAllText("table.csv", text, encoding);
            AssertExpected(MeasurementFile.Read("table.csv", null, Warnings.Add));
            Assert.Empty(Warnings);
        }
    }

    [Fact]
    public void RowsAtZeroHertzOrWithNoSignalAreLeftOutWithANote()
    {
        AssertExpected(MeasurementFile.Read(Save(Plain + "0,0,10,0,1,1\n3,0,10,0,0,0\n"), null, Warnings.Add));
        Assert.Collection(Warnings, first => Assert.Contains("0 Hz", first), second => Assert.Contains("no signal", second));
    }

    [Fact]
    public void HertzBecomeWavenumbersThroughTheBackgroundSpeed()
    {
        string path = Save("frequency (kHz),incident_angle,receiver_x,receiver_y,re,im\n0.15,0,10,0,0.003,-0.004\n0.2,0.5,0,-2.5,-1,0\n");
        AssertExpected(MeasurementFile.Read(path, new() { BackgroundSpeed = 200 * Math.PI }));
        Refuse("--background-speed", "invert", path);
    }

    [Fact]
    public void ColumnsCanBeNamedFromOutside()
    {
        string path = Save(Plain[Header.Length..]);
        AssertExpected(MeasurementFile.Read(path, new() { Columns = Header.Trim() }));
        Refuse("--columns", "invert", path);
    }

    [Fact]
    public void MissingValuesAreCountedAndRepeatsAveraged()
    {
        string rows = "1.5,0,10,0,0.002,-0.004\n3,0,1,1,,\n2,0.5,0,-2.5,-1,0\n1.5,0,10,0,0.004,-0.004\n3,1,1,1,NaN,NaN\n";
        AssertExpected(MeasurementFile.Read(Save(Header + rows), null, Warnings.Add));
        Assert.Collection(Warnings, first => Assert.Contains("2 of 5 values", first), second => Assert.Contains("averaged", second));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(Header, "no rows")]
    [InlineData(Plain + "-1,0,10,0,1,1\n", "Line 4: k is -1")]
    [InlineData(Plain + "#DIV/0!,0,10,0,1,1\n", "Line 4: '#DIV/0!' in the column k")]
    [InlineData(Plain + "3,0,10", "truncated")]
    [InlineData(Plain + "3,0,10,0,1.2.3,1\n", "Line 4: '1.2.3' in the column re")]
    [InlineData(Plain + "3,0,10,0,inf,1\n", "Line 4")]
    [InlineData(Plain + "3,0,10,0,1,5,2,5\n", "decimal commas")]
    [InlineData("k,incident_angle,receiver_x,receiver_y,re\n1,0,10,0,1\n", "lacks re,im")]
    [InlineData("k,k,incident_angle,receiver_x,receiver_y,re,im\n1,2,0,10,0,1,1\n", "more than one column means k")]
    [InlineData("k,incident_angle,receiver_x,receiver_y,magnitude,phase\n1,0,10,0,1,170\n", "--phase-unit")]
    [InlineData(Header + "1,0,10,0,0,0\n", "is zero")]
    [InlineData("PK\u0003\u0004\0\0a spreadsheet", "truncated or damaged")]
    public void ABadTableIsRefusedWithItsNameAndTheCause(string text, string cause)
    {
        Refuse(cause, "invert", Save(text));
        Refuse("table.csv: ", "invert table.csv");
    }

    private static void AssertExpected(MeasurementSet actual)
    {
        Assert.Equal(Expected.Length, actual.Count);
        foreach (var (expected, row) in Expected.Zip(actual))
        {
            Assert.Equal(expected.Wavenumber, row.Wavenumber, 1e-12);
            Assert.Equal(expected.Source.Angle, row.Source.Angle, 1e-12);
            Assert.Equal(expected.Receiver, row.Receiver);
            Assert.InRange((expected.Value - row.Value).Magnitude, 0, 1e-12);
        }
    }
}
