using System.Globalization;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// A table of time traces: a row for each sample, or a row for each time with a column for each receiver, pair or station.
/// </summary>
internal sealed partial class TraceTable(TextFile text, TableHeader header, ReadOptions options)
{
    private readonly Traces traces = new(text.File, options);
    private readonly Dictionary<(Probe Source, Probe Receiver), (List<double> Times, List<double> Values)> samples = [];

    /// <summary>The columns that each hold a trace, as rx1, ch2, 3 or tx1_rx2 do.</summary>
    public static (int Index, double? Source, double Receiver)[] WideColumns(TableHeader header) =>
        [
            .. header.Titles.SelectMany(
                IEnumerable<(int, double?, double)> (title, index) =>
                    PortNames.Labelled(title.Split('(', '[')[0].Trim()) is var (source, receiver) ? [(index, source, receiver)]
                    : Numbered().Match(title) is { Success: true } match
                        ? [(index, null, double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))]
                    : []
            ),
        ];

    public FileContents Read(bool isWide)
    {
        var wide = isWide ? WideColumns(header) : [];
        bool hasSource = header.Has("source") || header.Has("incident_angle") || (header.Has("source_x") && header.Has("source_y")),
            isLine = isWide && !hasSource && wide.Any(column => column.Source is null),
            hasTime = header.Has("time");
        ReadOptions.Require(
            isLine
                ? "This is a table with a column for each trace, and no column 'source'. Add that, or place the traces along a line."
                : "This is a table of time traces.",
            options.NeedOfRate(hasTime),
            isLine && options.LineStep is null ? options.Unset(Line.ScanSettings) : [],
            options.NeedOfSpeed
        );
        var line = isLine ? new Line(options, options.LineStep!.Value) : null;
        var (probes, stations) = (
            isLine ? null : new ProbeColumns(header, options, text.File, hasWavenumbers: false),
            line?.Stations(wide.Length, text.File)
        );
        var (values, held) = (isWide ? null : new ValueColumns(header, options), isLine ? Unit.Metre : probes!.Held);
        Unit[] units =
        [
            .. wide.Select(column => header.UnitAt(column.Index, Dimension.Field)).Append(values?.Unit).OfType<Unit>().Distinct(),
        ];
        if (units.Length > 1 || (isWide && units is [{ IsDecibels: true }]))
        {
            throw new InvalidInputException(
                $"The traces are in {string.Join(" and ", units.Select(unit => unit.Name))}. Give them all in one linear unit."
            );
        }

        double speed = options.Speed(held, text.File);
        Column time = hasTime ? new(header.IndexOf("time"), header.UnitOf("time")?.Scale ?? 1) : new(header.IndexOf("sample"), 1);
        int[] clock = time.Index < 0 ? [] : [time.Index],
            used =
            [.. clock, .. (probes?.Names ?? []).Concat(values?.Names ?? []).Select(header.IndexOf), .. wide.Select(column => column.Index)],
            keys = [.. clock, .. probes?.Keys ?? []];
        Traces.RequireRoom(0.8 * Math.Max(1, wide.Length) * text.EstimateLines());
        Probe? Port(double port) => probes!.Antennas!.At(port, held?.Scale);
        new TableReader(text, header, keys.Length > 0 ? keys : [used[0]], used).ForEachRow(row =>
        {
            var (source, when) = (hasSource ? probes!.Source(row) : null, time.Index < 0 ? (double?)null : time.Read(row));
            InvalidInputException.Require(double.IsFinite(when ?? 0), "The time", "empty or infinite", "finite");
            if (values is not null)
            {
                Add(source, probes!.Receiver(row), when, values.ReadSample(row));
            }

            for (int place = 0; place < wide.Length; place++)
            {
                var (index, own, receiver) = wide[place];
                Add(
                    stations?[place].Source ?? (own is { } port ? Port(port) : source),
                    stations?[place].Receiver ?? Port(receiver),
                    when,
                    row.Number(index)
                );
            }
        });
        Repeats.RequireOneRecording([.. samples.Values.Select(trace => trace.Times)], time.Index >= 0, header, used, (column, use) =>
            new TableReader(text, header, keys.Length > 0 ? keys : [used[0]], [.. used, column]).ForEachRow(row =>
                use(
                    row,
                    new(
                        time.Index < 0 ? 0 : time.Read(row),
                        (hasSource ? probes!.Source(row) : null) ?? default,
                        (isWide ? null : probes!.Receiver(row)) ?? default,
                        0
                    )
                )
            )
        );
        Finish(hasTime);
        Column.DoubtRadians(probes?.LargestUnlabelled ?? 0, text.File);
        return traces.Transform(
            speed,
            new()
            {
                Names = probes?.Antennas?.Names(held?.Scale) ?? [],
                Units = Unit.Display(probes?.Shown ?? held, held),
                Origin = new($"a table{PassedOver.Note(header, used, text.File)}") { Speed = (speed, false), Lengths = line?.Reason ?? "" },
            }
        ) with
        {
            FieldUnit = units.FirstOrDefault(),
            IsOnLine = isLine,
        };
    }

    [GeneratedRegex(
        @"^(?:rx|r|rec|receiver|ch|chan|channel|trace|element|el|port|ant|antenna|mic|sensor)?[ _#-]*([0-9]{1,6})\s*(?:[\[(].*[\])])?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Numbered();

    /// <summary>A sample with no time or number follows the one before it.</summary>
    private void Add(Probe? source, Probe? receiver, double? time, double value)
    {
        if (source is { } from && receiver is { } to)
        {
            var (times, values) = samples.TryGetValue((from, to), out var trace) ? trace : samples[(from, to)] = ([], []);
            times.Add(time ?? times.Count);
            values.Add(value);
        }
    }

    private void Finish(bool hasTime)
    {
        double first = samples.Values.Select(trace => trace.Times.Min()).DefaultIfEmpty().Min();
        foreach (var ((source, receiver), (times, values)) in samples)
        {
            traces.Add(
                source,
                receiver,
                hasTime ? traces.Stamped([.. times], first) : traces.Clock(times.Select(number => number - first)),
                [.. values]
            );
        }

        samples.Clear();
    }
}
