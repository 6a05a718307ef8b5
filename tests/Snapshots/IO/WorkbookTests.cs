using System.IO.Compression;

namespace Echoform;

/// <summary>Workbooks with formulas, spelt out as ECMA-376 has them.</summary>
public sealed class WorkbookTests : ScratchTests
{
    private const string Stale = """<calcPr fullCalcOnLoad="1"/>""",
        Formula = "<c><f>1+1</f><v>0</v></c>",
        Zero = "<c><v>0</v></c>",
        One = "<c><v>1</v></c>";

    [Theory]
    [InlineData(Stale, Zero + One + Zero + Zero + Formula + One)]
    [InlineData(Stale, Formula + Formula + Formula + Formula + Formula + Formula)]
    [InlineData(Stale, """<c><f t="array" ref="A3:B3">Z1:Z2</f><v>0</v></c>""" + Zero + Zero + Zero + One + One)]
    [InlineData("""<calcPr calcMode="manual" calcOnSave="0"/>""", Zero + One + Zero + Zero + Formula + One)]
    [InlineData("", Zero + "<c><f>A1</f></c><c><f>A1</f></c><c><f>A1</f></c><c><f>A1</f></c><c><f>A1</f></c>")]
    public void AFormulaThatWasNeverCalculatedIsRefused(string calculation, string row) =>
        Assert.Matches("Line 3: .* never calculated", Run("convert -o out.csv", Workbook(calculation, row, "")).Error);

    [Theory]
    [InlineData("", Zero + "<c><f>1+1</f><v>2</v></c>", "")]
    [InlineData(Stale, Formula + "<c><v>2</v></c>", "")]
    [InlineData("", Zero + "<c><v>2</v></c>", """<extLst><ext><xm:f xmlns:xm="urn:sparklines">A2:F2</xm:f></ext></extLst>""")]
    public void OtherFormulasDoNoHarm(string calculation, string start, string after)
    {
        var data = MeasurementFile.Read(Workbook(calculation, start + Zero + Zero + One + "<c><v>1.125</v></c>", after));
        Assert.Equal([(1, new(1, 1)), (2, new Complex(1, 1.125))], data.Select(row => (row.Wavenumber, row.Value)));
    }

    private static string Workbook(string calculation, string row, string after)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string titles = string.Concat(
            "note k incident_angle receiver_angle re im".Split(' ').Select(title => $"""<c t="inlineStr"><is><t>{title}</t></is></c>""")
        );
        using var zip = ZipFile.Open("book.xlsx", ZipArchiveMode.Create);
        void Add(string name, string text)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(text);
        }

        Add(
            "xl/workbook.xml",
            $"""<workbook xmlns="{Main}" xmlns:r="{Links}">"""
                + $"""<sheets><sheet name="A" sheetId="1" r:id="a"/></sheets>{calculation}</workbook>"""
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
                + $"""<Relationship Id="a" Type="{Links}/worksheet" Target="sheet.xml"/></Relationships>"""
        );
        Add(
            "xl/sheet.xml",
            $"""<worksheet xmlns="{Main}"><sheetData><row>{titles}</row><row>{Zero}{One}{Zero}{Zero}{One}{One}</row>"""
                + $"<row>{row}</row></sheetData>{after}</worksheet>"
        );
        return "book.xlsx";
    }
}
