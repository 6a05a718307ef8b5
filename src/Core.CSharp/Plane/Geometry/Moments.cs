namespace Echoform.Plane;

/// <summary>The centroid of the area inside a wall, the direction of its long axis, and its standard deviations along and across.</summary>
internal readonly record struct Moments(Complex Centroid, double Angle, double Along, double Across)
{
    /// <summary>Over the area, a polynomial f of degree d in x and y has the integral ∮ f (x·n) ds/(d + 2).</summary>
    public static Moments Of(Curve wall)
    {
        var nodes = wall.Fine;
        Complex Integral(int degree, Func<Complex, Complex> term) =>
            nodes
                .Weights.Select((weight, node) => term(nodes.Offset(node)) * (nodes.Offset(node) / nodes.Normal(node)).Real * weight)
                .Aggregate(Complex.Add) / (degree + 2);
        double area = Integral(0, _ => 1).Real;
        Complex mean = Integral(1, z => z) / area,
            skew = Integral(2, z => z * z) / area - mean * mean;
        double spread = Integral(2, z => Statistic.Square(z)).Real / area - Statistic.Square(mean);
        return new(wall.Origin + mean, skew.Phase / 2, Math.Sqrt((spread + skew.Magnitude) / 2), Math.Sqrt((spread - skew.Magnitude) / 2));
    }

    /// <summary>The standard deviation in any direction.</summary>
    public double Deviation(double direction) => double.Hypot(Along * Math.Cos(direction - Angle), Across * Math.Sin(direction - Angle));
}
