namespace Echoform;

/// <summary>An array as a file lists it.</summary>
/// <param name="Shape">Its lengths.</param>
/// <param name="Unit">The unit that an attribute states, if any.</param>
internal sealed record ArrayEntry(int[] Shape, string Unit = "")
{
    public double Count => Shape.Aggregate(1.0, (product, size) => product * size);
}

/// <summary>Which of a file's arrays is which, and in what unit: by the options, or else by their names.</summary>
internal sealed class ArrayNames
{
    private static readonly ColumnName[] Roles =
    [
        new("k", Dimension.Wavenumber, "wavenumber", "wavenumbers", "kh", "k0"),
        new("frequency", Dimension.Frequency, "frequencies", "freq", "freqs") { Weak = ["f"] },
        new("time", Dimension.Time, "times", "timeaxis") { Weak = ["t"] },
        new(
            "sources",
            Dimension.Length,
            "source",
            "src",
            "tx",
            "transmitters",
            "emitters",
            "sourcepositions",
            "incidentangles",
            "incidentangle"
        )
        {
            Weak = ["antennas", "elements"],
        },
        new("receivers", Dimension.Length, "receiver", "rec", "rx", "receiverpositions", "receiverangles")
        {
            Weak = ["antennas", "elements"],
        },
        new("field", Dimension.Field, "scattered", "scatteredfield", "us", "uscat", "traces") { Weak = ["u", "data"] },
        new("re", Dimension.Field, "real", "fieldre", "fieldreal"),
        new("im", Dimension.Field, "imag", "imaginary", "fieldim", "fieldimag"),
    ];

    private readonly Dictionary<string, ArrayEntry> entries;
    private readonly Dictionary<string, string> given;

    public ArrayNames(Dictionary<string, ArrayEntry> entries, string? list)
    {
        this.entries = entries;
        given = (list?.Split(',') ?? [])
            .Select(entry =>
                entry.Split('=', StringSplitOptions.TrimEntries) is [var role, var name]
                && Roles.Any(known => known.Name == role)
                && entries.ContainsKey(name.TrimStart('/'))
                    ? (role, name.TrimStart('/'))
                    : throw Unclear($"'{entry}' in {ReadSetting.Arrays} is not one of the roles with one of those names")
            )
            .DistinctBy(entry => entry.role)
            .ToDictionary();
    }

    public bool IsGiven(string role) => given.ContainsKey(role);

    /// <summary>The best-named array for a role, among those that could fill it.</summary>
    public string? Find(string role, Func<ArrayEntry, bool>? fits = null)
    {
        string[] best =
        [
            .. entries
                .Keys.Except(given.Values)
                .Where(name => fits?.Invoke(entries[name]) != false)
                .GroupBy(name => Rank(role, name))
                .Where(group => group.Key is not null)
                .MinBy(group => group.Key)
                ?? Enumerable.Empty<string>(),
        ];
        return given.GetValueOrDefault(role)
            ?? (best.Length > 1 ? throw Unclear($"{string.Join(" and ", best)} could each be the {role}") : best.FirstOrDefault());
    }

    /// <summary>The field, or its real and imaginary parts.</summary>
    public string[] Field() =>
        !IsGiven("field")
        && (Find("re"), Find("im")) is ({ } real, { } imaginary)
        && (IsGiven("re") || entries.Keys.All(name => Rank("field", name) is null or ColumnName.WeakRank))
            ? [real, imaginary]
            : [Find("field") ?? throw Unclear("none is named field")];

    /// <summary>The unit in an array's attribute, or at the end of its name. Positions may be lengths or angles.</summary>
    public Unit? UnitOf(string name, Dimension dimension)
    {
        var readings = ColumnName.Readings(name.Split('/', '.')[^1]);
        string text =
            entries[name].Unit is { Length: > 0 } stated ? stated
            : readings is [var whole, ..] && Roles.Any(role => role.Rank(whole) is not null) ? ""
            : readings
                .Select(reading => reading.Unit)
                .FirstOrDefault(
                    unit =>
                        Unit.Find(unit) is { } found
                            ? found.Dimension == dimension
                                || (found.Dimension, dimension)
                                    is
                                        (Dimension.Length, Dimension.Angle)
                                        or
                                        (Dimension.Angle, Dimension.Length)
                            : unit.Length > 0,
                    ""
                );
        return Unit.Parse(text, dimension, $"'{name}'");
    }

    public InvalidInputException Unclear(string why)
    {
        string found = string.Join(
            ", ",
            entries.Take(20).Select(entry => $"{entry.Key} [{string.Join(" x ", entry.Value.Shape)}]").DefaultIfEmpty("no arrays")
        );
        return new(
            $"The file holds {found}; {why}. Say which is which, such as "
                + $"{ReadSetting.Arrays.Set("frequency=f,sources=tx,receivers=rx,field=S")} "
                + "(or k=NAME; time=NAME for traces; re=NAME,im=NAME)."
        );
    }

    private static int? Rank(string role, string name)
    {
        var known = Array.Find(Roles, own => own.Name == role)!;
        return ColumnName
            .Readings(name.Split('/')[^1])
            .Min(reading => known.Rank(Unit.Find(reading.Unit)?.Dimension == Dimension.Angle ? (reading.Letters, "") : reading));
    }
}
