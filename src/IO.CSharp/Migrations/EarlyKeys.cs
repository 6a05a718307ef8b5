using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>
/// The keys under which releases up to 0.4.0 stored checkpoints and experiment cases. A setting that they did not have stays in the text,
/// so that nothing of theirs is taken for work that has it.
/// </summary>
internal static class EarlyKeys
{
    /// <summary>The last names in a background's paths that those releases had.</summary>
    private const string OfBackground =
        "background polarisation backgroundLoss backgroundSpeed backgroundDensity unitOfLength model parameters knots fit ground level "
        + "known hostBody x y aim directivity squaredAperture phaseCentre arePoints fitted places moves";

    public static string Of(InversionOptions options)
    {
        var background = options.Background ?? new();
        (string Name, object? Value)[] spelled =
        [
            ("InitialShape", options.InitialShape is { } shape ? Hash(MemoryMarshal.AsBytes(shape.Series.AsSpan()))[..16] : null),
            ("InitialScene", options.InitialScene is { } scene ? Hash(scene) : null),
            ("Region", options.Region is { Low: var low, High: var high } ? (FormattableString)$"{low.X}:{high.X},{low.Y}:{high.Y}" : null),
            ("Polarisation", background.Polarisation == Polarisation.Scalar ? null : background.Polarisation),
            ("BackgroundLoss", background.LossTangent == 0 ? null : background.LossTangent),
            (
                "Background",
                background.Material is { } medium
                    ? Hash(new Scene([], [], new() { Material = medium, IsFitted = background.IsFitted }))
                    : null
            ),
            ("Surroundings", Numbers(background) is [_, ..] numbers ? Hash([.. Counted(" "), .. Counted(numbers)]) : null),
            ("Aim", (object?)background.Antennas.Aim ?? background.Antennas.Focus),
        ];
        return RecordKey.Join([
            .. from entry in spelled where entry.Value is not null select (entry.Name, FormattableString.Invariant($"{entry.Value}")),
            .. from change in RecordKey.Changes(options with { InitialShape = null, InitialScene = null, Region = null })
            let name = change.Name.Split('.')[^1]
            where !(change.Name.StartsWith("background", StringComparison.Ordinal) && OfBackground.Split(' ').Contains(name))
            select (char.ToUpperInvariant(name[0]) + name[1..], change.Value),
        ]);
    }

    /// <summary>Its numbers, like a layout's, are in the current culture: release 0.1.0 wrote them in the machine's.</summary>
    public static string Of(Material material) =>
        $"{material.Model} {string.Join(' ', material.Values.Select(entry => $"{entry.Key} {entry.Value}"))}"
        + MaterialEntry.Rows(material)?.ToJsonString();

    public static string Of(Layout layout) =>
        $"Layout {{ Directions = {layout.Directions}, Receivers = {layout.Receivers}, Radius = {layout.Radius}, "
        + $"Aperture = {layout.Aperture}, ApertureAngle = {layout.ApertureAngle} }}"
        + string.Concat(
            RecordKey
                .Changes(layout)
                .Where(own => own.Name is not ("directions" or "receivers" or "radius" or "aperture" or "apertureAngle"))
        );

    private static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..32];

    private static string Hash(Scene scene)
    {
        var background = scene.Background;
        return Hash([
            .. Counted($" {background.Polarisation}"),
            .. scene.All.SelectMany(
                IEnumerable<byte> (body, index) =>
                    [
                        .. Counted(body.Model.Name + body.Shape.Primitive?.Family.Name + body.Shape.Primitive?.Parameters.Length),
                        .. Counted(body.Shape.Series),
                        .. Counted([background.LossTangent, scene.Parents[index] ?? -1, .. body.Material.Parameters, .. body.Model.Knots]),
                    ]
            ),
            .. background.Material is { } medium
                ? Counted($"{medium.Model} {background.IsFitted}").Concat(Counted([.. medium.Parameters, .. medium.Model.Knots]))
                : [],
            .. scene.Models.Any(model => model.NeedsUnits) ? Counted([background.Speed ?? 0, background.UnitOfLength ?? 1]) : [],
            .. Numbers(background) is [_, ..] numbers ? Counted(numbers) : [],
        ]);
    }

    private static byte[] Counted(string text) => Counted(Encoding.UTF8.GetBytes(text));

    private static byte[] Counted<T>(T[] values)
        where T : struct => [.. BitConverter.GetBytes(values.Length), .. MemoryMarshal.AsBytes(values.AsSpan())];

    /// <summary>Those of the ground, the known bodies and the antennas.</summary>
    private static double[] Numbers(Background background)
    {
        static double[] Parts(Complex[] values) => MemoryMarshal.Cast<Complex, double>(values).ToArray();
        static double[] Filling(Material? material, bool isFitted, int held = 0) =>
            material is { Model: var model, Parameters: var values }
                ? [isFitted ? values.Length - held : 0, .. model.Name.Select(letter => (double)letter), .. values, .. model.Knots]
                : [];
        var (ground, antennas) = (background.Ground, background.Antennas);
        double[] ofMedia =

            [
                ground?.Level ?? double.NaN,
                background.HostBody ?? -1,
                .. background.Known.SelectMany(body => Parts(body.Shape.Series)),
                .. Filling(background.Material, background.IsFitted, background.Material?.Model is FluidModel { HasDensity: true } ? 1 : 0),
                .. Filling(ground?.Material, ground?.IsFitted == true),
                .. background.Known.SelectMany(body => Filling(body.Material, body.IsFitted)),
            ],
            ofAntennas =

            [
                (int)antennas.Fitted,
                antennas.ArePoints ? 1 : 0,
                antennas.PhaseCentre,
                antennas.Directivity,
                antennas.SquaredAperture,
                antennas.Aim ?? double.NaN,
                .. Parts([antennas.Focus?.AsComplex ?? 0, .. antennas.Places, .. antennas.Moves]),
            ];
        return [.. background.IsOpen ? [] : ofMedia, .. antennas.AreIdeal ? [] : ofAntennas];
    }
}
