namespace Echoform.Plane;

/// <summary>A real number that a fit varies.</summary>
internal readonly record struct Unknown(string Name, double Value, ParameterRange Range);

/// <summary>A material of the surroundings, of which a fit varies the leading parameters.</summary>
/// <param name="Name">What it fills, as results name it.</param>
/// <param name="Material">Its present values.</param>
/// <param name="Count">How many are varied; 0 if it is given.</param>
internal readonly record struct Filling(string Name, Material Material, int Count);

/// <summary>What a fit varies besides the bodies: the materials of the surroundings, and then the antennas' traits.</summary>
internal static class BackgroundUnknowns
{
    /// <summary>The background's own material, the ground's and each known body's. No field shows the first one's density.</summary>
    public static Filling[] Fillings(this Background background)
    {
        static Filling[] Of(string name, Material? material, bool isFitted, int held = 0) =>
            material is null ? [] : [new(name, material, isFitted ? material.Parameters.Length - held : 0)];
        return
        [
            .. Of(
                "background",
                background.Material,
                background.IsFitted,
                background.Material?.Model is FluidModel { HasDensity: true } ? 1 : 0
            ),
            .. Of("ground", background.Ground?.Material, background.Ground?.IsFitted == true),
            .. background.Known.SelectMany((body, index) => Of($"known{index}", body.Material, body.IsFitted)),
        ];
    }

    /// <summary>With each of those materials changed, in their order.</summary>
    public static Background WithFillings(this Background background, Func<Filling, Material> change)
    {
        var changed = new Queue<Material>(background.Fillings().Select(change));
        return changed.Count == 0
            ? background
            : background with
            {
                Material = background.Material is null ? null : changed.Dequeue(),
                Ground = background.Ground is { Material: not null } ground
                    ? ground with
                    {
                        Material = changed.Dequeue(),
                    }
                    : background.Ground,
                Known = [.. background.Known.Select(body => body with { Material = changed.Dequeue() })],
            };
    }

    /// <summary>The unknowns in blocks, one for each fitted material and trait.</summary>
    /// <param name="background">Whose they are.</param>
    /// <param name="lowest">The data's lowest k, on which materials' ranges rest.</param>
    /// <param name="highest">The highest wavenumber in use, which sets the antennas' natural steps.</param>
    public static Unknown[][] Blocks(this Background background, double lowest = 1, double highest = 1) =>
        [
            .. from filling in background.Fillings()
            where filling.Count > 0
            let values = filling.Material.Parameters
            select filling
                .Material.Model.ParameterNames(values)
                .Zip(values, filling.Material.Model.Ranges(values, background.At(lowest)))
                .Take(filling.Count)
                .Select(own => new Unknown($"{filling.Name}.{own.First}", own.Second, own.Third))
                .ToArray(),
            .. background.Antennas.FittedTraits.Select(trait => background.Antennas.UnknownsOf(trait, highest)),
        ];

    public static double[] Unknowns(this Background background) =>
        [.. background.Blocks().SelectMany(block => block.Select(own => own.Value))];

    public static Background With(this Background background, double[] unknowns)
    {
        int taken = 0;
        double[] Take(int count) => unknowns[taken..(taken += count)];
        if (unknowns.Length == 0)
        {
            return background;
        }

        background = background.WithFillings(own =>
            own.Count == 0 ? own.Material : own.Material.With([.. Take(own.Count), .. own.Material.Parameters[own.Count..]])
        );
        return background with
        {
            Antennas = background.Antennas.FittedTraits.Aggregate(background.Antennas, (antennas, trait) =>
                antennas.With(trait, Take(antennas.UnknownsOf(trait, 1).Length))
            ),
        };
    }

    /// <summary>The same surroundings with nothing left to fit.</summary>
    public static Background Held(this Background background) =>
        background with
        {
            IsFitted = false,
            Ground = background.Ground is { } ground ? ground with { IsFitted = false } : null,
            Known = [.. background.Known.Select(body => body with { IsFitted = false })],
            Antennas = background.Antennas with { Fitted = AntennaTraits.None },
        };
}
