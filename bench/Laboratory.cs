namespace Echoform;

/// <summary>The Institut Fresnel's nine files against their published targets, with no options.</summary>
internal static class Laboratory
{
    private static readonly Target Rod = new(Model.Dielectric, Family.Disk, 30, 30, 3),
        WideRod = new(Model.Dielectric, Family.Disk, 31, 31, 3),
        Foam = new(Model.Dielectric, Family.Disk, 80, 80, 1.45);

    /// <summary>
    /// The bodies, largest first, and the verdict. The U's walls are too thin for their area to be known, and the last file does not fit
    /// its published scene.
    /// </summary>
    private static readonly (string Name, Target[] Bodies, Cause Cause)[] Files =
    [
        ("uTM_shaped", [new(Model.SoundSoft, null, 80, 50) { IsHollow = true }], Cause.OpenOutline),
        ("twodielTM_4f", [], Cause.PoorFit),
        ("FoamDielExtTM", [Foam, WideRod], Cause.None),
        ("FoamDielExtTE", [Foam, WideRod], Cause.None),
        ("FoamDielIntTM", [Foam, WideRod with { Parent = 0 }], Cause.None),
        ("twodielTM_8f", [Rod, Rod], Cause.None),
        ("rectTE_8f", [new(Model.SoundHard, Family.Rectangle, 12.7, 25.4)], Cause.None),
        ("rectTM_cent", [new(Model.SoundSoft, Family.Rectangle, 12.7, 25.4)], Cause.None),
        ("dielTM_dec8f", [Rod], Cause.None),
    ];

    public static void Run(Table table, string folder, AntennaTraits? antennas = null) => Workers.Map(Files.Length, index =>
        {
            var (name, bodies, cause) = Files[index];
            var result = Inverter.Reconstruct(
                MeasurementFile.Read(Path.Combine(folder, $"{name}.txt")),
                new InversionOptions { Threads = 1, FittedAntennas = antennas }
            );
            bool isMet =
                bodies.Length == 0
                    ? !result.IsUsable
                    : result.Cause == cause
                        && result.Bodies.Count == bodies.Length
                        && result.Claims.All(claim => claim.IsEstablished || claim.Name == "outline")
                        && bodies.Index().All(entry => entry.Item.Matches(result.Scene, entry.Index));
            table.Add(
                name,
                $"{string.Join("; ", result.Bodies.Select(Describe))}; {(result.IsUsable ? "usable" : result.Cause)}; "
                    + $"misfit {result.Finding.Fit.Misfit:0.0%}; antennas: {result.Scene.Background.Antennas.Fitted}; "
                    + $"outline within {result.Main.Claims["outline"].Range.High:0.0%}; {result.SolveSeconds:0} s",
                bodies.Length == 0 ? "unusable" : $"as published, to {bodies[0].MostMillimetres} mm and 10%",
                isMet
            );
            return isMet;
        });

    private static (double Width, double Height) Size(Curve shape) =>
        (1000 * (shape.Fine.X.Max() - shape.Fine.X.Min()), 1000 * (shape.Fine.Y.Max() - shape.Fine.Y.Min()));

    private static string Describe(RecoveredBody body) =>
        $"{body.Material.Model} {body.Kind} {Size(body.Shape).Width:0.0} × {Size(body.Shape).Height:0.0}"
        + (
            body.StandardErrors.TryGetValue("permittivity", out double error)
                ? $", {body.Material.Values["permittivity"]:0.000} ± {error:0.000}"
                : ""
        );

    private sealed record Target(Model Model, Family? Family, double Width, double Height, double? Permittivity = null)
    {
        public int? Parent { get; init; }

        public double MostMillimetres => Family == Family.Rectangle ? 1.5 : 2.5;

        /// <summary>Whether a cavity reaches from behind the middle to the mouth, along the x axis.</summary>
        public bool IsHollow { get; init; }

        public bool Matches(Scene scene, int index)
        {
            var body = scene.All[index];
            return body.Model == Model
                && body.Shape.Primitive?.Family == Family
                && scene.Parents[index] == Parent
                && Math.Max(Math.Abs(Size(body.Shape).Width - Width), Math.Abs(Size(body.Shape).Height - Height)) <= MostMillimetres
                && (Permittivity is not { } published || Math.Abs(body.Material.Values["permittivity"] / published - 1) <= 0.1)
                && (!IsHollow || Enumerable.Range(-10, 40).All(millimetres => scene.BodyAt(millimetres / 1000.0) is null));
        }
    }
}
