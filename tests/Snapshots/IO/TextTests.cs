using System.Text;

namespace Echoform;

/// <summary>Bytes that do not decode, and marks that may group thousands.</summary>
public sealed class TextTests : ScratchTests
{
    private const string Header = "k,incident_angle,receiver_x,receiver_y,re,im\n",
        Row = "1,0,10,0,0.5,1\n";
    private const string Convert = "convert --antennas antennas.csv -o out.csv";

    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public TextTests() => Save("port,x,y\n1,0.1,0\n2,0,0.1\n", "antennas.csv");

    [Theory]
    [InlineData(Header + Row + "2,0,10,0,–0.5,1\n", 3)]
    [InlineData(Header + "2,0,10,0,–,1\n", 2)]
    [InlineData("k,incident_angle,receiver_angle,value\n1,0,0,1–2i\n", 2)]
    [InlineData("k,incident_angle,receiver_x (µm),receiver_y (µm),re,im\n" + Row, 1)]
    [InlineData("k,incident_angle,receiver_angle,receiver_radius_µm,re,im\n" + Row, 1)]
    [InlineData("Run 1\nk,incident_angle °,receiver_x,receiver_y,re,im\n" + Row, 2)]
    [InlineData(Header + "1/m,°,m,m,V,V\n" + Row, 2)]
    [InlineData(Header + "# 1/m,°,m,m,V,V\n" + Row, 2)]
    [InlineData("# GHz S RI\n1 0 0 –0.5 1 0.5 1 0 0\n", 2)]
    public void AByteIsNeverDroppedFromANumberOrAUnit(string text, int line)
    {
        File.WriteAllText("data", text, Windows);
        Assert.Matches($"Line {line}: .* Save the file as UTF-8", Run($"{Convert} data").Error);
    }

    [Fact]
    public void NorFarDownAFile()
    {
        File.WriteAllText("data", Header + string.Concat(Enumerable.Repeat(Row, 10_000)) + "2,0,10,0,–0.5,1\n", Windows);
        Refuse("Line 10002: ", "convert data -o out.csv");
    }

    [Theory]
    [InlineData("x,y\n1,1\n–1,–1\n1,–1\n", 3)]
    [InlineData("–1,–1\n1,0\n1,1\n0,1\n", 1)]
    public void ARowOfSpoiltNumbersIsNoNote(string text, int line)
    {
        File.WriteAllText("shape", text, Windows);
        Assert.Matches($"Line {line}: .*UTF-8", Assert.Throws<InvalidInputException>(() => ShapeFile.Read("shape")).Message);
    }

    [Theory]
    [InlineData("Gerät 3\nk,incident_angle,receiver_angle,re,im,T (°C),Prüfer\n# 20 °C\n1,0,0,0.5,1,20°,Jürgen\n")]
    [InlineData("! Geräte mode, 20 °C\n# GHz S RI\n1 0 0 0.5 -1 0.5 -1 0 0 ! ±1\n")]
    public void ElsewhereItDoesNoHarm(string text)
    {
        File.WriteAllText("data", text, Windows);
        var data = MeasurementFile.Read("data", new() { Antennas = "antennas.csv" });
        Assert.Equal(new(0.5, 1), data.First().Value);
        Assert.NotEqual(Polarisation.TE, data.Recording.Polarisation);
    }

    [Fact]
    public void WideTextNeedsItsMark()
    {
        File.WriteAllText("data", Header + Row, new UnicodeEncoding(bigEndian: false, byteOrderMark: false));
        Refuse("Save text as UTF-8", "convert data -o out.csv");
    }

    [Theory]
    [InlineData("port,x (mm),y (mm)\n1,\"1,200\",0\n2,0,-850\n", "Line 2: the mark in '1,200' may group thousands")]
    [InlineData("port;x (mm);y (mm)\n1;0;-850\n2;-1.200;0\n", "Line 3: the mark in '-1.200' may group thousands")]
    [InlineData("port\tx (mm)\ty (mm)\n1\t1,200\t0\n2\t0\t850\n", "may group thousands")]
    [InlineData("port,x (mm),y (mm)\n1,1.200,0\n2,0,\"850,5\"\n", "different decimal marks")]
    [InlineData("port;x (mm);y (mm)\n1;1,2.5;0\n2;0;850\n", "is not a number")]
    public void AMarkThatMayGroupThousandsIsRefused(string text, string cause)
    {
        Save(text, "antennas.csv");
        Refuse(cause, Convert, Save("# GHz S RI\n1 0 0 1 2 3 4 0 0\n", "scan.s2p"));
    }

    [Theory]
    [InlineData("k;incident_angle;receiver_angle;re;im\n1.200;0;0;3;4\n", "may group thousands")]
    [InlineData("# MHz S RI\n1,200 0 0 0.5 1 0.5 1 0 0\n", "different decimal marks")]
    public void SoItIsAmongMeasurements(string text, string cause) => Refuse(cause, Convert, Save(text));

    [Theory]
    [InlineData("1,1.200,0\n2,0,1\n", 1.2)]
    [InlineData("1 1.200 0\n2 0 1\n", 1.2)]
    [InlineData("1;1,200;0\n2;0;0,850\n", 1.2)]
    [InlineData("1;1.200;0\n2;0;1.25\n", 1.2)]
    [InlineData("1;1.200,0;0\n2;0;1\n", 1200)]
    [InlineData("1,\"1,200.0\",0\n2,0,1\n", 1200)]
    public void UnlessTheFileShowsWhichItIs(string rows, double millimetres)
    {
        Save($"port,x (mm),y (mm)\n{rows}", "antennas.csv");
        Succeed(Convert, Save("# GHz S RI\n1 0 0 1 2 3 4 0 0\n", "scan.s2p"));
        Assert.Equal(millimetres / 1000, Numbers("out.csv")[0][1], 1e-15);
    }
}
