namespace Echoform;

/// <summary>Changes of λ at the nodes: a profile times each column of a real basis, or the profile alone if there is none.</summary>
internal readonly record struct ImpedanceChange(Func<int, Complex> Profile, RealMatrix? Basis = null);

/// <summary>q = −ikλu on the wall. A subclass says what λ is, and how it moves with the curve and its parameters.</summary>
internal abstract class ImpedanceCondition(double wavenumber) : BoundaryCondition(wavenumber)
{
    /// <summary>λ at the nodes.</summary>
    public abstract Complex[] Impedance(Boundary boundary);

    /// <summary>The changes for the material's parameters, in their order.</summary>
    public abstract IEnumerable<ImpedanceChange> WithMaterial(Boundary boundary);

    /// <summary>The change that each of the shape's moves brings, if any.</summary>
    public abstract ImpedanceChange? WithShape(Boundary boundary, ShapeBasis basis);

    /// <summary>q/u at the nodes, in one row.</summary>
    public ComplexMatrix FluxRatio(Boundary boundary)
    {
        var impedance = Impedance(boundary);
        return ComplexMatrix.FromRow(boundary.Count, node => new Complex(0, -Wavenumber) * impedance[node]);
    }
}
