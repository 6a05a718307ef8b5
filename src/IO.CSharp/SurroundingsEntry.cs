using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>The background, the ground and the antennas of a scene file, where it states them in other words than their records.</summary>
internal static class SurroundingsEntry
{
    /// <param name="root">The file's outermost object, which is closed.</param>
    /// <param name="speed">What δ is divided by.</param>
    /// <param name="catalogue">The models that may be named.</param>
    public static Background Read(Entry root, double speed, Catalogue catalogue)
    {
        var (medium, ground, antennas) = (root.Object("background"), root.Object("ground"), root.Object("antennas"));
        JsonNode?[] polarisations = [root["polarisation"], root["polarization"]];
        root.Close<Background>();
        var (filling, isFitted) = (medium is null ? null : new MaterialEntry(medium), medium?.Flag("fit") ?? false);
        medium?.Close();
        var background = root.Fill(
            new Background
            {
                Material = InvalidInputException.Blame("The background", () => filling?.Read(speed, catalogue)),
                IsFitted = isFitted,
                Ground = ground is null ? null : ReadGround(ground, speed, catalogue),
                Antennas = antennas is null ? new() : InvalidInputException.Blame("The antennas", () => ReadAntennas(antennas)),
                Polarisation = polarisations
                    .OfType<JsonNode>()
                    .Select(node => Entry.Text(node)?.Trim().ToLowerInvariant())
                    .Distinct()
                    .ToArray() switch
                {
                    [] or ["scalar"] => Polarisation.Scalar,
                    ["tm"] => Polarisation.TM,
                    ["te"] => Polarisation.TE,
                    _ => throw new InvalidInputException("\"polarisation\" must be tm or te, and stand once."),
                },
            }
        );
        background.Validate();
        return background;
    }

    public static (string, JsonNode?)[] Of(Antennas antennas) =>
        [
            (
                "fitted",
                new JsonArray([.. antennas.FittedTraits.Select(trait => (JsonNode)JsonNamingPolicy.KebabCaseLower.ConvertName($"{trait}"))])
            ),
            ("aim", antennas.Focus is { } focus ? new JsonArray(focus.X, focus.Y) : double.RadiansToDegrees(antennas.Aim ?? 0)),
            .. Entry.Of(antennas),
            ("aperture", antennas.Aperture),
            ("spreading", antennas.ArePoints ? "point" : "line"),
            (
                "positions",
                new JsonArray([.. antennas.Positions.Select(own => new JsonArray(own.Stated.X, own.Stated.Y, own.Actual.X, own.Actual.Y))])
            ),
        ];

    private static Ground ReadGround(Entry entry, double speed, Catalogue catalogue)
    {
        var soil = new MaterialEntry(entry);
        entry.Close<Ground>();
        return entry["level"] is null
            ? throw new InvalidInputException("The ground needs its \"level\", the y of its surface.")
            : entry.Fill(
                new Ground
                {
                    Material = soil.IsAbsent ? null : InvalidInputException.Blame("The ground", () => soil.Read(speed, catalogue)),
                }
            );
    }

    private static Antennas ReadAntennas(Entry entry)
    {
        var (aim, spreading, positions) = (entry["aim"], entry["spreading"], entry["positions"]);
        var (aperture, beamWidth) = (entry.Number("aperture"), entry.Number("beamWidth"));
        entry.Allow("fitted", "standardError", "usable");
        entry.Close<Antennas>();

        static double[] Numbers(JsonNode? node, string name, int count, string example) =>
            node is JsonArray list && list.Count == count
                ? [.. list.Select(number => Entry.Number(number, name))]
                : throw new InvalidInputException($"\"{name}\" must be {example}.");
        const string Rows = "a list of rows of the stated x and y and the true ones, such as [[0.1, 0, 0.102, 0.001]]";
        var antennas = entry.Fill(
            new Antennas
            {
                Aim = aim is JsonValue ? double.DegreesToRadians(Entry.Number(aim, "aim")) : null,
                Focus =
                    aim is not (null or JsonValue)
                    && Numbers(aim, "aim", 2, "an angle in degrees, or a point such as [0, 0]") is [var x, var y]
                        ? new(x, y)
                        : null,
                Aperture = aperture ?? 0,
                ArePoints = (spreading is null ? "line" : Entry.Text(spreading)?.ToLowerInvariant()) switch
                {
                    "line" => false,
                    "point" => true,
                    _ => throw new InvalidInputException("\"spreading\" must be line or point."),
                },
                Positions =
                [
                    .. (
                        positions is null ? [] : positions as JsonArray ?? throw new InvalidInputException($"\"positions\" must be {Rows}.")
                    )
                        .Select(row => Numbers(row, "positions", 4, Rows))
                        .Select(row => (new Point(row[0], row[1]), new Point(row[2], row[3]))),
                ],
            }
        );
        InvalidInputException.Require(
            beamWidth is null || !antennas.HasBeam,
            "\"beamWidth\"",
            "given with a directivity or an aperture",
            "given alone"
        );
        return beamWidth is { } width ? antennas.WithBeamWidth(width) : antennas;
    }
}
