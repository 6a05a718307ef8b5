namespace Echoform;

/// <summary>A region's wavenumber and its flux weight a, or a derivative of them. Across a wall u and q = a ∂ₙu are continuous.</summary>
internal readonly record struct Medium(Complex Wavenumber, Complex Contrast);

/// <summary>What a material does to the field on its wall, at one wavenumber of the lossless background.</summary>
internal abstract class BoundaryCondition(double wavenumber)
{
    public double Wavenumber => wavenumber;

    /// <summary>The inside of a penetrable body.</summary>
    public virtual Medium? Interior => null;

    public int UnknownsPerNode => Interior is null ? 1 : 2;
}

/// <summary>u = 0 on the wall.</summary>
internal sealed class SoundSoftCondition(double wavenumber) : BoundaryCondition(wavenumber);

/// <summary>The wave enters a medium. The derivatives are the medium's, one for each parameter.</summary>
internal sealed class TransmissionCondition(double wavenumber, Medium medium, Medium[] derivatives) : BoundaryCondition(wavenumber)
{
    public override Medium? Interior => medium;

    public Medium[] Derivatives => derivatives;
}
