namespace Echoform.Plane;

/// <summary>One member of a family. A wall that has none is a free curve.</summary>
internal sealed record Primitive(Family Family, double[] Parameters)
{
    /// <summary>The step of differences in the parameters, as a share of the wall's length. Most families are linear in them.</summary>
    private const double Difference = 1e-6;

    public Complex[] Controls => Family.Controls(Parameters);

    /// <summary>Its family, and for a polygon how many corners.</summary>
    public string Kind => $"{Family}{Parameters.Length}";

    public Curve Build() => Family.HasCorners ? new(new Sides(Controls), this) : new(Controls) { Primitive = this };

    public Primitive Moved(ReadOnlySpan<double> step)
    {
        double[] moved = [.. Parameters];
        for (int index = 0; index < moved.Length; index++)
        {
            moved[index] += step[index];
        }

        return this with
        {
            Parameters = moved,
        };
    }

    public Primitive Nudged(int parameter, double step) => Moved([.. Parameters.Select((_, index) => index == parameter ? step : 0)]);

    /// <summary>The same under z → factor × z + shift.</summary>
    public Primitive Mapped(Complex factor, Complex shift) => this with { Parameters = Family.Mapped(Parameters, factor, shift) };

    /// <summary>The normal move that each parameter makes, at some places of the wall: places × parameters.</summary>
    public RealMatrix Moves(Curve wall, double[] places)
    {
        var moves = RealMatrix.Uninitialized(places.Length, Parameters.Length);
        var located = wall.Sides is { } own ? Array.ConvertAll(places, own.Locate) : [];
        Complex[] tangents = wall.Sides is { } sides
            ? Array.ConvertAll(located, place => sides.Along(place.Side))
            : Fourier.Evaluate(Fourier.Differentiate(wall.Series), places);
        for (int column = 0; column < Parameters.Length; column++)
        {
            double step = Difference * wall.Length;
            Complex[] rates =
            [
                .. Nudged(column, step).Controls.Zip(Nudged(column, -step).Controls, (after, before) => (after - before) / (2 * step)),
            ];
            var shifts = Family.HasCorners
                ? Array.ConvertAll(located, place =>
                    (1 - place.Share) * rates[place.Side] + place.Share * rates[(place.Side + 1) % rates.Length]
                )
                : Fourier.Evaluate(rates, places);
            for (int row = 0; row < places.Length; row++)
            {
                moves[row, column] = (shifts[row] * Complex.Conjugate(Boundary.NormalTo(tangents[row]))).Real;
            }
        }

        return moves;
    }
}
