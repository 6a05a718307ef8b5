using nietras.SeparatedValues;

namespace Echoform;

/// <summary>What changed between two runs, each difference in units of its own error. It is <c>echoform compare</c>.</summary>
public sealed class Comparison
{
    internal const string ScansName = "scans.csv";

    private readonly Ledger ledger;

    private Comparison(string first, string second, Ledger ledger, string[] files) =>
        (First, Second, this.ledger, Files) = (first, second, ledger, files);

    /// <summary>What is compared.</summary>
    private enum Kind
    {
        Result,
        Data,
        Experiment,
        Batch,
        Verification,
    }

    /// <summary>The path of the run that is taken as the baseline.</summary>
    public string First { get; }

    /// <summary>The path of the other.</summary>
    public string Second { get; }

    /// <summary>The builds that made the first, as far as its files say.</summary>
    public string FirstBuild => string.Join(", ", ledger.Builds.Select(own => own.First).Distinct());

    /// <summary>The same for the second.</summary>
    public string SecondBuild => string.Join(", ", ledger.Builds.Select(own => own.Second).Distinct());

    /// <summary>All that was compared, whether it differs or not.</summary>
    public IReadOnlyList<Difference> Differences => ledger.Differences;

    /// <summary>Each case's times.</summary>
    public IReadOnlyList<TimeTaken> Times => ledger.Times;

    /// <summary>What could not be compared.</summary>
    public IReadOnlyList<string> Notes => [.. ledger.Notes.Distinct()];

    /// <summary>Whether anything differs beyond the tolerance.</summary>
    public bool Differs => Differences.Any(difference => difference.Differs);

    internal IReadOnlyList<Overlay> Overlays => ledger.Overlays;

    internal double Tolerance => ledger.Options.Tolerance;

    /// <summary>What a shift is measured in.</summary>
    internal string Unit { get; private init; } = "errors";

    /// <summary>What was read, which no report may replace.</summary>
    internal string[] Files { get; }

    /// <summary>
    /// Compares two results, data files, experiment folders, batch folders or verifications. Throws if they are of different kinds, scenes,
    /// layouts or units.
    /// </summary>
    /// <param name="first">The baseline: a file, or the folder that a command wrote.</param>
    /// <param name="second">The run to check.</param>
    /// <param name="options">The tolerance.</param>
    public static Comparison Of(string first, string second, ComparisonOptions? options = null) =>
        Of(first, second, options ?? new(), null);

    /// <summary>The same for only some of an experiment's cases, by their files in the second folder.</summary>
    internal static Comparison Of(string first, string second, ComparisonOptions options, string[]? cases)
    {
        options.Validate();
        using var inputs = new Inputs();
        var (ledger, (kind, own), (otherKind, other)) = (new Ledger(options), Find(first), Find(second));
        if (kind != otherKind)
        {
            throw new InvalidInputException($"{first} is {Words(kind)}, and {second} is {Words(otherKind)}. Compare two of one kind.");
        }

        switch (kind)
        {
            case Kind.Result:
                Answers(ledger, own, other).OfOneScene().Record();
                break;
            case Kind.Data:
                var (data, otherData) = (MeasurementFile.Read(own, options.Reading), MeasurementFile.Read(other, options.Reading));
                ledger.Built(data.Recording.Origin.Build, otherData.Recording.Origin.Build);
                DataComparison.Record(ledger, data, otherData);
                break;
            case Kind.Experiment:
                CaseComparison.Record(ledger, own, other, cases);
                break;
            case Kind.Batch:
                Batches(ledger, own, other);
                break;
            default:
                CheckComparison.Record(ledger, CheckFile.Read(own), CheckFile.Read(other));
                break;
        }

        return new(first, second, ledger, inputs.Paths) { Unit = kind == Kind.Verification ? "digits" : "errors" };
    }

    private static string Words(Kind kind) =>
        kind switch
        {
            Kind.Result => "an inversion's result",
            Kind.Data => "taken for data",
            Kind.Experiment => "an experiment's folder",
            Kind.Batch => "a batch's folder",
            _ => "a verification",
        };

    private static (Kind Kind, string Path) Find(string path)
    {
        if (!Directory.Exists(path))
        {
            return (
                InputFile.Read(path, null, CheckFile.Recognises) ? Kind.Verification
                : SceneFile.Recognises(path) ? Kind.Result
                : Kind.Data,
                path
            );
        }

        string[] names = [ResultFolder.ResultName, CheckFile.JUnitName, CheckFile.TableName];
        return names.Select(name => Path.Combine(path, name)).FirstOrDefault(File.Exists) is { } file ? Find(file)
            : Directory.Exists(Path.Combine(path, StoredCase.Folder)) ? (Kind.Experiment, path)
            : File.Exists(Path.Combine(path, ScansName)) ? (Kind.Batch, path)
            : throw new InvalidInputException($"{path} holds no finished result, experiment, batch or verification.");
    }

    /// <summary>The folders of the scans that a batch's table calls finished. Any other may hold the result of data that has since changed.</summary>
    private static string[] Scans(string table) => InputFile.Read(table, null, file =>
        {
            using var rows = Sep.New(',')
                .Reader(options => options with { Unescape = true, DisableColCountCheck = true })
                .From(file.Open());
            return rows.Header.TryIndexOf("folder", out int folder) && rows.Header.TryIndexOf("state", out int state)
                ? rows.Enumerate(row =>
                        row.ColCount > Math.Max(folder, state) && row[state].Span is "usable" or "unusable" ? row[folder].ToString() : null
                    )
                    .OfType<string>()
                    .ToArray()
                : throw new InvalidDataException();
        });

    private static AnswerComparison Answers(Ledger ledger, string first, string second)
    {
        var (own, other) = (StoredAnswer.Read(first), StoredAnswer.Read(second));
        ledger.Built(own.Build, other.Build);
        return new AnswerComparison(ledger, own, other).InOneUnit();
    }

    private static void Batches(Ledger ledger, string first, string second)
    {
        var (scans, others) = (Scans(Path.Combine(first, ScansName)), Scans(Path.Combine(second, ScansName)));
        if (!scans.Intersect(others).Any())
        {
            throw new InvalidInputException($"{first} and {second} have no finished scan in common. Run the same batch into both.");
        }

        ledger.Notes.AddRange(others.Except(scans).Select(scan => $"Only the second has the scan '{scan}'."));
        foreach (string scan in scans)
        {
            ledger.Case = scan;
            if (others.Contains(scan))
            {
                Answers(ledger, Path.Combine(first, scan, ResultFolder.ResultName), Path.Combine(second, scan, ResultFolder.ResultName))
                    .Record();
            }
            else
            {
                ledger.Fact("the scan", "finished", "missing");
            }
        }
    }
}
