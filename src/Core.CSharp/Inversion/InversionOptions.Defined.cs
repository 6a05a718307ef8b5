namespace Echoform;

// The models and the families that users define.
public sealed partial record InversionOptions
{
    /// <summary>
    /// Models of your own, for the data to choose from beside the built-in ones. A law is tried for each penetrable body, and an impedance
    /// for a lone body.
    /// </summary>
    public IReadOnlyList<Model> FurtherModels { get; init; } = [];

    /// <summary>A family of your own that every wall is of, in place of <see cref="Walls"/>.</summary>
    public Family? Family { get; init; }

    /// <summary>Families of your own, for <see cref="Walls.Auto"/> to choose from. Those of a start need no listing.</summary>
    public IReadOnlyList<Family> FurtherFamilies { get; init; } = [];

    /// <summary>Every model of the user's own that these options mention.</summary>
    internal Model[] DefinedModels =>
        [
            .. FurtherModels
                .Append(Model)
                .Concat(InitialScene?.Models ?? [])
                .Concat(Background?.Models ?? [])
                .OfType<Model>()
                .Where(own => own.Definition is not null)
                .Distinct(),
        ];

    /// <summary>The same for the families, with those of the known bodies.</summary>
    internal Family[] DefinedFamilies =>
        [
            .. CandidateFamilies
                .Append(Family)
                .OfType<Family>()
                .Union(FamiliesOf((Background ?? InitialScene?.Background)?.Known.Select(body => body.Shape) ?? [])),
        ];

    /// <summary>The families that a wall may end in, simplest first.</summary>
    internal Family[] Families =>
        Family is not null ? [Family]
        : Walls == Walls.Auto ? [.. Family.All, .. CandidateFamilies]
        : Array.FindAll(Family.All, family => family.Name.Equals($"{Walls}", StringComparison.OrdinalIgnoreCase));

    private IEnumerable<Family> CandidateFamilies =>
        FurtherFamilies.Union(FamiliesOf(InitialScene?.All.Select(body => body.Shape) ?? [InitialShape]));

    private static IEnumerable<Family> FamiliesOf(IEnumerable<Curve?> walls) =>
        walls.Select(wall => wall?.Primitive?.Family).OfType<DefinedFamily>();

    private void ValidateDefinitions()
    {
        string? Repeated(IEnumerable<string> names) => names.CountBy(name => name).FirstOrDefault(own => own.Value > 1).Key;
        string? complaint =
            FurtherModels.FirstOrDefault(own => own.Definition is null) is { } builtIn
                ? $"The {builtIn} model is built in, and further models are those that you define. Leave it out, or name it as the model."
            : FurtherModels.Count > 0 && (Model is not null || InitialScene is not null || Method == Method.Paper)
                ? "A named model, a starting scene and the paper's method each fix the models. Leave out the further ones."
            : Family is not null && Walls != Walls.Auto ? "A named family fixes the walls. Leave out the kind of walls."
            : FurtherFamilies.Count > 0 && (Family is not null || Walls != Walls.Auto || Method == Method.Paper)
                ? "A named family, a kind of walls and the paper's method each fix the walls. Leave out the further families."
            : (Repeated(DefinedModels.Select(own => own.Name)) ?? Repeated(DefinedFamilies.Select(own => own.Name))) is { } name
                ? $"Two definitions have the name {name}, and results could not tell them apart. Define it once, or rename one."
            : DefinedFamilies
                .SelectMany(family => family.Definition?.Parameters ?? [])
                .Select(own => own.Name)
                .Intersect(DefinedModels.Concat(Model.All).SelectMany(model => model.Describe(model.Typical)).Select(own => own.Name))
                .FirstOrDefault()
                is { } shared
                ? $"A family and a model both have a value named {shared}, and results could not tell them apart. Rename one."
            : null;
        if (complaint is not null)
        {
            throw new InvalidInputException(complaint);
        }
    }
}
