using System.Text.Json.Serialization;

namespace Echoform;

/// <summary>What may be fitted of the antennas. All frequencies share these few unknowns.</summary>
[Flags]
public enum AntennaTraits
{
    /// <summary>Nothing: they are as stated.</summary>
    None = 0,

    /// <summary>The common <see cref="Antennas.PhaseCentre"/>.</summary>
    PhaseCentre = 1,

    /// <summary>The common <see cref="Antennas.Directivity"/> and <see cref="Antennas.Aperture"/>.</summary>
    Beam = 2,

    /// <summary>Each one's place.</summary>
    Positions = 4,

    /// <summary>All three.</summary>
    All = PhaseCentre | Beam | Positions,
}

/// <summary>
/// How the point probes differ from line sources at their stated places. Each is a line source at a complex point, which is an exact
/// beam with the pattern exp(κ(cos θ − 1)) about its aim, where κ = <see cref="Directivity"/> + (k <see cref="Aperture"/>)²/12.
/// </summary>
public sealed record Antennas
{
    /// <summary>exp(κ) must stay within a double. This is a beam of 7°.</summary>
    private const double Sharpest = 200;

    /// <summary>The point that they face. With neither this nor an <see cref="Aim"/>, it follows from how they stand.</summary>
    public Point? Focus { get; init; }

    /// <summary>The direction that they all face instead, in radians from the x axis.</summary>
    [StatedOtherwise]
    public double? Aim { get; init; }

    /// <summary>The part of κ that is the same at all frequencies.</summary>
    public double Directivity { get; init; }

    /// <summary>The width of the even aperture whose main lobe narrows as theirs does.</summary>
    [JsonIgnore]
    public double Aperture
    {
        get => Math.CopySign(Math.Sqrt(Math.Abs(SquaredAperture)), SquaredAperture);
        init => SquaredAperture = value * Math.Abs(value);
    }

    /// <summary>How far behind its stated place each one radiates from.</summary>
    public double PhaseCentre { get; init; }

    /// <summary>
    /// Whether they are points or short dipoles in the plane of a long body, so that their waves spread in three dimensions.
    /// </summary>
    [StatedOtherwise]
    public bool ArePoints { get; init; }

    /// <summary>The antennas that do not stand where the data says, and where they do stand.</summary>
    [JsonIgnore]
    public IReadOnlyList<(Point Stated, Point Actual)> Positions
    {
        get => [.. Places.Zip(Moves, (place, move) => (Point.From(place), Point.From(place + move)))];
        init =>
            (Places, Moves) = (
                [.. value.Select(own => own.Stated.AsComplex)],
                [.. value.Select(own => own.Actual.AsComplex - own.Stated.AsComplex)]
            );
    }

    /// <summary>What an inversion has fitted, and what a derivative is taken for.</summary>
    public AntennaTraits Fitted { get; init; }

    internal static AntennaTraits[] Traits => [AntennaTraits.PhaseCentre, AntennaTraits.Beam, AntennaTraits.Positions];

    /// <summary>The field changes in proportion to this, so it is the unknown.</summary>
    [JsonInclude, StatedOtherwise]
    internal double SquaredAperture { get; init; }

    /// <summary>The stated places that have a move.</summary>
    [JsonInclude]
    internal Complex[] Places { get; init; } = [];

    [JsonInclude]
    internal Complex[] Moves { get; init; } = [];

    internal bool HasBeam => Directivity != 0 || SquaredAperture != 0;

    internal bool AreIdeal => !HasBeam && PhaseCentre == 0 && !ArePoints && Places.Length == 0 && Fitted == AntennaTraits.None;

    internal AntennaTraits[] FittedTraits => Array.FindAll(Traits, trait => Fitted.HasFlag(trait));

    /// <summary>The root mean square of the moves along one axis.</summary>
    internal double Scatter => Math.Sqrt(Moves.Select(Statistic.Square).DefaultIfEmpty().Average() / 2);

    /// <summary>These antennas with a beam whose power falls to half at a full width in degrees, at every frequency.</summary>
    public Antennas WithBeamWidth(double degrees)
    {
        InvalidInputException.Require(degrees is >= 7 and <= 360, "The beam width", degrees, "from 7 to 360 degrees");
        return this with { Directivity = Math.Log(2) / (2 * (1 - Math.Cos(double.DegreesToRadians(degrees) / 2))), SquaredAperture = 0 };
    }

    /// <summary>The full width in degrees at which the power has fallen to half, or 360 if it never does.</summary>
    /// <param name="wavenumber">That of the medium in which they stand.</param>
    public double BeamWidth(double wavenumber) =>
        2 * double.RadiansToDegrees(Math.Acos(Math.Max(-1, 1 - Math.Log(2) / (2 * Sharpness(wavenumber)))));

    /// <summary>κ.</summary>
    internal double Sharpness(double wavenumber) => Math.Min(Sharpest, Directivity + wavenumber * wavenumber * SquaredAperture / 12);

