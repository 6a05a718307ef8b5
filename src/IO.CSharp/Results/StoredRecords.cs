using System.Text.Json;
using System.Text.Json.Serialization;

namespace Echoform;

/// <summary>A checkpoint's first block.</summary>
internal sealed record StoredHead(string DataHash, string Options, string? Build, StoredFit[]? Start);

/// <summary>One of a step's fits, or null for one that could not be made.</summary>
internal sealed record StoredEntry(string Key, StoredFit? Fit);

/// <summary>A fit's data, under names that stay when the search's own change.</summary>
internal sealed record StoredFit(
    Scene Scene,
    Calibration Calibration,
    int Detail,
    int[] Window,
    double[] Residuals,
    double[] Misfits,
    int Iterations,
    StopReason Stop,
    double[] Carried
)
{
    public static StoredFit Of(Fit fit) =>
        new(fit.Scene, fit.Calibration, (int)fit.Detail, fit.Window, fit.Residuals, fit.Misfits, fit.Iterations, fit.Stop, fit.Carried);

    public Fit Build() => new(Scene, Calibration, Window, Residuals, Misfits, Iterations, Stop, Carried) { Detail = (Detail)Detail };
}

/// <summary>The records that checkpoints and keys are made of, besides the parts.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata, UseStringEnumConverter = true)]
[JsonSerializable(typeof(StoredHead))]
[JsonSerializable(typeof(StoredEntry[]))]
[JsonSerializable(typeof(InversionOptions))]
[JsonSerializable(typeof(Layout))]
internal sealed partial class StoredRecords : JsonSerializerContext
{
    /// <summary>Writing needs no catalogue.</summary>
    public static JsonSerializerOptions Writing => field ??= Reading(Catalogue.BuiltIn);

    public static JsonSerializerOptions Reading(Catalogue catalogue) => Records.Options(catalogue, Default);
}
