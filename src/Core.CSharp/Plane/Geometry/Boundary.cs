using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Echoform.Plane;

/// <summary>A curve at nodes equispaced in its parameter, or graded to its corners, with the geometry that the quadratures need.</summary>
internal sealed class Boundary
{
    private double[]? arcFractions;
    private Complex[]? jerks;
    private ConcurrentDictionary<int, Boundary>? refined;

    public Boundary(Curve curve, int count)
        : this(curve, count, curve.Sides is { } sides ? new(sides, curve.Origin, count) : null) { }

    private Boundary(Curve curve, int count, Grading? grading)
    {
        (Curve, Count, Grading) = (curve, count, grading);
        Complex[] positions;
        if (grading is null)
        {
            (positions, Velocities) = (
                Fourier.Sample(curve.CentredSeries, count),
                Fourier.Sample(Fourier.Differentiate(curve.Series), count)
            );
        }
        else
        {
            var places = Enumerable.Range(0, count).Select(node => grading.At((double)node * grading.Firsts[^1] / count)).ToArray();
            (positions, Velocities) = (
                Array.ConvertAll(places, place => place.Position),
                Array.ConvertAll(places, place => place.Velocity)
            );
            Parameters = Array.ConvertAll(places, place => place.Parameter);
        }

        (X, Y, NormalX, NormalY) = (new double[count], new double[count], new double[count], new double[count]);
        (Speeds, Weights) = (new double[count], new double[count]);
        for (int node = 0; node < count; node++)
        {
            var velocity = Velocities[node];
            double speed = Speeds[node] = SpeedOf(velocity);
            (X[node], Y[node], Weights[node]) = (positions[node].Real, positions[node].Imaginary, speed * Step);
            (NormalX[node], NormalY[node]) = (velocity.Imaginary / speed, -velocity.Real / speed);
        }

        Length = Weights.Sum();
    }

    public Curve Curve { get; }

    public int Count { get; }

    /// <summary>Null for a smooth wall.</summary>
    public Grading? Grading { get; }

    /// <summary>The curve's own parameter at each node.</summary>
    public double[] Parameters
    {
        get => field ??= Fourier.Grid(Count);
        private init;
    }

    /// <summary>The parameter step between nodes.</summary>
    public double Step => 2 * Math.PI / Count;

    /// <summary>Coordinates relative to the curve's origin.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    public double[] NormalX { get; }

    public double[] NormalY { get; }

    public Complex[] Velocities { get; }

    /// <summary>Only the acceleration across a wall is ever needed, and a side has none.</summary>
    public Complex[] Accelerations =>
        field ??= Grading is null ? Fourier.Sample(Fourier.Differentiate(Fourier.Differentiate(Curve.Series)), Count) : new Complex[Count];

    public Complex[] Jerks =>
        jerks ??= Fourier.Sample(Fourier.Filter(Curve.Series, mode => new Complex(0, -(double)mode * mode * mode)), Count);

    public double[] Speeds { get; }

    /// <summary>The arc length Δ that each node stands for.</summary>
    public double[] Weights { get; }

    /// <summary>H, positive on a circle.</summary>
    public double[] Curvatures => field ??= Bends();

    public double Length { get; }

    /// <summary>Arc length from node 0, as a share of the whole.</summary>
    public double[] ArcFractions =>
        arcFractions ??= Grading is null
            ? Array.ConvertAll(Fourier.Integrate(Speeds), arc => arc / Length)
            : Array.ConvertAll(Parameters, parameter => parameter / (2 * Math.PI));

    /// <summary>The outward unit normal of a counter-clockwise curve.</summary>
    public static Complex NormalTo(Complex velocity) => 1 / SpeedOf(velocity) * new Complex(velocity.Imaginary, -velocity.Real);

    public static double SpeedOf(Complex velocity) => Math.Sqrt(velocity.Real * velocity.Real + velocity.Imaginary * velocity.Imaginary);

    /// <summary>A circle around several walls, about the middle of their bounding box.</summary>
    public static (Complex Centre, double Radius) Extent(Boundary[] walls)
    {
        double left = walls.Min(wall => wall.Curve.Origin.Real + wall.X.Min()),
            right = walls.Max(wall => wall.Curve.Origin.Real + wall.X.Max());
        double bottom = walls.Min(wall => wall.Curve.Origin.Imaginary + wall.Y.Min()),
            top = walls.Max(wall => wall.Curve.Origin.Imaginary + wall.Y.Max());
        var centre = new Complex(left + right, bottom + top) / 2;
        return (centre, walls.Max(wall => wall.RadiusAbout(centre)));
    }

