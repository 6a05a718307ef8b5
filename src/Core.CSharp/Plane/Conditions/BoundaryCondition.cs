namespace Echoform.Plane;

/// <summary>
/// What a material does to the field on its wall, at one wavenumber of the lossless background: its unknowns, any equations of its own,
/// and its terms in the derivatives. The solver adds the equations of the regions on either side.
/// </summary>
internal abstract class BoundaryCondition(double wavenumber)
{
    public double Wavenumber => wavenumber;

    /// <summary>The inside of a penetrable body, in which others may lie.</summary>
    public virtual Medium? Interior => null;

    /// <summary>The medium of the wave that enters: in a solid, the compressional one.</summary>
    public virtual Medium? Bulk => Interior;

    /// <summary>Of any wave inside, which the nodes must resolve.</summary>
    public virtual double LargestWavenumber => Bulk?.Wavenumber.Magnitude ?? 0;

    public virtual int UnknownsPerNode => 1;

    /// <summary>The equations at each node that the regions give. The rest are the wall's own.</summary>
    public int RegionEquations => Interior is null ? 1 : 2;

    /// <summary>Whether its equations keep their digits in single precision.</summary>
    public virtual bool IsWellConditioned => true;

    /// <summary>The condition that a material sets on a wall in the plane.</summary>
    public static BoundaryCondition Of(Material material, Wave wave) =>
        material.Model.BehaviourAt(wave, material.Parameters) switch
        {
            Behaviour.Fluid(var medium, var changes) => new TransmissionCondition(wave.Wavenumber, medium, changes),
            Behaviour.Elastic(var solid, var changes) => new ElasticCondition(wave.Wavenumber, solid, changes),
            Behaviour.CurvatureImpedance(var law, var changes) => new CurvatureImpedanceCondition(wave, law, changes),
            Behaviour.FourierImpedance(var coefficients) => new FourierImpedanceCondition(wave, coefficients),
            GeneralisedImpedance law => new GeneralisedImpedanceCondition(wave, law),
            Behaviour.SoundSoft => new SoundSoftCondition(wave.Wavenumber),
            var other => throw new NotSupportedException($"The plane has no condition for {other}."),
        };

    /// <summary>The most that a model's condition has, at any frequency and for any values.</summary>
    public static int UnknownsPerNodeOf(Model model) =>
        model.IsSolid ? 3
        : model.IsPenetrable || model is DefinedImpedance ? 2
        : 1;

    public abstract WallUnknowns UnknownsOn(Boundary nodes);

    /// <summary>Fills the rows of the wall's own equations, whose columns are its own unknowns. Their right-hand sides are 0.</summary>
    public virtual void FillOwnEquations(Boundary nodes, ZetaRule rule, ComplexMatrix rows) { }

    /// <summary>A trace beyond u, ∂ₛu and q, nodes × fields. Null if the wall has no such trace.</summary>
    public virtual ComplexMatrix? OwnTrace(Trace trace, Boundary nodes, CauchyData fields) => null;

    /// <summary>The values and fluxes, on the inner side of the wall, of the scalar field that is shown inside.</summary>
    public virtual CauchyData Inside(Boundary nodes, CauchyData fields) => fields;

    /// <summary>The changes that the shape's moves bring, which add up.</summary>
    public abstract IEnumerable<ShapeChange> WithShape(Boundary nodes, Medium outside, ShapeBasis basis);

    /// <summary>The changes for the material's parameters, in their order.</summary>
    public virtual IEnumerable<MaterialChange> WithMaterial(Boundary nodes) => [];
}
