using System.Text.Json.Serialization;

namespace Echoform;

/// <summary>What the walls may be.</summary>
public enum Walls
{
    /// <summary>Free smooth curves.</summary>
    Free,

    /// <summary>Each is the simplest of the shapes below that fits as well as a free curve, or else stays one.</summary>
    Auto,

    /// <summary>All are circles.</summary>
    Disk,

    /// <summary>All are ellipses.</summary>
    Ellipse,

    /// <summary>All are rectangles.</summary>
    Rectangle,

    /// <summary>All are polygons, with as many corners as the data asks for, up to twelve.</summary>
    Polygon,
}

/// <summary>How to invert. The defaults need no knowledge of the obstacle.</summary>
public sealed partial record InversionOptions
{
    /// <summary>
    /// The model to fit. Null lets the data choose; under <see cref="Method.Paper"/> it means the paper's favourite, ABV.
    /// </summary>
    public Model? Model { get; init; }

    /// <summary>The joint method is faster and fails less often. The paper's is there for comparison.</summary>
    public Method Method { get; init; } = Method.Joint;

    /// <summary>The settings of <see cref="Method.Paper"/>.</summary>
    public PaperOptions Paper { get; init; } = new();

    /// <summary>Data above this wavenumber is left out.</summary>
    public double MaximumWavenumber { get; init; } = double.PositiveInfinity;

    /// <summary>Data below this wavenumber is left out.</summary>
    public double MinimumWavenumber { get; init; }

    /// <summary>The number of bodies. Null lets the data choose.</summary>
    public int? Bodies { get; init; }

    /// <summary>
    /// What the walls may be. A wall of a family has its dimensions as its parameters in <see cref="InversionResult.Covariance"/>, and a
    /// free curve its Fourier modes.
    /// </summary>
    public Walls Walls { get; init; } = Walls.Auto;

    /// <summary>The gains to fit. By default they are freed when the data calls for it; the paper's method fits none.</summary>
    public Calibration Calibration { get; init; } = Calibration.Auto;

    /// <summary>What to fit of the antennas. Null fits what the data calls for.</summary>
    public AntennaTraits? FittedAntennas { get; init; }

    /// <summary>The kind of wave, the medium and the units. Null takes the starting scene's, or else what the file implies.</summary>
    public Background? Background { get; init; }

    /// <summary>A scene to start from. Its bodies keep their nesting and their models; their shapes and values are fitted.</summary>
    public Scene? InitialScene { get; init; }

    /// <summary>The shape to start from. Null finds a disk from the data; the paper's method starts from the unit circle.</summary>
    public Curve? InitialShape { get; init; }

    /// <summary>
    /// Values that are held, bounded or have a prior. Models that have other values than those are then left out of the choice.
    /// </summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>The noise's standard deviation as a share of each frequency's largest modulus. Null estimates it from the data.</summary>
    public double? Noise { get; init; }

    /// <summary>The most threads to use. Null means one for each core. The result does not depend on it.</summary>
    [JsonIgnore]
    public int? Threads { get; init; }

    /// <summary>
    /// Where to look for bodies. Null looks inside a ring of antennas, in front of a line of them, and else about the origin.
    /// </summary>
    public Region? Region { get; init; }

    /// <summary>Ends the search with its best so far, which is then not called usable. Null lets it finish.</summary>
    [JsonIgnore]
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Bodies to try first, such as the last scan's. They bind nothing: if they do not explain the data, the search goes on. So they are no
    /// part of a checkpoint's key, and a batch can go on with or without them.
    /// </summary>
    internal Scene? Guess { get; init; }

    internal Background BackgroundFor(MeasurementSet data)
    {
        var stated = data.Recording.Complete(Background ?? InitialScene?.Background ?? new());
        return data.Recording.Correct(stated with { Antennas = stated.Antennas with { Fitted = AntennaTraits.None } });
    }

    internal void Validate()
    {
        InvalidInputException.Require(MaximumWavenumber > 0, "The largest wavenumber", MaximumWavenumber, "above 0");
        InvalidInputException.RequireNotNegative(Noise ?? 0, "The noise level");
        InvalidInputException.Require(Threads is null or > 0, "The number of threads", Threads ?? 0, "at least 1");
        InvalidInputException.RequireNotNegative(MinimumWavenumber, "The smallest wavenumber");
        InvalidInputException.Require(
            Bodies is null or (> 0 and <= Limits.Bodies),
            "The number of bodies",
            Bodies ?? 0,
            $"from 1 to {Limits.Bodies}"
        );
        InvalidInputException.Require(Enum.IsDefined(Calibration), "The calibration", Calibration, "auto, none, frequency or antenna");
        InvalidInputException.Require(!(TimeLimit <= TimeSpan.Zero), "The time limit", TimeLimit?.TotalSeconds ?? 0, "above 0 seconds");
        InvalidInputException.Require(Enum.IsDefined(Walls), "The kind of walls", Walls, "free, auto, disk, ellipse, rectangle or polygon");
        new Antennas { Fitted = FittedAntennas ?? default }.Validate();
        Region?.Validate();
        Background?.Validate();
        Paper.Validate();
        ValidateDefinitions();
        if (InitialScene is { } scene && (InitialShape is not null || Model is not null || (Bodies ?? scene.Count) != scene.Count))
        {
            throw new InvalidInputException(
                "A starting scene fixes the shapes to start from, the models and the number of bodies. Leave those options out."
            );
        }

        if (
            (Walls > Walls.Auto || Family is not null)
            && (
                Method == Method.Paper
                || (InitialScene?.All.Select(body => body.Model) ?? [Model!]).Any(own => own is { IsApproximate: true })
            )
        )
        {
            throw new InvalidInputException(
                $"The paper's method and the abv, curvature and fourier models fit free curves only. Leave out {Setting.Walls}, "
                    + "or choose another model."
            );
        }

        if (Method == Method.Paper && (InitialScene is not null || Constraints.Count > 0 || Bodies > 1 || Calibration > Calibration.None))
        {
            throw new InvalidInputException(
                "The paper's method fits one body, from a shape, to calibrated data. Use the joint method for scenes, gains and constraints."
            );
        }

        if (
            Method == Method.Paper
            && (
                Background is { Material: not null } or { IsOpen: false } or { Antennas.AreIdeal: false }
                || FittedAntennas > AntennaTraits.None
            )
        )
        {
            throw new InvalidInputException(
                "The paper's method takes no law for the background, no ground, no known bodies and no antennas. Use the joint method."
            );
        }

        if (Method == Method.Paper && Model is { } model && model.Published(1) is null)
        {
            string models = string.Join(", ", Model.All.Where(other => other.Published(1) is not null));
            throw new InvalidInputException($"The paper's method has no {model} model. Use the joint method, or one of: {models}.");
        }
    }
}
