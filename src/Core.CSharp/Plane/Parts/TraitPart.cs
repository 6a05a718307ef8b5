namespace Echoform.Plane;

/// <summary>One fitted trait of the antennas as a part. A natural step of each unknown turns a phase by about a radian.</summary>
/// <param name="Trait">Which one.</param>
/// <param name="Antennas">Whose it is.</param>
/// <param name="IsInOpenSpace">Whether nothing but the antennas sets the frame of the answer.</param>
internal sealed record TraitPart(AntennaTraits Trait, Antennas Antennas, bool IsInOpenSpace) : ValuePart
{
    public override string Kind => $"{Trait}";

    public override double[] Values =>
        Trait switch
        {
            AntennaTraits.PhaseCentre => [Antennas.PhaseCentre],
            AntennaTraits.Beam => [Antennas.Directivity, Antennas.SquaredAperture],
            _ => [.. Antennas.Moves.SelectMany(move => new[] { move.Real, move.Imaginary })],
        };

    public override IEnumerable<string> Names =>
        Trait switch
        {
            AntennaTraits.PhaseCentre => ["antennas.phaseCentre"],
            AntennaTraits.Beam => ["antennas.directivity", "antennas.squaredAperture"],
            _ => Antennas.Moves.SelectMany((_, index) => new[] { $"antennas.x{index}", $"antennas.y{index}" }),
        };

    public override ValuePart With(double[] values) => this with { Antennas = Into(Antennas, values) };

    /// <summary>Some antennas with this trait at the given values.</summary>
    public Antennas Into(Antennas antennas, double[] values) =>
        Trait switch
        {
            AntennaTraits.PhaseCentre => antennas with { PhaseCentre = values[0] },
            AntennaTraits.Beam => antennas with { Directivity = values[0], SquaredAperture = values[1] },
            _ => antennas with { Moves = [.. values.Chunk(2).Select(move => new Complex(move[0], move[1]))] },
        };

    public override ParameterRange[] Ranges(Resolution resolution) =>
        Trait switch
        {
            AntennaTraits.PhaseCentre => [ParameterRange.Signed(1 / resolution.Highest)],
            AntennaTraits.Beam =>
            [
                ParameterRange.Signed(1, 0, Antennas.Sharpest),
                ParameterRange.Signed(12 / (resolution.Highest * resolution.Highest), 0),
            ],
            _ => [.. Enumerable.Repeat(ParameterRange.Signed(0.6 / resolution.Highest), 2 * Antennas.Moves.Length)],
        };

    public override bool IsVaried(Effort effort) => effort.MovesSurroundings;

    public override IPrior? Prior(Resolution resolution) =>
        Trait == AntennaTraits.Positions ? new PlacingPenalty(Antennas, resolution.Highest, IsInOpenSpace) : null;

    /// <summary>No two sets of traits have the same penalty. One that all antennas share takes little of an instrument's error.</summary>
    public override IEnumerable<Penalty> Penalties(double wavenumber) =>
        [
            Trait == AntennaTraits.Positions
                ? Penalty.Of("antennas", Role.Structure, 1.5)
                : Penalty.OfSlight("antennas", Role.Structure, Trait == AntennaTraits.Beam ? 0.75 : 0.5),
        ];
}
