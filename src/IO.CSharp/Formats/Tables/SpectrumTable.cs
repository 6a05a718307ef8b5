namespace Echoform;

/// <summary>A table with one measurement in each row, at a wavenumber or a frequency.</summary>
internal sealed class SpectrumTable(TextFile text, TableHeader header, ReadOptions options)
{
    /// <param name="asLayout">Whether repeated rows stay apart, and so need not agree.</param>
    public FileContents Read(bool asLayout)
    {
        string? rate = Array.Find(["frequency", "omega"], header.Has);
        var unit = rate is null ? null : header.UnitOf(rate) ?? (rate == "omega" ? Unit.RadianPerSecond : Unit.Hertz);
        bool hasWavenumbers = header.Has("k") && !(rate is not null && IsCounter(new(header.IndexOf(rate), unit!.Scale)));
        var (probes, values) = (new ProbeColumns(header, options, text.File, hasWavenumbers), new ValueColumns(header, options));
        double speed = hasWavenumbers ? 1 : options.Speed(probes.Held, text.File);
        Column wavenumber = hasWavenumbers
            ? new(header.IndexOf("k"), WavenumberScale(probes.Held))
            : new(header.IndexOf(rate!), unit!.Scale / speed);
        var particulars = new ParticularColumns(header);
        int[] used = [wavenumber.Index, .. probes.Names.Concat(values.Names).Select(header.IndexOf), .. particulars.Indices];
        void ForEachRow(int[] columns, Action<TableReader, Measurement> use) =>
            new TableReader(text, header, [wavenumber.Index, .. probes.Keys], columns).ForEachRow(row =>
            {
                if ((probes.Source(row), probes.Receiver(row)) is ({ } source, { } receiver))
                {
                    use(row, new(wavenumber.Read(row), source, receiver, values.Read(row)));
                }
            });
        RowCollector rows = new(text.File),
            incident = new(text.File);
        ForEachRow(used, (row, measurement) =>
        {
            rows.Add(measurement);
            particulars.Read(row, measurement);
            if (values.HasIncident)
            {
                incident.Add(measurement with { Value = values.ReadIncident(row) });
            }
        });
        Column.DoubtRadians(probes.LargestUnlabelled, text.File);
        var (data, empty) = (rows.Build(), values.HasIncident ? incident.Build() : null);
        if (!asLayout)
        {
            Repeats.RequireOneScan(data, empty, header, used, (column, use) => ForEachRow([.. used, column], use));
        }

        var recording = new Recording
        {
            IsPhaseless = values.IsPhaseless,
            Names = probes.Antennas?.Names(probes.Held?.Scale) ?? [],
            Units = Unit.Display(probes.Shown, probes.Held, hasWavenumbers ? null : unit, speed, data.Wavenumbers[^1]),
            Origin = new($"a table{PassedOver.Note(header, used, text.File)}") { Speed = hasWavenumbers ? null : (speed, false) },
        };
        return particulars.Restore(
            new(data.With(recording))
            {
                Incident = empty,
                LacksReference = values.IsTotal,
                FieldUnit = values.Unit,
            },
            options,
            text.File
        );
    }

    /// <summary>A k with a unit is brought to that of the lengths, which are taken to be in its own if they state none.</summary>
    private double WavenumberScale(Unit? length) => length?.Scale / header.UnitOf("k")?.Reciprocal?.Scale ?? 1;

    private bool IsCounter(Column frequency)
    {
        int[] both = [header.IndexOf("k"), frequency.Index];
        var first = text
            .FirstLines.Skip(header.LinesAbove)
            .Take(500)
            .SelectMany(line => Fields.Delimiters.Select(delimiter => Fields.Split(line, delimiter)))
            .FirstOrDefault(cells => cells?.Length == header.Titles.Length && both.All(column => TableHeader.IsNumber(cells[column])));
        double At(int column) => new NumberParser().Real(first[column])!.Value;
        bool isBare = ColumnName.Letters(header.Titles[both[0]]) == "k" && header.UnitOf("k") is null;
        return first is not null
            && Wavenumbers.IsCounter(
                (At(both[0]) * (header.UnitOf("k")?.Scale ?? 1), isBare),
                At(both[1]) * frequency.Scale,
                options.BackgroundSpeed,
                text.File
            );
    }
}
