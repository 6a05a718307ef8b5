using System.Globalization;

namespace Echoform;

/// <summary>
/// All that decides an inversion besides the rows, as named numbers. Every format stores the same ones, and leaves out
/// those that say nothing.
/// </summary>
/// <param name="Values">Those of the whole file.</param>
/// <param name="Antennas">The <see cref="AntennaNames"/> of each probe that has any, with NaN for the others.</param>
internal sealed record Particulars(Dictionary<string, double> Values, Dictionary<Probe, double[]> Antennas)
{
    /// <summary>A probe's three cells, and then its <see cref="AntennaNames"/>.</summary>
    public const int AntennaCells = 7;

    public static readonly string[] AntennaNames = ["port", "turn", "x", "y"];

    /// <summary>A speed that is given again may be rounded so far.</summary>
    private const double SameSpeed = 5e-3;

    private static readonly (string Name, Func<Recording, Background, double?> Of)[] Entries =
    [
        ("polarisation", (_, medium) => NotZero((int)medium.Polarisation)),
        ("timeFactor", (own, _) => -Flag(own.StatesTimeFactor)),
        ("wasConjugated", (own, _) => Flag(own.Origin.IsConjugated)),
        ("backgroundSpeed", (_, medium) => medium.Speed),
        ("assumedSpeed", (own, medium) => Flag(medium.Speed is not null && own.GivenSpeed is null)),
        ("measuredSpeed", (own, _) => Flag(own.HasMeasuredSpeed)),
        ("unitOfLength", (_, medium) => medium.UnitOfLength),
        ("shownUnitOfLength", (own, medium) =>
            medium.UnitOfLength is { } held && Unit.Find(own.Units.Length)?.Scale is { } shown && shown != held ? shown : null
        ),
        ("shownUnitOfFrequency", (own, _) => Unit.Find(own.Units.Frequency)?.Scale / Unit.Hertz.Scale),
        ("uncalibrated", (own, _) => Flag(own.IsUncalibrated)),
        ("phaseless", (own, _) => Flag(own.IsPhaseless)),
        ("raw", (own, _) => Flag(own.IsRaw)),
        ("wasTotalField", (own, _) => Flag(own.WasTotalField)),
        ("hadReference", (own, _) => Flag(own.HadReference)),
        ("hasTimeZero", (own, _) => Flag(own.HasTimeZero)),
        ("longestPath", (own, _) => own.LongestPath),
        ("backgroundLoss", (_, medium) => NotZero(medium.LossTangent)),
        ("measuredLoss", (own, _) => own.MeasuredLoss),
        ("backgroundDensity", (_, medium) => medium.Density),
        ("groundLevel", (_, medium) => medium.Ground?.Level),
        .. MediumNumbers.Entries("medium", medium => medium.Material),
        ("mediumFit", (_, medium) => Flag(medium.IsFitted)),
        .. MediumNumbers.Entries("ground", medium => medium.Ground?.Material),
        ("groundFit", (_, medium) => Flag(medium.Ground?.IsFitted == true)),
        ("aim", (_, medium) => medium.Antennas.Aim),
        ("focusX", (_, medium) => medium.Antennas.Focus?.X),
        ("focusY", (_, medium) => medium.Antennas.Focus?.Y),
        ("directivity", (_, medium) => NotZero(medium.Antennas.Directivity)),
        ("aperture", (_, medium) => NotZero(medium.Antennas.Aperture)),
        ("phaseCentre", (_, medium) => NotZero(medium.Antennas.PhaseCentre)),
        ("pointSpreading", (_, medium) => Flag(medium.Antennas.ArePoints)),
    ];

    public static IEnumerable<string> Names => Entries.Select(entry => entry.Name);

    public IEnumerable<double[]> AntennaRows => Antennas.Select(double[] (antenna) => [.. Cells(antenna.Key), .. antenna.Value]);

    public static Dictionary<Probe, double[]> AntennasOf(IEnumerable<double[]> rows) =>
        rows.DistinctBy(ProbeOf).ToDictionary(ProbeOf, row => row[3..]);

    /// <summary>Angle, x and y, with NaN in those that do not apply.</summary>
    public static double[] Cells(Probe probe) =>
        probe.IsDirection ? [probe.Angle, double.NaN, double.NaN] : [double.NaN, probe.Position.X, probe.Position.Y];

