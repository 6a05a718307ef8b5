namespace Echoform.Materials;

/// <summary>A solid's compressional and shear wavenumbers and its density, or the derivatives of their logarithms.</summary>
internal readonly record struct Solid(Complex Compressional, Complex Shear, Complex Density)
{
    /// <summary>The medium of the compressional wave.</summary>
    public Medium Bulk => new(Compressional, 1 / Density);
}
