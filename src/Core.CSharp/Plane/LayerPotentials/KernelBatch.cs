using System.Runtime.CompilerServices;

namespace Echoform.Plane;

/// <summary>
/// The Helmholtz kernels between one target x and many sources y. The caller sets the pairs, fills <see cref="Order0"/> and
/// <see cref="Order1"/> with Hankel values (corrected, if its quadrature says so), and evaluates. One batch serves one thread.
/// </summary>
internal sealed class KernelBatch(int count)
{
    // Rows: the distance r, n(x)·d and n(y)·d for d = (x − y)/r, n(x)·n(y), and the quadrature weight.
    private const int Distance = 0,
        TargetCosine = 1,
        SourceCosine = 2,
        NormalsCosine = 3,
        Weight = 4;

    private readonly RealMatrix pairs = new(5, LayerRow.PaddedLength(count));
    private readonly ComplexMatrix cylinder = new(2, LayerRow.PaddedLength(count));

    public Span<double> Distances => pairs.Row(Distance)[..count];

    public Span<double> Weights => pairs.Row(Weight)[..count];

    public ComplexSpan Order0 => cylinder.Row(0)[..count];

    public ComplexSpan Order1 => cylinder.Row(1)[..count];

    /// <param name="index">Which source.</param>
    /// <param name="separation">x − y.</param>
    /// <param name="targetNormal">n(x), or 0 off the boundary.</param>
    /// <param name="sourceNormal">n(y).</param>
    /// <param name="weight">The source's quadrature weight.</param>
    public void SetPair(int index, Complex separation, Complex targetNormal, Complex sourceNormal, double weight)
    {
        static double Dot(Complex left, Complex right) => left.Real * right.Real + left.Imaginary * right.Imaginary;
        double distance = pairs[Distance, index] = Boundary.SpeedOf(separation);
        pairs[TargetCosine, index] = Dot(targetNormal, separation) / distance;
        pairs[SourceCosine, index] = Dot(sourceNormal, separation) / distance;
        pairs[NormalsCosine, index] = Dot(targetNormal, sourceNormal);
        pairs[Weight, index] = weight;
    }

    /// <summary><see cref="SetPair"/> for every node of a boundary. The target is relative to the curve's origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetPairs(Boundary boundary, Complex target, Complex targetNormal)
    {
        int node = 0;
        for (; node + Vector<double>.Count <= count; node += Vector<double>.Count)
        {
            var dx = new Vector<double>(target.Real) - new Vector<double>(boundary.X, node);
            var dy = new Vector<double>(target.Imaginary) - new Vector<double>(boundary.Y, node);
            Vector<double> normalX = new(boundary.NormalX, node),
                normalY = new(boundary.NormalY, node);
            var distance = Vector.SquareRoot(dx * dx + dy * dy);
            var inverse = Vector<double>.One / distance;
            distance.StoreUnsafe(ref pairs[Distance, node]);
            ((targetNormal.Real * dx + targetNormal.Imaginary * dy) * inverse).StoreUnsafe(ref pairs[TargetCosine, node]);
            ((normalX * dx + normalY * dy) * inverse).StoreUnsafe(ref pairs[SourceCosine, node]);
            (targetNormal.Real * normalX + targetNormal.Imaginary * normalY).StoreUnsafe(ref pairs[NormalsCosine, node]);
            new Vector<double>(boundary.Weights, node).StoreUnsafe(ref pairs[Weight, node]);
        }

        for (; node < count; node++)
        {
            SetPair(node, target - boundary.Offset(node), targetNormal, boundary.Normal(node), boundary.Weights[node]);
        }
    }

    /// <summary>
    /// With a = n(x)·d and b = n(y)·d: G = (i/4)H₀, ∂G/∂n(y) = (ik/4)H₁b, ∂G/∂n(x) = −(ik/4)H₁a,
    /// and ∂²G/∂n(x)∂n(y) = (ik/4)H₁(n(x)·n(y) − 2ab)/r + k²G ab.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(Complex wavenumber, LayerRow row)
    {
        ComplexVector quarter = new(new Complex(0, 0.25)),
            slope = new(new Complex(0, 0.25) * wavenumber),
            square = new(wavenumber * wavenumber);
        ComplexSpan order0 = cylinder.Row(0),
            order1 = cylinder.Row(1);
        ComplexSpan single = row.Padded(0),
            dipole = row.Padded(1),
            adjoint = row.Padded(2),
            hypersingular = row.Padded(3);
        for (int index = 0; index < count; index += Vector<double>.Count)
        {
            var weight = Vector.LoadUnsafe(ref pairs[Weight, index]);
            var a = Vector.LoadUnsafe(ref pairs[TargetCosine, index]);
            var b = Vector.LoadUnsafe(ref pairs[SourceCosine, index]);
            var across = (Vector.LoadUnsafe(ref pairs[NormalsCosine, index]) - 2 * a * b) / Vector.LoadUnsafe(ref pairs[Distance, index]);
            var green = quarter * order0.Load(index) * weight;
            var radial = slope * order1.Load(index) * weight;
            single.Store(index, green);
            dipole.Store(index, radial * b);
            adjoint.Store(index, radial * -a);
            hypersingular.Store(index, (radial * across).PlusProduct(square, green * (a * b)));
        }
    }

    /// <summary>Evaluates with the plain Hankel functions.</summary>
    public void Evaluate(CylinderTable hankel, Complex wavenumber, LayerRow row)
    {
        hankel.Evaluate(Distances, Order0, Order1);
        Evaluate(wavenumber, row);
    }
}
