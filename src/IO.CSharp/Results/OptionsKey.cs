using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Echoform;

/// <summary>
/// The options that affect a result and differ from their defaults, as text. Checkpoints and experiment cases are stored under it, so
/// the names and defaults here never change, and a new option adds a line that is silent at its default.
/// </summary>
internal static class OptionsKey
{
    public static string Of(InversionOptions options)
    {
        var paper = options.Paper;
        (string Name, object? Value, object? Default)[] entries =
        [
            ("Model", options.Model?.Name, null),
            ("Method", options.Method, Method.Joint),
            ("MaximumWavenumber", options.MaximumWavenumber, double.PositiveInfinity),
            (
                "InitialShape",
                options.InitialShape is { } shape
                    ? Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(shape.Series.AsSpan())))[..16]
                    : null,
                null
            ),
            ("Noise", options.Noise, null),
            ("Iterations", paper.Iterations, 40),
            ("ImpedanceSteps", paper.ImpedanceSteps, 1),
            ("ResidualTolerance", paper.ResidualTolerance, 1e-4),
            ("ShapeStagnation", paper.ShapeStagnation, 1e-4),
            ("ImpedanceStagnation", paper.ImpedanceStagnation, 1e-4),
            ("ResidualStagnation", paper.ResidualStagnation, 1e-4),
            ("Filtrations", paper.Filtrations, 3),
            ("StepDivisor", paper.StepDivisor, 8.0),
            ("FilterWidth", paper.FilterWidth, 0.1),
            ("AuthorsFilter", paper.AuthorsFilter, false),
            ("ModesPerWavenumber", paper.ModesPerWavenumber, null),
            ("CurvatureEnergyShare", paper.CurvatureEnergyShare, 0.9),
            ("NodesPerWavelength", paper.NodesPerWavelength, 10.0),
            ("MinimumNodes", paper.MinimumNodes, 300),
            ("ConstantFirst", paper.ConstantFirst, false),
            ("UniformCurvatureCondition", paper.UniformCurvatureCondition, 1e3),
            ("MinimumWavenumber", options.MinimumWavenumber, 0.0),
            ("Bodies", options.Bodies, null),
            ("Calibration", options.Calibration, Calibration.Auto),
            ("Polarisation", options.Background?.Polarisation ?? Polarisation.Scalar, Polarisation.Scalar),
            ("BackgroundLoss", options.Background?.LossTangent ?? 0, 0.0),
            (
                "Background",
                options.Background is { Material: not null } medium
                    ? Journal.Key("", new Scene([], [], new() { Material = medium.Material, IsFitted = medium.IsFitted }))
                    : null,
                null
            ),
            ("Surroundings", options.Background?.Signature() is [_, ..] signature ? Journal.Key("", null, signature) : null, null),
            ("Aim", (object?)options.Background?.Antennas.Aim ?? options.Background?.Antennas.Focus, null),
            ("FittedAntennas", options.FittedAntennas, null),
            ("InitialScene", options.InitialScene is { } scene ? Journal.Key("", scene) : null, null),
            ("Walls", options.Walls, Walls.Auto),
            ("Region", options.Region?.ToString(), null),
        ];
        string[] changes =
        [
            .. entries
                .Where(entry => !Equals(entry.Value, entry.Default))
                .Select(entry => FormattableString.Invariant($"{entry.Name} = {entry.Value}")),
        ];
        return changes.Length > 0 ? string.Join(", ", changes.Order(StringComparer.Ordinal)) : "the defaults";
    }
}
