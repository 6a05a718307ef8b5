namespace Echoform.Data;

/// <summary>Recognises the two usual ways in which antennas stand.</summary>
internal static class Formation
{
    /// <summary>Points surround a region if the nearest to their middle is this share as far as the farthest.</summary>
    public const double Round = 0.6;

    /// <summary>A ring may have a gap of this angle and still enclose the scene.</summary>
    private const double WidestGap = 0.7 * Math.PI;

    /// <summary>
    /// If all stand on one straight line: its middle, the way it faces and its length. Its two sides give the same data, so it is taken
    /// to face a given point, or else towards greater y or x.
    /// </summary>
    public static (Complex Middle, Complex Facing, double Length)? Line(Complex[] places, Complex towards = default)
    {
        const double Straight = 1e-3;
        if (Array.TrueForAll(places, place => place == places[0]))
        {
            return null;
        }

        var centre =
            new Complex(
                places.Min(place => place.Real) + places.Max(place => place.Real),
                places.Min(place => place.Imaginary) + places.Max(place => place.Imaginary)
            ) / 2;
        var half = places.MaxBy(place => (place - centre).Magnitude) - centre;
        var normal = Complex.ImaginaryOne * half / half.Magnitude;
        double ahead = new[] { (towards - centre) / half.Magnitude, Complex.ImaginaryOne, 1 }
            .Select(way => (way / normal).Real)
            .First(part => Math.Abs(part) > Straight);
        return places.All(place => Math.Abs(((place - centre) / half).Imaginary) < Straight)
            ? (centre, Math.Sign(ahead) * normal, 2 * half.Magnitude)
            : null;
    }

    /// <summary>If they enclose a circle: that.</summary>
    public static (Complex Middle, double Radius)? Ring(Complex[] places)
    {
        if (places.Length <= 2)
        {
            return null;
        }

        var middle = places.Aggregate(Complex.Add) / places.Length;
        double[] bearings = [.. places.Select(point => (point - middle).Phase).Order()],
            distances = [.. places.Select(point => (point - middle).Magnitude)];
        return
            distances.Min() > Round * distances.Max()
            && bearings.Zip([.. bearings[1..], bearings[0] + 2 * Math.PI], (from, to) => to - from).Max() < WidestGap
            ? (middle, distances.Min())
            : null;
    }
}
