namespace Echoform;

/// <summary>A text table with one measurement in each row.</summary>
/// <param name="valuesOptional">Whether the table may be a bare layout, with no field in it.</param>
internal sealed class TableFormat(bool valuesOptional = false) : IMeasurementFormat
{
    private static readonly ColumnName[] Names =
    [
        new("k", "wavenumber", "kh", "k0", "k2"),
        new("frequency", "f", "freq"),
        new("omega", "angularfrequency"),
        new("time", "t"),
        new("source", "sourceport", "tx", "txport", "transmitter", "emitter", "src", "from"),
        new("receiver", "receiverport", "rx", "rxport", "rec", "to"),
        new("total_re", "totalreal", "retotal", "totre"),
        new("total_im", "totalimag", "totalimaginary", "imtotal", "totim"),
        new("incident_re", "incidentreal", "reincident", "incre"),
        new("incident_im", "incidentimag", "incidentimaginary", "imincident", "incim"),
        new("incident_angle", "incidenceangle", "angleofincidence", "incidentdirection", "thetainc", "tdir"),
        new("source_x", "srcx", "txx", "emitterx"),
        new("source_y", "srcy", "txy", "emittery"),
        new("receiver_x", "recx", "rxx"),
        new("receiver_y", "recy", "rxy"),
        new("receiver_angle", "observationangle", "farfieldangle"),
        new("receiver_radius", "receiverdistance"),
        new("re", "real", "realpart", "reu", "realu", "ure", "ureal", "fieldre", "fieldreal"),
        new("im", "imag", "imaginary", "imaginarypart", "imu", "imagu", "uim", "uimag", "fieldim", "fieldimag"),
        new(
            "value",
            "u",
            "us",
            "uscat",
            "uscattgt",
            "field",
            "scatteredfield",
            "scattered",
            "complex",
            "data",
            "z",
            "signal",
            "voltage",
            "pressure",
            "ez"
        ),
        new("magnitude", "mag", "abs", "absu", "amplitude", "amp", "modulus"),
        new("phase", "arg", "argu", "argument"),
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

    /// <summary>Whether a text has a header of this format.</summary>
    public static bool HasHeader(TextFile text) => TableHeader.Candidates(text, Names).Any(header => !Unmet(header, Needs).Any());

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var text = Spreadsheet.Find(file, HasHeader);
        var needs = valuesOptional ? Needs[..^1] : Needs;
        var header = options.Columns is { } list
            ? TableHeader.Given(list, text, Names)
            : TableHeader.Find(text, Names, found => !Unmet(found, needs).Any());
        if (header is null || Unmet(header, needs).Any())
        {
            throw Incomplete(header ?? TableHeader.Candidates(text, Names).MaxBy(found => found.Found.Count()), needs);
        }

        // A row takes at least 12 bytes, so only a very large file needs its rows estimated.
        if (file.Length > 12 * 1e6 && text.FirstLines.Length > 0)
        {
            Limits.RequireMeasurements(0.8 * text.File.Length / text.File.Head.Length * text.FirstLines.Length, "By its size, the file");
        }

        var columns = new MeasurementColumns(header, options, file);
        var reader = new TableReader(text, header, columns.Keys);
        var contents = columns.IsTrace ? ReadTraces(reader, columns, file, options) : ReadSpectra(reader, columns, file);
        columns.WarnOfLargeAngles();
        return contents with { Rows = contents.Rows.With(columns.Recording(contents.Rows.Wavenumbers[^1])) };
    }

    private static FileContents ReadSpectra(TableReader reader, MeasurementColumns columns, InputFile file)
    {
        RowCollector rows = new(file),
            incident = new(file);
        reader.ForEachRow(row =>
        {
            if (columns.Read(row) is { } measurement)
            {
                rows.Add(measurement);
                if (columns.HasIncident)
                {
                    incident.Add(measurement with { Value = columns.ReadIncident(row) });
                }
            }
        });
        return new(rows.Build()) { Incident = columns.HasIncident ? incident.Build() : null, LacksReference = columns.IsTotal };
    }

    private static FileContents ReadTraces(TableReader reader, MeasurementColumns columns, InputFile file, ReadOptions options)
    {
        var traces = new Traces(file);
        reader.ForEachRow(row =>
        {
            if (columns.Read(row) is { } sample)
            {
                traces.Add(sample.Source, sample.Receiver, sample.Wavenumber, sample.Value.Real);
            }
        });
        var (rows, frequencies) = traces.Transform(options.Frequencies, options.Speed(null));
        return new(rows) { Frequencies = frequencies, LacksReference = true };
    }

    private static IEnumerable<string[][]> Unmet(TableHeader header, string[][][] needs) =>
        needs.Where(ways => !ways.Any(way => way.All(header.Has)));

    private static InvalidInputException Incomplete(TableHeader? closest, string[][][] needs)
    {
        const string Remedy = "name the columns in order with --columns, such as --columns k,incident_angle,receiver_x,receiver_y,re,im.";
        static string Either(string[][] ways) => string.Join(" or ", ways.Select(way => string.Join(",", way)));
        return closest is null || closest.Found.Count() < 2
            ? new($"No header was found, so the meaning of the columns is unknown. Add a header, or {Remedy}")
            : new(
                $"The header lacks {string.Join("; and ", Unmet(closest, needs).Select(Either))}. "
                    + $"It has {string.Join(", ", closest.Found)}. Rename the columns, or {Remedy}"
            );
    }
}
