namespace Echoform.Materials;

/// <summary>A region's wavenumber and its flux weight a, or a derivative of them. Across a wall u and q = a ∂ₙu are continuous.</summary>
internal readonly record struct Medium(Complex Wavenumber, Complex Contrast);
