namespace Echoform.Plane;

/// <summary>Scenes and bodies in plain words.</summary>
internal static class SceneText
{
    private static readonly string[] Numbers = ["two", "three", "four", "five", "six", "seven", "eight", "nine"];

    /// <summary>Such as "a dielectric disk with two metal bodies inside it, and a dielectric ellipse".</summary>
    public static string Of(Scene scene) => Within(scene, null);

    /// <summary>Such as "metal disk", "dielectric tube" or "hole".</summary>
    public static string OfBody(Scene scene, int body, bool withArticle = false) =>
        (withArticle ? "a " : "")
        + (
            scene.Parents[body] is { } parent && Tubes.HoleOf(scene, parent) == body
                ? "hole"
                : $"{OfMaterial(scene.All[body].Model, scene.Background)} "
                    + (Tubes.HoleOf(scene, body) is null ? scene.All[body].Shape.Primitive?.Family.Name ?? "body" : "tube")
        );

    /// <summary>Under electromagnetic waves, a perfect conductor is sound-soft in TM and sound-hard in TE.</summary>
    public static string OfMaterial(Model model, Background background) =>
        (model == Model.SoundSoft && background.Polarisation == Polarisation.TM)
        || (model == Model.SoundHard && background.Polarisation == Polarisation.TE)
            ? "metal"
            : model.Adjective;

    /// <summary>"A", "A and B", or "A, B and C".</summary>
    public static string List(IEnumerable<string> parts, string beforeLast = " and ")
    {
        string[] all = [.. parts];
        return all.Length < 2 ? string.Concat(all) : string.Join(", ", all[..^1]) + beforeLast + all[^1];
    }

    private static string Within(Scene scene, int? parent)
    {
        parent = parent is { } host ? Tubes.HoleOf(scene, host) ?? host : null;
        bool IsDeep(int body) => scene.ChildrenOf(Tubes.HoleOf(scene, body) ?? body).Any(child => scene.ChildrenOf(child).Length > 0);
        var kinds = scene
            .ChildrenOf(parent)
            .CountBy(body => (Name: OfBody(scene, body), Contents: Within(scene, body), IsDeep: IsDeep(body)))
            .ToArray();
        return List(
            kinds.Select(kind => Counted(kind.Value, kind.Key.Name) + Holding(kind.Value, kind.Key.Contents, kind.Key.IsDeep)),
            kinds.Any(kind => kind.Key.Contents.Length > 0) ? ", and " : " and "
        );
    }

    private static string Counted(int count, string name)
    {
        string plural = name.EndsWith('y') ? name[..^1] + "ies" : name + "s";
        return count == 1 ? $"a {name}" : $"{Numbers.ElementAtOrDefault(count - 2) ?? $"{count}"} {plural}";
    }

    /// <summary>Contents that have contents of their own end in "inside it" already.</summary>
    private static string Holding(int count, string contents, bool isDeep) =>
        contents.Length == 0 ? ""
        : isDeep ? $" that {(count == 1 ? "holds" : "each hold")} {contents}"
        : $" with {contents} inside {(count == 1 ? "it" : "each")}";
}
