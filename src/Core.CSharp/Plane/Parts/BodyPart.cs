namespace Echoform.Plane;

/// <summary>A body as a part: its wall and then its material.</summary>
internal sealed record BodyPart(Body Body, Background Background, int Index) : IPart
{
    /// <summary>For each of a material's values. A model that is approximate counts as two more.</summary>
    private const double PenaltyPerValue = 0.2;

    public string Kind => Body.Model.Name;

    public IPart[] Parts => [new WallPart(Body, $"{Index}"), new MaterialPart($"{Index}", Body.Material, Background)];

    public IPart With(IPart[] parts) => this with { Body = new(((WallPart)parts[0]).Body.Shape, ((MaterialPart)parts[1]).Material) };

    public IEnumerable<Penalty> Penalties(double wavenumber)
    {
        yield return Penalty.Of("body", Role.Structure, 1);
        double values = PenaltyPerValue * (Body.Model.Complexity + (Body.Model.IsApproximate ? 2 : 0));
        yield return new("values", Role.Values, values, Penalty.Chance * values);
        if (Body.Shape.Primitive is not { } primitive)
        {
            // A wall pinched to a thread fits as two bodies do, and is less likely. A circle's bending energy is 1.
            yield return Penalty.Of("bends", Role.Size, 2 * Math.Log(BendingPenalty.Energy(Body.Shape.Fine))) with
            {
                AgainstMisfit = 0,
            };
            yield break;
        }

        // A disk counts one and a half terms less than a free curve, and a family of 19 unknowns half of that. Setting one wall free
        // takes only a few per cent of an instrument's error.
        yield return Penalty.OfSlight("family", Role.Form, -1.5 * 16 / (13 + primitive.Parameters.Length));

        // A further corner may stand at any of the kL/π places that the waves tell apart. At the best of them noise alone gains the
        // logarithm of that number in χ².
        if (primitive.Family == Family.Polygon)
        {
            double places = 1 + PlaneProblem.HalfWaves(wavenumber, Body.Shape.Length);
            yield return new("corners", Role.Form, 0, (Body.Shape.Corners.Count - 3) * Math.Log(places));
        }
    }
}
