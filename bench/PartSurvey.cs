namespace Echoform;

/// <summary>Whether machined parts get their family and honest dimensions, and other bodies keep their shape.</summary>
internal static class PartSurvey
{
    public static void Run(Table table, int[] seeds)
    {
        var parts = Workers.Map(seeds.Length, index =>
        {
            using var alone = Workers.Use(1);
            var part = PartTrial.Run(seeds[index]);
            table.Add($"Seed {seeds[index]}: {part.Name}", $"{part}");
            return part;
        });
        table.Share("Exact parts with their family", parts.Where(part => part.IsExact).Select(part => part.HasTrueFamily), 0.9);
        table.Share(
            "Their dimensions within two standard errors",
            parts.Where(part => part.IsExact && part.HasTrueFamily).SelectMany(part => part.Deviations).Select(errors => errors <= 2),
            0.9
        );
        table.Share("Dents that are kept", parts.Where(part => part.Undented is not null).Select(part => part.KeepsDent), 1);
        table.Share("Walls within 1.5 times the free curve's area error", parts.Select(part => !(part.Trial.AgainstFree > 1.5)), 1);
        table.Share("Not usable yet wrong", parts.Select(part => !(part.Trial.IsWrong && part.Trial.Result.IsUsable)), 1);
    }
}