    public static Probe ProbeOf(double[] row) => double.IsNaN(row[0]) ? Probe.At(row[1], row[2]) : Probe.Direction(row[0]);

    /// <summary>Refuses surroundings that are more than a few numbers.</summary>
    public static Particulars Of(Recording recording)
    {
        var medium = Storable(recording);
        var actual = (recording.MeasuredPositions ?? medium.Antennas.Positions)
            .DistinctBy(own => own.Stated)
            .ToDictionary(own => Probe.At(own.Stated.X, own.Stated.Y), own => own.Actual);
        double[] Row(Probe probe)
        {
            // A name is a port's number, and then perhaps a turntable's angle.
            string[] words = recording.Names.GetValueOrDefault(probe, "").TrimEnd('°').Split(" at ");
            double Word(int index) =>
                double.TryParse(words.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
            var place = actual.GetValueOrDefault(probe, new(double.NaN, double.NaN));
            return [Word(0), Word(1), place.X, place.Y];
        }

        return new(
            Entries
                .Select(entry => (entry.Name, Value: entry.Of(recording, medium)))
                .Where(entry => entry.Value is not null)
                .ToDictionary(entry => entry.Name, entry => entry.Value!.Value),
            actual.Keys.Union(recording.Names.Keys).ToDictionary(probe => probe, Row)
        );
    }

    /// <summary>The surroundings that a written file states.</summary>
    public static Background Storable(Recording recording) =>
        recording.Complete(new()) is { Known.Count: 0 } medium
        && MediumNumbers.CanHold(medium.Material)
        && MediumNumbers.CanHold(medium.Ground?.Material)
            ? medium with
            {
                Speed = recording.Correct(medium).Speed,
            }
            : throw new InvalidInputException(
                "A file of measurements cannot hold a known scene's bodies or tabulated spectra, and would invert to another "
                    + "answer without them. "
                    + "Convert the scan and any reference apart, "
                    + $"without {Setting.Known}, {Setting.Reference} and {Setting.SubtractIncidentField}, and give those to invert."
            );

    /// <summary>A file's rows with all this restored.</summary>
    /// <param name="contents">What the rows, and any units in their header, say by themselves.</param>
    /// <param name="options">A speed there stands, unless the file's k rests on another.</param>
    /// <param name="file">Hears the warnings.</param>
    public FileContents Restore(FileContents contents, ReadOptions options, InputFile file)
    {
        foreach (var (name, value) in Values)
        {
            InvalidInputException.Require(double.IsFinite(value), $"The file's {name}", value, "finite");
            InvalidInputException.Require(
                value > 0 || name is not ("backgroundSpeed" or "unitOfLength" or "shownUnitOfLength" or "shownUnitOfFrequency"),
                $"The file's {name}",
                value,
                "above 0"
            );
        }

        InvalidInputException.RequireNotNegative(Value("measuredLoss") ?? 0, "The file's measuredLoss");
        InvalidInputException.Require(
            Value("timeFactor") is null or -1,
            "The file's timeFactor",
            Value("timeFactor") ?? 0,
            $"-1, or left out. For exp(+iωt), give {Setting.Conjugate}"
        );
        var own = contents.Rows.Recording;
        var speed = own.Origin.Speed ?? Speed(options);
        var recording = own with
        {
            Polarisation = Value("polarisation") is 1 or 2 ? (Polarisation)Values["polarisation"] : default,
            IsUncalibrated = Is("uncalibrated"),
            IsPhaseless = own.IsPhaseless || Is("phaseless"),
            IsRaw = Is("raw"),
            WasTotalField = Is("wasTotalField"),
            HadReference = Is("hadReference"),
            HasTimeZero = Is("hasTimeZero"),
            LongestPath = Value("longestPath"),
            HasMeasuredSpeed = Is("measuredSpeed"),
            MeasuredLoss = Value("measuredLoss"),
            MeasuredPositions = Places() is [_, ..] places ? places : null,
            Names =
                own.Names.Count > 0
                    ? own.Names
                    : Antennas
                        .Where(antenna => double.IsFinite(antenna.Value[0]))
                        .ToDictionary(antenna => antenna.Key, antenna => Name(antenna.Value[0], antenna.Value[1])),
            Stated = Surroundings(),
            Units = own.Units.Metres is null ? Units(speed?.Value, options, file, contents.Rows.Wavenumbers[^1]) : own.Units,
            Origin = own.Origin with
            {
                Speed = speed,
                TimeFactor = Value("timeFactor") is null ? null : "exp(-iωt), as the file states",
                IsConjugated = Is("wasConjugated"),
            },
        };
        recording = recording with
        {
            SubtractedIn = recording is { WasTotalField: true, IsPhaseless: false } ? recording.Complete(new()) : null,
        };
        InvalidInputException.Require(
            recording.SubtractedIn is not Background { Ground: { Material: null } },
            "The file's groundLevel",
            "given with wasTotalField",
            "left out, as the ground's material is not known"
        );
        return contents with
        {
            Rows = contents.Rows.With(recording),
            IsConverted = own.Names.Count == 0,
            LacksReference = contents.LacksReference || recording is { IsRaw: true, WasTotalField: false },
        };
    }

    private static double? NotZero(double value) => value == 0 ? null : value;

    private static double? Flag(bool isSet) => isSet ? 1 : null;

    private static string Name(double port, double turn) =>
        double.IsFinite(turn) ? FormattableString.Invariant($"{port} at {turn}°") : FormattableString.Invariant($"{port}");

    private double? Value(string name) => Values.TryGetValue(name, out double value) ? value : null;

    private bool Is(string name) => Value(name) == 1;

    private (Point, Point)[] Places() =>
        [
            .. Antennas
                .Where(antenna => !antenna.Key.IsDirection && double.IsFinite(antenna.Value[2] + antenna.Value[3]))
                .Select(antenna => (antenna.Key.Position, new Point(antenna.Value[2], antenna.Value[3]))),
        ];

    private (double Value, bool IsAssumed)? Speed(ReadOptions options) =>
        (Value("backgroundSpeed"), options.BackgroundSpeed) switch
        {
            (null, _) => null,
            ({ } stored, var given) when given is null || Is("measuredSpeed") => (stored, Is("assumedSpeed")),
            ({ } stored, { } given) when Value("shownUnitOfFrequency") is not null && Math.Abs(given / stored - 1) > SameSpeed =>
                throw new InvalidInputException(
                    FormattableString.Invariant($"Its wavenumbers were made from frequencies at a speed of {stored:G9}, not {given:G9}. ")
                        + $"Leave out {Setting.BackgroundSpeed}, or convert the original again with it."
                ),
            (_, var given) => (given!.Value, false),
        };

    private Background Surroundings()
    {
        var medium = new Background
        {
            LossTangent = Value("backgroundLoss") ?? 0,
            Density = Value("backgroundDensity"),
            Ground = Value("groundLevel") is { } level
                ? new()
                {
                    Level = level,
                    Material = MediumNumbers.Read("ground", Values),
                    IsFitted = Is("groundFit"),
                }
                : null,
            Material = MediumNumbers.Read("medium", Values),
            IsFitted = Is("mediumFit"),
            Antennas = new()
            {
                Aim = Value("aim"),
                Focus = (Value("focusX"), Value("focusY")) is ({ } x, { } y) ? new(x, y) : null,
                Directivity = Value("directivity") ?? 0,
                Aperture = Value("aperture") ?? 0,
                PhaseCentre = Value("phaseCentre") ?? 0,
                ArePoints = Is("pointSpreading"),
            },
        };
        medium.Validate();
        return medium;
    }

    /// <summary>The file holds k, so it shows frequencies only with a speed.</summary>
    private DisplayUnits Units(double? speed, ReadOptions options, InputFile file, double highest)
    {
        var held = Value("unitOfLength") is { } metres ? Unit.OfLength(metres) : null;
        var shown = held is null ? null : Unit.Find(Unit.OfLength(Value("shownUnitOfLength") ?? held.Scale).Name) ?? Unit.Metre;
        var frequency = "Hz kHz MHz GHz THz rad/s"
            .Split(' ')
            .Select(Unit.Find)
            .FirstOrDefault(unit => Math.Abs(unit!.Scale / Unit.Hertz.Scale / (Value("shownUnitOfFrequency") ?? 0) - 1) < 1e-6);
        speed ??= held is null || options.BackgroundSpeed is null ? null : options.Speed(held, file);
        return speed is null || (frequency ?? held) is null
            ? Unit.Display(shown, held)
            : Unit.Display(shown, held, frequency ?? Unit.Hertz, speed.Value, highest);
    }
}
