namespace Echoform.Plane;

/// <summary>The straight sides of a wall with corners, counter-clockwise. Its parameter is t = 2πs/L, from the first corner.</summary>
internal sealed class Sides
{
    /// <summary>Across a sharper wedge or notch, in degrees, the two sides are too close for the nodes to tell apart.</summary>
    public const double SharpestAngle = 10;

    private const int SeriesDegree = 128;

    /// <summary>The arc length up to each corner, and at last the whole.</summary>
    private readonly double[] arcs;

    public Sides(Complex[] corners)
    {
        (Corners, arcs) = (corners, new double[corners.Length + 1]);
        foreach (int side in Indices)
        {
            arcs[side + 1] = arcs[side] + Along(side).Magnitude;
        }
    }

    public Complex[] Corners { get; }

    public int Count => Corners.Length;

    public IEnumerable<int> Indices => Enumerable.Range(0, Count);

    public double Length => arcs[^1];

    /// <summary>Negative if the corners run clockwise.</summary>
    public double Area => Indices.Sum(side => Polygon.Cross(Corners[side] - Corners[0], Along(side))) / 2;

    /// <summary>Whether the sides neither cross nor meet too sharply.</summary>
    public bool IsSound => Area > 0 && Indices.All(corner => !IsTooSharp(corner)) && Polygon.FindCrossing(Corners) is null;

    /// <summary>A user's corners, in either direction. Throws, naming the corner, if they make no wall that can be resolved.</summary>
    public static Sides Checked(Complex[] corners)
    {
        InvalidInputException.Require(
            corners.Length is >= 3 and <= Limits.Corners,
            "The number of corners",
            corners.Length,
            $"from 3 to {Limits.Corners}"
        );
        string Name(int corner) =>
            FormattableString.Invariant($"{corner + 1}, at ({corners[corner].Real:G6}, {corners[corner].Imaginary:G6}),");
        var sides = new Sides(corners);
        int bad = Array.FindIndex(corners, corner => !(corner.Magnitude < 1e100));
        InvalidInputException.Require(bad < 0, $"Corner {bad + 1}", "not finite", "two finite numbers");
        foreach (int corner in sides.Indices)
        {
            int first = Array.FindIndex(corners, other => (other - corners[corner]).Magnitude <= 1e-6 * sides.Length);
            if (first < corner)
            {
                throw new InvalidInputException(
                    $"Corner {Name(corner)} repeats corner {first + 1}. List each once: the last is joined to the first."
                );
            }
        }

        if (Polygon.FindCrossing(corners) is var (one, two))
        {
            throw new InvalidInputException(
                $"The polygon crosses itself: the side after corner {Name(one)} meets the side after corner {two + 1}. "
                    + "List the corners in order."
            );
        }

        foreach (int corner in sides.Indices.Where(sides.IsTooSharp))
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"Corner {Name(corner)} has an angle of {180 - double.RadiansToDegrees(Math.Abs(sides.Turn(corner))):0.#}°, "
                ) + $"and below {SharpestAngle}° the field cannot be resolved. Blunt it with a short side."
            );
        }

        return sides.Area > 0 ? sides : new([corners[0], .. corners[1..].Reverse()]);
    }

    /// <summary>From a corner to the next.</summary>
    public Complex Along(int side) => Corners[(side + 1) % Count] - Corners[side];

    public Complex Tangent(int side) => Along(side) / Along(side).Magnitude;

    /// <summary>The angle by which the wall turns left at a corner: π less the angle inside.</summary>
    public double Turn(int corner) => (Along(corner % Count) / Along((corner + Count - 1) % Count)).Phase;

    public double Parameter(int side, double share) => 2 * Math.PI * double.Lerp(arcs[side], arcs[side + 1], share) / Length;

    /// <summary>The side on which a parameter lies, and how far along it.</summary>
    public (int Side, double Share) Locate(double parameter)
    {
        double arc = parameter / (2 * Math.PI) * Length;
        int found = Array.BinarySearch(arcs, arc),
            side = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Count - 1);
        return (side, (arc - arcs[side]) / (arcs[side + 1] - arcs[side]));
    }

    public Complex At(double parameter)
    {
        var (side, share) = Locate(parameter);
        return Corners[side] + share * Along(side);
    }

    /// <summary>The distance from a point to the wall, negative inside, and the outward normal at the nearest place.</summary>
    public (double Distance, Complex Normal, double Parameter) Nearest(Complex point)
    {
        var (least, side, share) = (double.PositiveInfinity, 0, 0.0);
        for (int own = 0; own < Count; own++)
        {
            double foot = Math.Clamp(((point - Corners[own]) / Along(own)).Real, 0, 1),
                gap = Boundary.SpeedOf(point - Corners[own] - foot * Along(own));
            (least, side, share) = gap < least ? (gap, own, foot) : (least, side, share);
        }

        // At a corner the bisector tells the inside from the outside, where neither side's normal does.
        int other =
            share < 1e-9 ? (side + Count - 1) % Count
            : share > 1 - 1e-9 ? (side + 1) % Count
            : side;
        var normal = Boundary.NormalTo(Tangent(side) + Tangent(other));
        return (Math.CopySign(least, ((point - Corners[side] - share * Along(side)) / normal).Real), normal, Parameter(side, share));
    }

    /// <summary>The first terms of the Fourier series. z″ is a pulse at each corner, so cₘ = −L Σ Δτ exp(−imt)/(2πm)².</summary>
    public Complex[] Series()
    {
        var series = new Complex[2 * SeriesDegree + 1];
        foreach (int corner in Indices)
        {
            series[SeriesDegree] += (Corners[corner] + Along(corner) / 2) * Along(corner).Magnitude / Length;
            var pulse = -Length * (Tangent(corner) - Tangent((corner + Count - 1) % Count)) / (4 * Math.PI * Math.PI);
            var (turn, phase) = (Complex.FromPolarCoordinates(1, -Parameter(corner, 0)), Complex.One);
            for (int mode = 1; mode <= SeriesDegree; mode++)
            {
                phase *= turn;
                series[SeriesDegree + mode] += pulse * phase / (mode * mode);
                series[SeriesDegree - mode] += pulse * Complex.Conjugate(phase) / (mode * mode);
            }
        }

        return series;
    }

    private bool IsTooSharp(int corner) => !(180 - double.RadiansToDegrees(Math.Abs(Turn(corner))) >= SharpestAngle - 1e-9);
}
