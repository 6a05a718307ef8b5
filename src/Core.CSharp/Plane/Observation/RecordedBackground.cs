namespace Echoform.Plane;

/// <summary>What a recording says of the background.</summary>
internal static class RecordedBackground
{
    /// <summary>The surroundings that came with the data, or else open space.</summary>
    public static Background StatedBackground(this Recording recording) => (Background?)recording.Stated ?? new();

    /// <summary>The kind of wave and the units that its format implies.</summary>
    public static Background ImpliedBackground(this Recording recording) =>
        new()
        {
            Polarisation = recording.Polarisation,
            Speed = recording.Origin.Speed?.Value,
            UnitOfLength = recording.Units.Metres,
        };

    /// <summary>A background, with what the data says wherever it is silent.</summary>
    public static Background Complete(this Recording recording, Background given) =>
        given.Over(recording.StatedBackground()).Or(recording.Polarisation).OrUnitsOf(recording.ImpliedBackground());

    /// <summary>A stated background, with what a reference scan has shown of it.</summary>
    public static Background Correct(this Recording recording, Background stated) =>
        stated with
        {
            Speed = recording.HasMeasuredSpeed ? recording.Origin.Speed?.Value ?? stated.Speed : stated.Speed,
            LossTangent = stated.Material is null ? recording.MeasuredLoss ?? stated.LossTangent : stated.LossTangent,
            Antennas = recording.MeasuredPositions is { } positions
                ? stated.Antennas with
                {
                    Positions = [.. positions.OrderBy(own => (own.Stated.X, own.Stated.Y))],
                }
                : stated.Antennas,
        };
}
