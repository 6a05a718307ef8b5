namespace Echoform;

// A scene as the root of a tree of parts: its bodies, and then what is fitted of its surroundings.
public sealed partial class Scene : IScene
{
    /// <summary>The kinds of body as they are nested, and what is free of the antennas.</summary>
    string IPart.Kind => field ??= $"{Kinds(null)} {Background.Antennas.Fitted} {Background.Antennas.ArePoints}";

    IPart[] IPart.Parts => field ??= [.. All.Select((body, index) => new BodyPart(body, Background, index)), .. Background.Parts];

    int IScene.Count => Count;

    bool IScene.IsApproximate => All.Any(body => body.Model.IsApproximate);

    bool IScene.HasTables => HasTables;

    string IScene.Description =>
        SceneText.Of(this) + (Background.Antennas.Fitted == AntennaTraits.None ? "" : $"; antennas fitted ({Background.Antennas.Fitted})");

    IPart IPart.With(IPart[] parts) =>
        new Scene([.. parts[..Count].Select(part => ((BodyPart)part).Body)], Parents, Background.With(parts[Count..]));

    bool IScene.HasNewDetail(IScene other) =>
        All.Any(body => body.Shape.Primitive is null && !((Scene)other).All.Any(own => own.Shape == body.Shape));

    byte[] IScene.Record() => Records.Bytes(this);

    IEnumerable<Penalty> IPart.Penalties(double wavenumber)
    {
        // Walls have unknowns in proportion to their length.
        yield return new("length", Role.Size, Penalty.PerTerm * Math.Log(wavenumber * Length), 0);
        if (Background.Antennas.ArePoints)
        {
            yield return Penalty.OfSlight("antennas", Role.Structure, 0.125);
        }

        // One of m spots can take only about 1/m of their misfit, so together they count as 1 + log m.
        IPart[] spots =
        [
            .. ((IPart)this).Parts.OfType<BodyPart>().Where(own => own.Body.Shape.IsDisk && wavenumber * own.Body.Radius < Sizes.Blurred),
        ];
        double spared = spots.Length > 1 ? 1 - (1 + Math.Log(spots.Length)) / spots.Length : 0;
        foreach (var own in spots.Where(_ => spared > 0).SelectMany(spot => spot.Penalties(wavenumber)))
        {
            yield return new("spots", own.Role, -spared * own.AgainstMisfit, 0);
        }
    }

    private string Kinds(int? within) =>
        string.Join(
            ',',
            ChildrenOf(within)
                .Select(body => $"{All[body].Model}{All[body].Shape.Primitive?.Kind}({Kinds(body)})")
                .Order(StringComparer.Ordinal)
        );
}
