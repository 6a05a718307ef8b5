namespace Echoform;

// What a fit varies besides the bodies: the materials of the surroundings, and then the antennas' traits.
public sealed partial record Background
{
    /// <summary>The background's own material, the ground's and each known body's. No field shows the first one's density.</summary>
    internal MaterialPart[] Fillings
    {
        get
        {
            MaterialPart[] Of(string name, Material? material, bool isFitted, int held = 0) =>
                material is null
                    ? []
                    : [new(name, material, this) { Count = isFitted ? material.Parameters.Length - held : 0, IsOfSurroundings = true }];
            return
            [
                .. Of("background", Material, IsFitted, Material?.Model is FluidModel { HasDensity: true } ? 1 : 0),
                .. Of("ground", Ground?.Material, Ground?.IsFitted == true),
                .. Known.SelectMany((body, index) => Of($"known{index}", body.Material, body.IsFitted)),
            ];
        }
    }

    internal ValuePart[] Parts =>
        [.. Fillings.Where(own => own.Count > 0), .. Antennas.FittedTraits.Select(trait => new TraitPart(trait, Antennas, IsOpen))];

    /// <summary>With each of those materials changed, in their order.</summary>
    internal Background WithFillings(Func<MaterialPart, Material> change)
    {
        var changed = new Queue<Material>(Fillings.Select(change));
        return changed.Count == 0
            ? this
            : this with
            {
                Material = Material is null ? null : changed.Dequeue(),
                Ground = Ground is { Material: not null } ? Ground with { Material = changed.Dequeue() } : Ground,
                Known = [.. Known.Select(body => body with { Material = changed.Dequeue() })],
            };
    }

    /// <summary>With some of its parts changed.</summary>
    internal Background With(IPart[] parts) =>
        parts.Length == 0
            ? this
            : WithFillings(own => parts.OfType<MaterialPart>().FirstOrDefault(part => part.Owner == own.Owner, own).Material) with
            {
                Antennas = parts.OfType<TraitPart>().Aggregate(Antennas, (antennas, trait) => trait.Into(antennas, trait.Values)),
            };

    /// <summary>The same surroundings with nothing left to fit.</summary>
    internal Background Held() =>
        this with
        {
            IsFitted = false,
            Ground = Ground is null ? null : Ground with { IsFitted = false },
            Known = [.. Known.Select(body => body with { IsFitted = false })],
            Antennas = Antennas with { Fitted = AntennaTraits.None },
        };
}