    /// <summary>The same wall with some times as many nodes. All of a fit's frequencies ask for the same few.</summary>
    public Boundary Refined(int factor) =>
        (refined ??= new(concurrencyLevel: 1, capacity: 3)).GetOrAdd(factor, own => new(Curve, own * Count, Grading));

    /// <summary>
    /// The H of δL = ∮ Hh. A side that moves out by h grows at each corner by h tan(turn/2), which the node beside it stands for.
    /// </summary>
    public double Stretching(int node) =>
        Grading is not null && Math.Max(Array.IndexOf(Grading.Firsts, node), Array.IndexOf(Grading.Firsts, node + 1)) is >= 0 and var corner
            ? Math.Tan(Curve.Sides!.Turn(corner) / 2) / Weights[node]
            : Curvatures[node];

    public Complex Offset(int node) => new(X[node], Y[node]);

    public Complex Position(int node) => Curve.Origin + Offset(node);

    public Complex Normal(int node) => new(NormalX[node], NormalY[node]);

    /// <summary>The middle of the bounding box.</summary>
    public Complex Middle() => Curve.Origin + new Complex(X.Min() + X.Max(), Y.Min() + Y.Max()) / 2;

    public double RadiusAbout(Complex centre)
    {
        double radius = 0;
        for (int node = 0; node < Count; node++)
        {
            radius = Math.Max(radius, SpeedOf(Position(node) - centre));
        }

        return radius;
    }

    /// <summary>The node closest to a point that is given relative to the curve's origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NearestNode(Complex offset)
    {
        var (nearest, least, lanes, node) = (0, double.MaxValue, Vector<double>.Count, 0);
        Vector<double> leasts = new(least),
            nearests = default,
            nodes = Vector<double>.Indices;
        for (; node + lanes <= Count; node += lanes, nodes += new Vector<double>(lanes))
        {
            Vector<double> across = new Vector<double>(X, node) - new Vector<double>(offset.Real),
                up = new Vector<double>(Y, node) - new Vector<double>(offset.Imaginary);
            var squares = across * across + up * up;
            (nearests, leasts) = (
                Vector.ConditionalSelect(Vector.LessThan(squares, leasts), nodes, nearests),
                Vector.MinNative(squares, leasts)
            );
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            (nearest, least) = leasts[lane] < least ? ((int)nearests[lane], leasts[lane]) : (nearest, least);
        }

        for (; node < Count; node++)
        {
            double square = Statistic.Square(Offset(node) - offset);
            (nearest, least) = square < least ? (node, square) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>∂ₛ of each column of nodal values: spectrally, unless there are corners. The node count is even.</summary>
    public ComplexMatrix Differentiate(ComplexMatrix values) =>
        MatrixProduct.Multiply(Grading is null ? Spectral() : Differences(Grading.Firsts), values).ScaleRows(node => 1 / Speeds[node]);

    private double[] Bends()
    {
        var (bends, accelerations) = (new double[Count], Accelerations);
        for (int node = 0; node < Count; node++)
        {
            bends[node] =
                (NormalX[node] * accelerations[node].Real + NormalY[node] * accelerations[node].Imaginary) / -(Speeds[node] * Speeds[node]);
        }

        return bends;
    }

    /// <summary>Row i of a circulant matrix is its first row moved i places, so a stride of −1 spells it out without storing it.</summary>
    private RealMatrix Spectral()
    {
        double[] row = [0, .. Enumerable.Range(1, Count - 1).Select(gap => (gap % 2 == 0 ? -0.5 : 0.5) / Math.Tan(gap * Step / 2))];
        return new([.. row, .. row], Count, Count, Count, stride: -1);
    }

    /// <summary>
    /// A corner's error would ring along the whole wall, and be magnified where the speed is low. So central differences are used, whose
    /// reach p shrinks towards each corner: the node j steps on has the weight (−1)ʲ⁺¹ (p!)²/(jh (p − j)! (p + j)!).
    /// </summary>
    private RealMatrix Differences(int[] firsts)
    {
        var matrix = new RealMatrix(Count, Count);
        for (int node = 0; node < Count; node++)
        {
            int reach = Math.Clamp((int)firsts.Min(first => Math.Abs(node + 0.5 - first)), 2, 6);
            double share = -1;
            for (int gap = 1; gap <= reach; gap++)
            {
                share *= -(reach - gap + 1.0) / (reach + gap);
                (matrix[node, (node + gap) % Count], matrix[node, (node + Count - gap) % Count]) = (
                    share / (gap * Step),
                    -share / (gap * Step)
                );
            }
        }

        return matrix;
    }
}
