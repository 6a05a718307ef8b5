namespace Echoform;

/// <summary>Polygons, wires and rods from independent solvers, against their true scenes.</summary>
internal static class MachinedFiles
{
    private const double SpeedOfLight = 299792458;

    public static void Run(Table table, string folder)
    {
        foreach (var (name, kind) in new[] { ("metal-wedge", "polygon"), ("plastic-tee", "polygon"), ("plastic-plate", "rectangle") })
        {
            var trial = Invert(folder, name);
            var (found, corners) = (trial.Result.Bodies[0], trial.Truth.All[0].Shape.Corners.Count);
            table.Add(
                name,
                $"{found.Kind} of {found.Shape.Corners.Count}; {trial}",
                $"a usable {kind} of {corners}, E ≤ 5e-3",
                trial.IsRight && trial.AreaError <= 5e-3 && (found.Kind, found.Shape.Corners.Count) == (kind, corners)
            );
        }

        foreach (string name in new[] { "wires", "ten-rods" })
        {
            var trial = Invert(folder, name);
            var pairs = Array.ConvertAll(trial.Truth.All, body =>
                (True: body, Found: trial.Result.Scene.All.MinBy(other => (other.Shape.Origin - body.Shape.Origin).Magnitude)!)
            );
            double millimetres = 1000 * pairs.Max(pair => (pair.Found.Shape.Origin - pair.True.Shape.Origin).Magnitude),
                size = pairs.Max(pair => Math.Abs(pair.Found.Radius / pair.True.Radius - 1));
            table.Add(
                name,
                $"centres within {millimetres:0.000} mm, diameters within {size:0.0%}; {trial}",
                "usable, 0.3 mm, 3%",
                trial.Result.IsUsable && trial.HasTrueBodies && millimetres <= 0.3 && size <= 0.03
            );
        }
    }

    private static SceneTrial Invert(string folder, string name) =>
        SceneTrial.Run(
            SceneFile.Read(Path.Combine(folder, $"{name}.truth.json")),
            MeasurementFile.Read(Path.Combine(folder, $"{name}.npz"), new() { BackgroundSpeed = SpeedOfLight }),
            new InversionOptions { Background = new() { Polarisation = Polarisation.TM } }
        );
}
