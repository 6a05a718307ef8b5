namespace Echoform.Plane;

/// <summary>Where a smaller body's wall comes closest to that of its parent or of a larger sibling.</summary>
/// <param name="Small">The smaller body.</param>
/// <param name="Large">The larger one.</param>
/// <param name="IsNested">Whether the smaller belongs inside the larger.</param>
/// <param name="Gap">The distance between the walls, negative if they cross.</param>
/// <param name="SmallParameter">The closest point's parameter on the smaller wall.</param>
/// <param name="LargeParameter">The same on the larger.</param>
/// <param name="Away">The unit vector along which the smaller body must move to widen the gap.</param>
internal readonly record struct Contact(
    int Small,
    int Large,
    bool IsNested,
    double Gap,
    double SmallParameter,
    double LargeParameter,
    Complex Away
)
{
    public static Contact Between(Body[] bodies, int small, int large, bool isNested)
    {
        Boundary own = bodies[small].Shape.Fine,
            other = bodies[large].Shape.Fine;
        var (side, closest) = (isNested ? -1 : 1, new Contact(small, large, isNested, double.PositiveInfinity, 0, 0, 0));
        for (int node = 0; node < own.Count; node++)
        {
            if (other.Curve.Sides?.Nearest(own.Position(node)) is var (exact, normal, parameter))
            {
                closest =
                    side * exact < closest.Gap
                        ? new(small, large, isNested, side * exact, own.Parameters[node], parameter, side * normal)
                        : closest;
                continue;
            }

            var point = own.Position(node) - other.Curve.Origin;
            int nearest = other.NearestNode(point);

            // In the frame of the nearest node, the wall is close to the parabola n = −Ht²/2.
            var local = (point - other.Offset(nearest)) * Complex.Conjugate(other.Normal(nearest));
            double distance = Boundary.SpeedOf(local);
            double gap =
                side
                * (
                    distance < 3 * other.Weights[nearest]
                        ? local.Real + other.Curvatures[nearest] * local.Imaginary * local.Imaginary / 2
                        : Math.CopySign(distance, local.Real)
                );
            closest =
                gap < closest.Gap
                    ? new(small, large, isNested, gap, own.Parameters[node], nearest * other.Step, side * other.Normal(nearest))
                    : closest;
        }

        // A corner of the larger may reach in between two nodes of the smaller.
        foreach (var (corner, point) in (other.Curve.Sides?.Corners ?? []).Index())
        {
            int nearest = own.NearestNode(point - own.Curve.Origin);
            double gap = own.Curve.SignedDistance(point);
            closest =
                gap < closest.Gap && closest.Gap > 0
                    ? new(
                        small,
                        large,
                        isNested,
                        gap,
                        own.Parameters[nearest],
                        other.Curve.Sides!.Parameter(corner, 0),
                        -own.Normal(nearest)
                    )
                    : closest;
        }

        return closest;
    }
}