    internal Complex AimAt(Complex place) => Complex.FromPolarCoordinates(1, Aim ?? ((Focus?.AsComplex ?? 0) - place).Phase);

    internal Complex MoveAt(Complex place) => Array.IndexOf(Places, place) is >= 0 and var index ? Moves[index] : 0;

    /// <summary>Where the antenna of a stated place radiates from.</summary>
    internal Complex CentreAt(Complex place) => place + MoveAt(place) - (PhaseCentre == 0 ? 0 : PhaseCentre * AimAt(place));

    /// <summary>With an aim, if they had none: down to a ground, to a ring's middle, square to a line, or else to a point.</summary>
    internal Antennas AimedFor(Complex[] places, bool hasGround, Complex towards) =>
        Aim is not null || Focus is not null ? this
        : hasGround ? this with { Aim = -Math.PI / 2 }
        : Formation.Line(places, towards) is { } line ? this with { Aim = line.Facing.Phase }
        : this with { Focus = Point.From(Formation.Ring(places)?.Middle ?? towards) };

    /// <summary>With some traits free, and the others back at what was stated.</summary>
    internal Antennas Fitting(AntennaTraits traits, Antennas stated, Complex[] places)
    {
        Antennas For(AntennaTraits trait) => traits.HasFlag(trait) ? this : stated;
        places = traits.HasFlag(AntennaTraits.Positions) ? places : stated.Places;
        return this with
        {
            Fitted = traits,
            PhaseCentre = For(AntennaTraits.PhaseCentre).PhaseCentre,
            Directivity = For(AntennaTraits.Beam).Directivity,
            SquaredAperture = For(AntennaTraits.Beam).SquaredAperture,
            Places = places,
            Moves = Array.ConvertAll(places, For(AntennaTraits.Positions).MoveAt),
        };
    }

    /// <summary>A trait's unknowns. A natural step of each turns a phase by about a radian at a wavenumber.</summary>
    internal Unknown[] UnknownsOf(AntennaTraits trait, double wavenumber) =>
        trait switch
        {
            AntennaTraits.PhaseCentre => [new("antennas.phaseCentre", PhaseCentre, ParameterRange.Signed(1 / wavenumber))],
            AntennaTraits.Beam =>
            [
                new("antennas.directivity", Directivity, ParameterRange.Signed(1, 0, Sharpest)),
                new("antennas.squaredAperture", SquaredAperture, ParameterRange.Signed(12 / (wavenumber * wavenumber), 0)),
            ],
            _ =>
            [
                .. Moves.SelectMany(
                    (move, index) =>
                        new Unknown[]
                        {
                            new($"antennas.x{index}", move.Real, ParameterRange.Signed(0.6 / wavenumber)),
                            new($"antennas.y{index}", move.Imaginary, ParameterRange.Signed(0.6 / wavenumber)),
                        }
                ),
            ],
        };

    internal Antennas With(AntennaTraits trait, double[] values) =>
        trait switch
        {
            AntennaTraits.PhaseCentre => this with { PhaseCentre = values[0] },
            AntennaTraits.Beam => this with { Directivity = values[0], SquaredAperture = values[1] },
            _ => this with { Moves = [.. values.Chunk(2).Select(move => new Complex(move[0], move[1]))] },
        };

    /// <summary>These antennas, with others' aim, beam, phase centre and spreading wherever they state none.</summary>
    internal Antennas Over(Antennas standard)
    {
        var (aimed, beam) = (Aim is null && Focus is null ? standard : this, HasBeam ? this : standard);
        return (Places.Length > 0 || Fitted != AntennaTraits.None ? this : standard) with
        {
            Aim = aimed.Aim,
            Focus = aimed.Focus,
            Directivity = beam.Directivity,
            SquaredAperture = beam.SquaredAperture,
            PhaseCentre = PhaseCentre != 0 ? PhaseCentre : standard.PhaseCentre,
            ArePoints = ArePoints || standard.ArePoints,
        };
    }

    internal void Validate()
    {
        InvalidInputException.Require(
            Directivity is >= 0 and <= Sharpest,
            "The antennas' directivity",
            Directivity,
            $"from 0 to {Sharpest}"
        );
        InvalidInputException.RequireNotNegative(Aperture, "The antennas' aperture");
        InvalidInputException.Require(
            Places.Concat(Moves).Append(PhaseCentre + (Aim ?? 0) + (Focus?.AsComplex ?? 0)).All(Complex.IsFinite),
            "An antenna's aim or place",
            "not finite",
            "finite"
        );
        InvalidInputException.Require(Aim is null || Focus is null, "The antennas' aim", "both a direction and a point", "one of them");
        InvalidInputException.Require(
            Fitted is >= 0 and <= AntennaTraits.All,
            "What is fitted of the antennas",
            Fitted,
            "some of their traits"
        );
    }
}
