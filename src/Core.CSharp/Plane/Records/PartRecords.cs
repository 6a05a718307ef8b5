namespace Echoform.Plane;

// Bodies, the background, the ground, known bodies and the antennas are their own records. These three parts hold code or caches.

/// <summary>A model's name and its parameters; for a table, its knots too.</summary>
internal sealed record MaterialRecord(string Model, double[] Parameters, double[]? Knots = null)
{
    public static MaterialRecord Of(Material material) =>
        new(material.Model.Fingerprint, material.Parameters, (material.Model as SpectrumModel)?.Knots);

    public Material Build(Catalogue catalogue) =>
        new(Knots is null ? catalogue.ModelNamed(Model) : SpectrumModel.For(Knots, Parameters), Parameters);
}

/// <summary>A free curve's series, or else a family's name and its parameters.</summary>
internal sealed record WallRecord(Complex[]? Series, string? Family = null, double[]? Parameters = null)
{
    public static WallRecord Of(Curve wall) =>
        wall.Primitive is { } own ? new(null, own.Family.Fingerprint, own.Parameters) : new(wall.Series);

    public Curve Build(Catalogue catalogue) =>
        Family is null ? new(Series!) : new Primitive(catalogue.FamilyNamed(Family), Parameters!).Build();
}

/// <summary>A scene with its nesting, which a search may have set against the geometry.</summary>
internal sealed record SceneRecord(Body[] Bodies, int?[] Parents, Background Background)
{
    public static SceneRecord Of(Scene scene) => new(scene.All, scene.Parents, scene.Background);

    public Scene Build() => new(Bodies, Parents, Background);
}
