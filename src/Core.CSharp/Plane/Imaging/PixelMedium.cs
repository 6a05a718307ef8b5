namespace Echoform.Plane;

/// <summary>
/// A medium that is constant on each cell of a grid, in ∇·(a∇u) + k²bu = 0, with a = b = 1 in the background. In acoustics a is one
/// over the density and b the compressibility. In TM b is the permittivity; in TE a is one over it.
/// </summary>
/// <param name="Grid">The cells' centres.</param>
/// <param name="Contrasts">b − 1 for each cell, and then log a for each.</param>
internal sealed record PixelMedium(SquareGrid Grid, Complex[] Contrasts)
{
    public int Cells => Grid.Side * Grid.Side;

    /// <summary>A scene at one wavenumber. A body that no wave enters gets a medium in which none runs.</summary>
    public static PixelMedium Of(Scene scene, SquareGrid grid, double wavenumber)
    {
        var outside = scene.Background.Wavenumber(wavenumber);
        Medium[] media = Array.ConvertAll(Array.ConvertAll(grid.Points, point => scene.BodyAt(point)), body =>
            body is not { } index || scene.All[index].Model.HasBulk
                ? scene.MediumIn(body, wavenumber)
                : new(3 * Complex.ImaginaryOne * outside, 1)
        );
        return new(
            grid,
            [
                .. media.Select(own => own.Contrast * Complex.Pow(own.Wavenumber / outside, 2) - 1),
                .. media.Select(own => Complex.Log(own.Contrast)),
            ]
        );
    }

    /// <summary>The medium of given contrasts, where the background's wavenumber is k: k₁ = k√(b/a).</summary>
    public static Medium MediumOf(Complex contrast, Complex logWeight, Complex wavenumber) =>
        new(wavenumber * Complex.Sqrt((1 + contrast) * Complex.Exp(-logWeight)), Complex.Exp(logWeight));

    public Medium MediumIn(int cell, Complex wavenumber) => MediumOf(Contrasts[cell], Contrasts[Cells + cell], wavenumber);

    /// <summary>The same medium on another grid, by bilinear interpolation.</summary>
    public PixelMedium On(SquareGrid grid) =>
        grid == Grid
            ? this
            : new(grid, [.. Grid.Interpolate(Contrasts[..Cells], grid.Points), .. Grid.Interpolate(Contrasts[Cells..], grid.Points)]);
}
