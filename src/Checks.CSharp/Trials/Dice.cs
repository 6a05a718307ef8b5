namespace Echoform;

/// <summary>Seeded draws for random problems.</summary>
internal sealed class Dice(int seed)
{
    // Neighbouring seeds give Random nearly the same first draws, so the seed is hashed.
    private readonly Random random = new(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))));

    public double Between(double low, double high) => low + (high - low) * random.NextDouble();

    /// <summary>Even in the logarithm.</summary>
    public double Spread(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public int Below(int count) => random.Next(count);

    public T Pick<T>(params T[] choices) => choices[Below(choices.Length)];

    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Turn().Real;

    public Complex Turn() => Complex.FromPolarCoordinates(1, Between(0, 2 * Math.PI));

    /// <summary>Four to seven corners within radius 1, convex or not. Each turns by 25° to 130°.</summary>
    public Curve Polygon()
    {
        while (true)
        {
            var (count, turn) = (4 + Below(4), Turn());
            var sides = new Sides([
                .. Fourier
                    .Grid(count)
                    .Select(angle => turn * Complex.FromPolarCoordinates(Between(0.45, 1), angle + Between(-1, 1) / count)),
            ]);
            if (sides.Indices.All(corner => double.RadiansToDegrees(Math.Abs(sides.Turn(corner))) is > 25 and < 130))
            {
                return PolygonFamily.Through(sides.Corners).Build();
            }
        }
    }

    /// <summary>An ellipse with a ripple, of about the given radius.</summary>
    public Curve Blob(Complex centre, double radius)
    {
        var (oval, ripple, lobes) = (Between(0, 0.2) * Turn(), Between(0, 0.1) * Turn(), 3 + Below(2));
        return Curve.Sample(
            t =>
                centre
                + Complex.FromPolarCoordinates(
                    radius
                        * (1 + (oval * Complex.FromPolarCoordinates(1, 2 * t) + ripple * Complex.FromPolarCoordinates(1, lobes * t)).Real),
                    t
                ),
            16
        );
    }
}
