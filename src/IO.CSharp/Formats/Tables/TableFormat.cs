namespace Echoform;

/// <summary>A text table or a workbook's sheet, of spectra or of traces.</summary>
/// <param name="valuesOptional">Whether the table may be a bare layout, with no field in it.</param>
internal sealed class TableFormat(bool valuesOptional = false) : IMeasurementFormat
{
    private static readonly ColumnName[] Names =
    [
        new("k", Dimension.Wavenumber, "wavenumber", "kh", "k0", "k2"),
        new("frequency", Dimension.Frequency, "f", "freq"),
        new("omega", Dimension.Frequency, "angularfrequency"),
        new("time", Dimension.Time, "t"),
        new("sample", Dimension.None, "sampleindex", "samplenumber"),
        new("source", Dimension.None, "sourceport", "tx", "txport", "transmitter", "emitter", "src", "from"),
        new("receiver", Dimension.None, "receiverport", "rx", "rxport", "rec", "to"),
        new("total_re", Dimension.Field, "totalreal", "retotal", "totre"),
        new("total_im", Dimension.Field, "totalimag", "totalimaginary", "imtotal", "totim"),
        new("incident_re", Dimension.Field, "incidentreal", "reincident", "incre"),
        new("incident_im", Dimension.Field, "incidentimag", "incidentimaginary", "imincident", "incim"),
        new("incident_angle", Dimension.Angle, "incidenceangle", "angleofincidence", "incidentdirection", "thetainc", "tdir"),
        new("source_x", Dimension.Length, "srcx", "txx", "emitterx"),
        new("source_y", Dimension.Length, "srcy", "txy", "emittery"),
        new("receiver_x", Dimension.Length, "recx", "rxx"),
        new("receiver_y", Dimension.Length, "recy", "rxy"),
        new("receiver_angle", Dimension.Angle, "observationangle", "farfieldangle"),
        new("receiver_radius", Dimension.Length, "receiverdistance"),
        new("re", Dimension.Field, "real", "realpart", "reu", "realu", "ure", "ureal", "fieldre", "fieldreal"),
        new("im", Dimension.Field, "imag", "imaginary", "imaginarypart", "imu", "imagu", "uim", "uimag", "fieldim", "fieldimag"),
        new("value", Dimension.Field, "u", "us", "uscat", "uscattgt", "field", "scatteredfield", "scattered", "ez")
        {
            Weak = ["complex", "data", "z", "signal", "voltage", "pressure"],
        },
        new("magnitude", Dimension.Field, "mag", "abs", "absu", "amplitude", "amp", "modulus"),
        new("phase", Dimension.Angle, "arg", "argu", "argument"),
    ];

    /// <summary>What a table must say, each with the sets of columns that can say it.</summary>
    private static readonly string[][][] Needs =
    [
        [
            ["k"],
            ["frequency"],
            ["omega"],
            ["time"],
        ],
        [
            ["incident_angle"],
            ["source_x", "source_y"],
            ["source"],
        ],
        [
            ["receiver_x", "receiver_y"],
            ["receiver_angle"],
            ["receiver"],
        ],
        [
            ["re", "im"],
            ["total_re", "total_im"],
            ["value"],
            ["magnitude", "phase"],
            ["magnitude"],
        ],
    ];

    public bool Recognises(InputFile file, ReadOptions options) => true;

    /// <summary>The file's text, unless it is a workbook or the user has named its columns: then it can only be a table.</summary>
    public static TextFile? AsText(InputFile file, ReadOptions options) =>
        options.Columns is null && !Zip.Recognises(file) ? new(file) : null;

    /// <summary>Whether a text has a header of this format.</summary>
    public static bool HasHeader(TextFile text) =>
        TableHeader.Candidates(text, Names).Any(header => !Unmet(header, Needs).Any() || IsWide(header));

    public FileContents Read(InputFile file, ReadOptions options)
    {
        // With a sampling rate, the rows of a trace need no times.
        var needs = Needs[(options.SamplingRate is null ? 0 : 1)..(valuesOptional ? ^1 : ^0)];
        bool IsEnough(TableHeader header) => !Unmet(header, needs).Any() || IsWide(header);
        var text = Spreadsheet.Find(file, sheet => TableHeader.Candidates(sheet, Names).Any(IsEnough));
        var header = options.Columns is { } list
            ? TableHeader.Given(list, text, Names)
            : TableHeader.Find(text, Names, found => !Unmet(found, needs).Any()) ?? TableHeader.Find(text, Names, IsWide);
        if (header is null || !IsEnough(header))
        {
            throw Incomplete(header ?? TableHeader.Candidates(text, Names).MaxBy(found => found.Found.Count()), needs);
        }

        if (!HasFrequencies(header))
        {
            return new TraceTable(text, header, options).Read(isWide: Unmet(header, needs).Any());
        }

        // A row takes at least 12 bytes, so only a very large file needs its rows estimated.
        if (file.Length > 12 * 1e6)
        {
            Limits.RequireMeasurements(0.8 * text.EstimateLines(), "By its size, the file");
        }

        return new SpectrumTable(text, header, options).Read(asLayout: valuesOptional);
    }

    private static bool HasFrequencies(TableHeader header) => header.Has("k") || header.Has("frequency") || header.Has("omega");

    /// <summary>Whether the columns are traces: beside a time, or else nearly all of them.</summary>
    private static bool IsWide(TableHeader header) =>
        !HasFrequencies(header)
        && Unmet(header, Needs[2..3]).Any()
        && TraceTable.WideColumns(header) is { Length: > 0 } wide
        && (
            header.Has("time")
            || header.Has("sample")
            || wide.Count(column => header.Titles[column.Index].Any(char.IsLetter)) >= Math.Max(2, header.Titles.Length - 2)
        );

    private static IEnumerable<string[][]> Unmet(TableHeader header, string[][][] needs) =>
        needs.Where(ways => !ways.Any(way => way.All(header.Has)));

    private static InvalidInputException Incomplete(TableHeader? closest, string[][][] needs)
    {
        string remedy =
            $"name the columns in order with {ReadSetting.Columns}, "
            + $"such as {ReadSetting.Columns.Set("k,incident_angle,receiver_x,receiver_y,re,im")}.";
        static string Either(string[][] ways) => string.Join(" or ", ways.Select(way => string.Join(",", way)));
        return closest is null || closest.Found.Count() < 2
            ? new($"No header was found, so the meaning of the columns is unknown. Add a header, or {remedy}")
            : new(
                $"The header lacks {string.Join("; and ", Unmet(closest, needs).Select(Either))}. "
                    + $"It has {string.Join(", ", closest.Found)}. "
                    + (
                        HasFrequencies(closest)
                            ? ""
                            : "Traces may have a column for each receiver, named rx1, rx2 and so on, "
                                + $"and {ReadSetting.SamplingRate} for a time. "
                    )
                    + $"Rename the columns, or {remedy}"
            );
    }
}
