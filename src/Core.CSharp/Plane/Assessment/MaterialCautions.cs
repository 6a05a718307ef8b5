namespace Echoform.Plane;

/// <summary>What a user must know of the models that the search chose for the bodies of a usable answer.</summary>
internal static class MaterialCautions
{
    /// <summary>Glycerine, the fastest of the common liquids, has 1.3 times the speed of water.</summary>
    private const double FastestLiquid = 1.4;

    public static IEnumerable<string> Of(Scene scene, double wavenumber, PlaneSearchSpace allowed)
    {
        string? Named(Func<int, bool> test) =>
            scene.Indices.Where(test).ToArray() is not [_, ..] bodies ? null
            : scene.Count > 1 ? $"body {string.Join(", ", bodies)}"
            : "the body";
        double Real(int? body) => scene.MediumIn(body, wavenumber).Wavenumber.Real;
        if (allowed.MayRearrange && Named(body => scene.All[body].Model.Knots.Length > 0) is { } tabled)
        {
            yield return $"No law explains {tabled}, but a free refractive index at each frequency does. "
                + "That is the answer: see spectrum.csv."
                + (
                    scene.Background.PhysicsOfSpeed is null
                        ? " The laws need real units, and were not tried: "
                            + (
                                scene.Background.Speed is null
                                    ? $"give {Setting.Speed}."
                                    : "state the unit of length in the file, as in sources_mm or x (mm)."
                            )
                        : ""
                );
        }

        if (
            allowed is { ExpectsSolids: true, Solids: [_, ..] }
            && Named(body => scene.All[body].Model.IsPenetrable && Real(null) > FastestLiquid * Real(body)) is { } fast
        )
        {
            yield return $"No shear waves show in {fast}, but it is faster than liquids are. "
                + "If it is a solid, this speed lies below its compressional one. Higher frequencies would show that.";
        }
    }
}
