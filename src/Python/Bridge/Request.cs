using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Echoform.Bridge;

/// <summary>A call's arguments, under their names in Python. Null leaves the library's default.</summary>
internal sealed record Request(ArrayView K, ArrayView Sources, ArrayView Receivers)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    private static readonly Dictionary<Setting, string> Keywords = new()
    {
        [Setting.Model] = "model",
        [Setting.Method] = "method",
        [Setting.Bodies] = "bodies",
        [Setting.Walls] = "walls",
        [Setting.Calibration] = "calibrate",
        [Setting.MinimumWavenumber] = "k_min",
        [Setting.MaximumWavenumber] = "k_max",
        [Setting.InitialShape] = "initial",
        [Setting.InitialScene] = "initial",
        [Setting.Constraints] = "constrain",
        [Setting.Noise] = "noise",
        [Setting.Region] = "region",
        [Setting.TimeLimit] = "time_limit",
        [Setting.Speed] = "background_speed",
        [Setting.BackgroundSpeed] = "background_speed",
        [Setting.LossTangent] = "background_loss",
        [Setting.Polarisation] = "polarisation",
        [Setting.Known] = "known",
        [Setting.Conjugate] = "conjugate=True",
        [Setting.KeepTimeFactor] = "conjugate=False",
        [Setting.SubtractIncidentField] = "total_field=True",
        [Setting.Folder] = "output",
        [Setting.Resume] = "resume=True",
        [Setting.Replace] = "force=True",
    };

    public ArrayView? Field { get; init; }

    public ArrayView? Changes { get; init; }

    /// <summary>A scene file's path or its contents, as are <see cref="Initial"/> and <see cref="Known"/>.</summary>
    public JsonNode? Scene { get; init; }

    public JsonNode? Initial { get; init; }

    public JsonNode? Known { get; init; }

    public int Modes { get; init; }

    public double? Tolerance { get; init; }

    public double? Noise { get; init; }

    public int Seed { get; init; }

    public int? Threads { get; init; }

    public string? Model { get; init; }

    public Method? Method { get; init; }

    public int? Bodies { get; init; }

    public Walls? Walls { get; init; }

    public Calibration? Calibrate { get; init; }

    public Polarisation? Polarisation { get; init; }

    public double? BackgroundSpeed { get; init; }

    public double? BackgroundLoss { get; init; }

    public double? Ground { get; init; }

    public string? Constrain { get; init; }

    public double[]? Region { get; init; }

    public double? KMin { get; init; }

    public double? KMax { get; init; }

    public double? TimeLimit { get; init; }

    public bool? Conjugate { get; init; }

    public bool TotalField { get; init; }

    public string? Output { get; init; }

    public bool Force { get; init; }

    public bool Resume { get; init; }

    [JsonIgnore]
    public List<string> Warnings { get; } = [];

    [JsonIgnore]
    public SimulationOptions Simulation => new() { Tolerance = Tolerance ?? new SimulationOptions().Tolerance, Threads = Threads };

    [JsonIgnore]
    public PlanOptions Plan =>
        new()
        {
            Noise = Noise ?? 0,
            Calibration = Calibrate ?? Calibration.Auto,
            Walls = Walls ?? Echoform.Walls.Auto,
            Constraints = Constraints,
            Threads = Threads,
        };

    private Constraint[] Constraints =>
        Constrain is null ? [] : InvalidInputException.Blame("constrain", () => OptionText.Constraints(Constrain));

    public static Request Parse(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Request>(text, Json)!;
        }
        catch (JsonException failure)
        {
            string name = failure.Path?.TrimStart('$', '.').Split('[')[0] ?? "";
            var type = typeof(Request)
                .GetProperties()
                .FirstOrDefault(own => Json.PropertyNamingPolicy!.ConvertName(own.Name) == name)
                ?.PropertyType;
            string choices =
                type is not null && Nullable.GetUnderlyingType(type) is { IsEnum: true } choice
                    ? $"It must be one of: {string.Join(", ", Enum.GetNames(choice)).ToLowerInvariant()}."
                    : (Nullable.GetUnderlyingType(type ?? typeof(object)) ?? type) switch
                    {
                        var own when own == typeof(int) => "It must be a whole number below 2**31.",
                        var own when own == typeof(string) => "It must be text, as for the tool.",
                        var own when own == typeof(bool) => "It must be True or False.",
                        _ => "It must be made of numbers.",
                    };
            throw new InvalidInputException($"{name} has a value of the wrong kind. {choices}", failure);
        }
    }

    /// <summary>A message with Python's keywords in place of the settings that it names.</summary>
    public static string Reword(string message) =>
        Keywords.Aggregate(message, (text, entry) =>
            Regex.Replace(text, $@"{Regex.Escape(entry.Key.Name)}\b(?: = (?:true|[A-Z]\w+\.(\w+)))?", match =>
                entry.Value + (match.Groups[1].Success ? $"=\"{match.Groups[1].Value.ToLowerInvariant()}\"" : "")
            )
        );

    /// <summary>Every source heard by every receiver, in the order of field[frequency, source, receiver].</summary>
    public MeasurementSet Rows()
    {
        var (wavenumbers, sources, receivers) = (K.Read(), Sources.Probes(), Receivers.Probes());
        Limits.RequireMeasurements((double)wavenumbers.Length * sources.Length * receivers.Length, "The layout");
        InvalidInputException.Require(wavenumbers.Distinct().Count() == wavenumbers.Length, "A value of k", "given twice", "given once");
        InvalidInputException.Require(
            sources.Distinct().Count() == sources.Length && receivers.Distinct().Count() == receivers.Length,
            "A source or a receiver",
            "given twice",
            "given once"
        );
        var (pairs, values) = (sources.Length * receivers.Length, Field?.Read(parts: 2));
        FrequencyData At(int index)
        {
            int[] sourceOf = new int[pairs],
                receiverOf = new int[pairs];
            for (int pair = 0; pair < pairs; pair++)
            {
                (sourceOf[pair], receiverOf[pair]) = Math.DivRem(pair, receivers.Length);
            }

            var own = values is null
                ? new Complex[pairs]
                : MemoryMarshal.Cast<double, Complex>(values.AsSpan(2 * index * pairs, 2 * pairs)).ToArray();
            InvalidInputException.Require(
                MeasurementSetBuilder.AreInRange(own),
                "A value of the field",
                "infinite",
                "finite, or NaN if it is missing"
            );
            return FrequencyData.Create(wavenumbers[index], sources, receivers, sourceOf, receiverOf, own);
        }

        double[] rising = [.. wavenumbers.Order()];
        return new(
            [.. rising.Select(wavenumber => At(Array.IndexOf(wavenumbers, wavenumber)))],
            rising.SequenceEqual(wavenumbers)
                ? null
                : [.. wavenumbers.SelectMany(own => Enumerable.Repeat(Array.IndexOf(rising, own), pairs))]
        );
    }

    /// <summary>The measured field without what is missing, and corrected as was asked.</summary>
    public MeasurementSet Data(Background background)
    {
        var data = InputFile.ReadMany("field", Warnings.Add, file =>
            Unmeasured.WithoutFrequencies(Unmeasured.WithoutPairs(Rows(), file).Clean(null), file)
        );
        data = Conjugate switch
        {
            true => data.Conjugate(),
            false => data.KeepTimeFactor(),
            null => data,
        };
        return TotalField ? data.SubtractIncidentField(background) : data;
    }

    public Scene TrueScene() =>
        SceneOf("scene", Scene, valuesOptional: false)
        ?? throw new InvalidInputException("scene is None, but it must be a dict or a file.");

    public InversionOptions Inversion()
    {
        var (start, standard) = (SceneOf("initial", Initial, valuesOptional: true), new InversionOptions());
        var background = start?.Background ?? new();
        background = Read("known", Known, (root, file) => SceneFile.ReadKnown(root, file, BackgroundSpeed, new(null)))?.Over(background)
            ?? background;
        return new()
        {
            Model = Model is null or "auto"
                ? null
                : Catalogue.BuiltIn.FindModel(Model)
                    ?? throw new InvalidInputException(
                        $"model is '{Model}', but it must be auto, or one of: {string.Join(", ", Echoform.Model.All.AsEnumerable())}."
                    ),
            Method = Method ?? standard.Method,
            Bodies = Bodies,
            Walls = Walls ?? standard.Walls,
            Calibration = Calibrate ?? standard.Calibration,
            Constraints = Constraints,
            InitialScene = start,
            Noise = Noise,
            MinimumWavenumber = KMin ?? standard.MinimumWavenumber,
            MaximumWavenumber = KMax ?? standard.MaximumWavenumber,
            Region = Region switch
            {
                null => null,
                [var left, var right, var bottom, var top] => new(left, right, bottom, top),
                _ => throw new InvalidInputException("region must be four numbers: x_min, x_max, y_min, y_max."),
            },
            TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, -1e9, 1e9)) : null,
            Threads = Threads,
            Background = background with
            {
                Polarisation = Polarisation ?? background.Polarisation,
                Speed = BackgroundSpeed ?? background.Speed,
                LossTangent = BackgroundLoss ?? background.LossTangent,
                Ground = Ground is { } level ? (background.Ground ?? new()) with { Level = level } : background.Ground,
            },
        };
    }

    private Scene? SceneOf(string name, JsonNode? node, bool valuesOptional) =>
        Read(name, node, (root, file) => SceneFile.Read(root, file, BackgroundSpeed, new(null), valuesOptional));

    private T? Read<T>(string name, JsonNode? node, Func<JsonObject, InputFile, T> read)
        where T : class =>
        node switch
        {
            null => null,
            JsonObject root => InputFile.ReadMany(name, Warnings.Add, file => read(root, file)),
            _ when Entry.Text(node) is { } path => InputFile.Read(path, Warnings.Add, file => read(SceneFile.Parse(file), file)),
            _ => throw new InvalidInputException($"{name} must be a dict in the form of a scene file, or such a file's path."),
        };
}
