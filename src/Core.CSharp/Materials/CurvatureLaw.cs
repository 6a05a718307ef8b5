namespace Echoform.Materials;

/// <summary>The impedance Constant + Slope × H, or a derivative of one.</summary>
internal readonly record struct CurvatureLaw(Complex Constant, Complex Slope)
{
    public Complex At(double curvature) => Constant + Slope * curvature;
}
