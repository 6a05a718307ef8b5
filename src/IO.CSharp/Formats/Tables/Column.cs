namespace Echoform;

/// <summary>A column of numbers, in Echoform's unit.</summary>
/// <param name="Index">The position, or −1 if the table has no such column.</param>
/// <param name="Scale">The factor to Echoform's unit.</param>
/// <param name="IsAssumed">Whether that is a guess, which the values must not contradict.</param>
internal readonly record struct Column(int Index, double Scale, bool IsAssumed = false)
{
    public const double LargestRadians = 2 * Math.PI + 0.01;

    public static readonly Column Absent = new(-1, 1);

    /// <summary>In the header's unit, or else the user's, or else radians.</summary>
    public static Column Angle(TableHeader header, string name, bool? inDegrees)
    {
        var unit = header.UnitOf(name);
        return new(
            header.IndexOf(name),
            (unit ?? (inDegrees == true ? Unit.Degree : Unit.Radian)).Scale,
            unit is null && inDegrees is null
        );
    }

    /// <summary>Warns of unlabelled angles that go round more than twice.</summary>
    public static void DoubtRadians(double largest, InputFile file)
    {
        if (largest > 2 * LargestRadians)
        {
            file.Warn($"Angles reach {largest:G4} and were taken as radians. If they are degrees, use {Setting.AnglesInDegrees}.");
        }
    }

    public double Read(TableReader row) => row.Number(Index) * Scale;
}
