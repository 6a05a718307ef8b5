using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using nietras.SeparatedValues;

namespace Echoform;

/// <summary>A verification on disk: JUnit's XML, which its page holds too, and a table.</summary>
internal sealed record CheckFile(CheckRecord[] Checks, string? Build)
{
    public const string JUnitName = "junit.xml",
        TableName = "checks.csv";

    private const int Version = 1;
    private const string Root = "testsuites";

    public string JUnit
    {
        get
        {
            static XElement Properties(params (string Name, object? Value)[] entries) =>
                new(
                    "properties",
                    entries.Select(own => new XElement(
                        "property",
                        new XAttribute("name", own.Name),
                        new XAttribute("value", own.Value ?? "")
                    ))
                );
            static XAttribute[] Counts(IEnumerable<CheckRecord> checks) =>
                [
                    new("tests", checks.Count()),
                    new("failures", checks.Count(check => !check.Passed)),
                    new("time", Math.Round(checks.Sum(check => check.Seconds) ?? 0, 3)),
                ];
            static XElement Case(CheckRecord check) =>
                new(
                    "testcase",
                    new XAttribute("classname", check.Group),
                    new XAttribute("name", check.Name),
                    new XAttribute("time", Math.Round(check.Seconds ?? 0, 3)),
                    Properties(("quantity", check.Quantity), ("value", check.Value), ("least", check.Least), ("most", check.Most)),
                    check.Passed ? null : new XElement("failure", new XAttribute("message", check.Measured))
                );
            var suites = Checks
                .GroupBy(check => check.Group)
                .Select(group => new XElement(
                    "testsuite",
                    new XAttribute("name", group.Key),
                    Counts(group),
                    Properties(("formatVersion", Version), ("build", Build)),
                    group.Select(Case)
                ));
            return new XElement(Root, new XAttribute("name", "echoform verify"), Counts(Checks), suites) + "\n";
        }
    }

    public static bool Recognises(InputFile file) =>
        file.Head.AsSpan().IndexOf("<testsuites name=\"echoform verify\""u8) >= 0
        || file.Head.AsSpan().StartsWith("group,check,quantity,value,least,most,"u8);

    public static CheckFile Read(string path) => InputFile.Read(path, null, file =>
        {
            string text = File.ReadAllText(path);
            try
            {
                return text.IndexOf($"<{Root} ", StringComparison.Ordinal) is >= 0 and var start
                    ? FromJUnit(text[start..])
                    : FromTable(text);
            }
            catch (Exception failure) when (failure is XmlException or FormatException or KeyNotFoundException or ArgumentException)
            {
                throw new InvalidDataException(failure.Message, failure);
            }
        });

    public void Write(string folder)
    {
        OutputFile.WriteText(Path.Combine(folder, JUnitName), JUnit);
        OutputFile.WriteTable(
            Path.Combine(folder, TableName),
            ["group", "check", "quantity", "value", "least", "most", "passed"],
            Checks.Select(check =>
                new object[] { check.Group, check.Name, check.Quantity, check.Value, check.Least, check.Most, check.Passed ? "yes" : "no" }
            )
        );
    }

    /// <summary>The text may go on after the XML, as a page does.</summary>
    private static CheckFile FromJUnit(string text)
    {
        static Dictionary<string, string> Properties(XElement? owner) =>
            (owner?.Elements("properties").Elements() ?? []).ToDictionary(
                own => (string?)own.Attribute("name") ?? "",
                own => (string?)own.Attribute("value") ?? ""
            );
        static CheckRecord Check(XElement entry, Dictionary<string, string> own) =>
            new(
                (string?)entry.Attribute("classname") ?? "",
                (string?)entry.Attribute("name") ?? "",
                own["quantity"],
                XmlConvert.ToDouble(own["value"]),
                XmlConvert.ToDouble(own["least"]),
                XmlConvert.ToDouble(own["most"]),
                (double?)entry.Attribute("time")
            );
        var root = XElement.Parse(text[..(text.IndexOf($"</{Root}>", StringComparison.Ordinal) + Root.Length + 3)]);
        var run = Properties(root.Element("testsuite"));
        InvalidInputException.Require(
            run["formatVersion"] == $"{Version}",
            "Its formatVersion",
            run["formatVersion"],
            $"{Version}: a later one needs a later Echoform"
        );
        return new([.. root.Descendants("testcase").Select(entry => Check(entry, Properties(entry)))], run["build"]);
    }

    private static CheckFile FromTable(string text)
    {
        using var table = Sep.New(',')
            .Reader(options => options with { Unescape = true, CultureInfo = CultureInfo.InvariantCulture })
            .FromText(text);
        var checks = table.Enumerate(row => new CheckRecord(
            row["group"].ToString(),
            row["check"].ToString().TrimStart('\''),
            row["quantity"].ToString(),
            row["value"].TryParse<double>() ?? double.NaN,
            row["least"].TryParse<double>() ?? double.NegativeInfinity,
            row["most"].TryParse<double>() ?? double.PositiveInfinity,
            null
        ));
        return new([.. checks], null);
    }
}
