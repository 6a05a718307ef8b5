namespace Echoform.Plane;

/// <summary>The models and the families that a stored name may stand for. Of two with one name, the earlier counts.</summary>
internal sealed record Catalogue(Model[] Models, Family[] Families)
{
    public static Catalogue BuiltIn { get; } = new(Model.All, Family.All);

    /// <summary>With further ones, such as a user's own.</summary>
    public Catalogue With(IEnumerable<Model> models, IEnumerable<Family> families) =>
        new([.. Models.Union(models)], [.. Families.Union(families)]);

    public Model? FindModel(string name) => Array.Find(Models, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>By its <see cref="Model.Fingerprint"/>, as records have it.</summary>
    public Model ModelNamed(string name) => Array.Find(Models, model => model.Fingerprint == name) ?? throw Unknown("model", name);

    public Family FamilyNamed(string name) =>
        Array.Find(Families, family => family.Fingerprint == name) ?? throw Unknown("family of walls", name);

    private static InvalidInputException Unknown(string kind, string name) =>
        new(
            $"The {kind} '{name}' is not known here, or its definition has changed. "
                + "Open the file with the program that defines it, and the same options."
        );
}
