namespace Echoform.Plane;

/// <summary>A material as a part.</summary>
/// <param name="Owner">What it fills, as results name it: a body's number, or a part of the surroundings.</param>
/// <param name="Material">Its present values.</param>
/// <param name="Background">What they are relative to.</param>
internal sealed record MaterialPart(string Owner, Material Material, Background Background) : ValuePart
{
    /// <summary>How many of its leading parameters are varied; 0 if it is given.</summary>
    public int Count { get; init; } = Material.Parameters.Length;

    public bool IsOfSurroundings { get; init; }

    public override string Kind => IsOfSurroundings ? Owner : "material";

    public override double[] Values => Material.Parameters[..Count];

    public override IEnumerable<string> Names => Material.Model.ParameterNames(Material.Parameters).Take(Count).Select(Qualified);

    public override IEnumerable<(string Name, double Value)> Quantities =>
        Material.Described.Select(own => (Qualified(own.Name), own.Value));

    public override ValuePart With(double[] values) => this with { Material = Material.With([.. values, .. Material.Parameters[Count..]]) };

    public override ParameterRange[] Ranges(Resolution resolution) =>
        Material.Model.Ranges(Material.Parameters, Background.At(resolution.Lowest))[..Count];

    public override bool IsVaried(Effort effort) => IsOfSurroundings ? effort.MovesSurroundings : effort.MovesMaterial;

    private string Qualified(string name) => $"{Owner}.{name}";
}
