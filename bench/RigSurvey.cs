namespace Echoform;

/// <summary>Imperfect antennas, tanks and grounds: at random, and from outside files.</summary>
internal static class RigSurvey
{
    /// <summary>The twelve inner bars of the concrete slab, in millimetres along the line, and its two outer ones.</summary>
    private static readonly double[] Bars = [288, 474, 677, 889, 1084, 1287, 1499, 1693, 1897, 2108, 2303, 2506],
        OuterBars = [76, 2709];

    /// <summary>The same of the piece of bridge deck.</summary>
    private static readonly double[] DeckBars = [85, 381, 677, 991, 1312, 1592];

    public static void Run(Table table, int[] seeds)
    {
        var trials = Workers.Map(seeds.Length, index =>
        {
            using var alone = Workers.Use(1);
            var trial = RigTrial.Run(seeds[index]);
            string remark =
                trial.Trial.IsWrong && trial.Result.IsUsable ? "; USABLE YET WRONG"
                : trial.IsRight ? ""
                : "; NOT RIGHT";
            table.Add(
                $"Seed {seeds[index]}: {trial.Name}",
                $"{trial}; worst {trial.Deviations.DefaultIfEmpty().Max():0.0} standard errors{remark}"
            );
            return trial;
        });
        table.Share("Right", trials.Select(trial => trial.IsRight), 0.85);
        table.Share("Not usable yet wrong", trials.Select(trial => !(trial.Trial.IsWrong && trial.Result.IsUsable)), 1);
        table.Share(
            "Perfect antennas that gain no unknowns",
            trials.Where(trial => trial.IsPerfect).Select(trial => !trial.GainsUnknowns),
            1
        );
        table.Share(
            "Permittivities and centroids within two standard errors",
            trials.Where(trial => trial.Result.IsUsable).SelectMany(trial => trial.Deviations).Select(errors => errors <= 2),
            0.9
        );
    }

    /// <summary>The outside files whose names hold one of some texts, or all.</summary>
    public static void Files(Table table, string folder, string[] filters)
    {
        string Everyday(string name) => Path.Combine(folder, "everyday", name);
        (string Name, string Target, Func<string, (string, bool)> Run)[] cases =
        [
            .. "misplaced phase-centre horns in-a-tube"
                .Split(' ')
                .Select(name =>
                    (
                        name,
                        "usable, E ≤ 1.5e-2, permittivity within 1% and 3 standard errors",
                        (Func<string, (string, bool)>)(own => Ring(Everyday(own)))
                    )
                ),
            ("gel-total", "1500 ± 2", _ => Gel(Everyday("gel"))),
            ("buried-two", "both bodies, E ≤ 5e-2, soil within 1%", name => Buried(Everyday(name), 5e-2)),
            ("buried-b-scan", "a metal disk within 2 mm, soil within 1%", name => Buried(Everyday(name), null)),
            ("gprMax", "a metal disk, centre within 3 mm, radius within 1.5 mm, soil within 5%; each established and covered", _ =>
                Cylinder(Path.Combine(folder, "radar", "cylinder_Bscan_2D_merged.out"))
            ),
            ("pins", "two established places within 0.5 mm, and sizes that allow 0.3 mm, in under 60 s", _ =>
                Pins(Path.Combine(folder, "ultrasound", "ArraySteelPins.mat"))
            ),
            ("slab", "12 inner bars established within 15 mm and no false one, in under 180 s", _ =>
                Scan(Path.Combine(folder, "radar", "Lab_specimen_data.DZT"), 0.06, Bars, OuterBars)
            ),
            ("deck", "6 bars established within 15 mm and no false one, in under 180 s", _ =>
                Scan(Path.Combine(folder, "radar", "AMB_____003.DZT"), 0.058, DeckBars, [])
            ),
        ];
        foreach (var (name, target, run) in cases.Where(own => filters.Length == 0 || filters.Any(own.Name.Contains)))
        {
            var (text, isMet) = run(name);
            table.Add(name, text, target, isMet);
        }
    }

    private static SceneTrial Microwaves(string stem, Background background) =>
        SceneTrial.Run(
            SceneFile.Read($"{stem}.truth.json"),
            MeasurementFile.Read($"{stem}.npz", new() { BackgroundSpeed = Ambient.LightSpeed }),
            new InversionOptions { Background = background with { Polarisation = Polarisation.TM } }
        );

    private static (string, bool) Ring(string stem)
    {
        var trial = Microwaves(stem, File.Exists($"{stem}.known.json") ? SceneFile.ReadKnown($"{stem}.known.json") : new());
        double errors =
            trial.MaterialError
            * trial.Truth.All[0].Material.Values["permittivity"]
            / trial.Result.Main.StandardErrors.GetValueOrDefault("permittivity");
        return (
            $"{trial}; {errors:0.0} standard errors; antennas: {trial.Result.Scene.Background.Antennas.Fitted}",
            trial is { Result.IsUsable: true, HasTrueBodies: true, AreaError: <= 1.5e-2, MaterialError: <= 0.01 } && errors <= 3
        );
    }

    private static (string, bool) Gel(string stem)
    {
        var result = Inverter.Reconstruct(
            MeasurementFile.Read($"{stem}-total.npz", new() { BackgroundSpeed = 1480, Reference = $"{stem}-empty.npz" })
        );
        double? speed = result.Scene.Background.Speed;
        return (
            $"{speed:0.00} m/s; the gel {speed * result.Material.Values["speedRatio"]:0.0} m/s",
            result.IsUsable && Math.Abs(speed - 1500 ?? double.NaN) <= 2
        );
    }

    private static (string, bool) Buried(string stem, double? areaError)
    {
        var trial = Microwaves(stem, new() { Ground = new() });
        var (disk, truth) = (trial.Result.Scene.All[trial.Matches[0]], trial.Truth.All[0]);
        var (text, centre, radius, soil) = Against(trial.Result, disk, truth.Shape.Origin, truth.Radius, 7);
        return (
            $"{trial}; {text}",
            trial.HasTrueBodies && soil <= 0.01 && (trial.AreaError <= areaError || (disk.Shape.IsDisk && Math.Max(centre, radius) <= 2))
        );
    }

    private static (string, bool) Cylinder(string path)
    {
        var result = Invert(
            path,
            new()
            {
                LineStart = new(0.04, 0.17),
                LineStep = 0.002,
                LineOffset = 0.04,
            },
            level: 0.17
        );
        var (text, centre, radius, soil) = Against(result, result.Scene.All[0], new(0.12, 0.08), 0.01, 6);
        return (
            $"{Verdict(result)}; {text}",
            result.Scene.All is [{ Shape.IsDisk: true } disk]
                && disk.Model == Model.SoundSoft
                && centre <= 3
                && radius <= 1.5
                && soil <= 0.05
                && new[] { ("0.centroidX", 0.12), ("0.centroidY", 0.08), ("0.diameter", 0.02), ("ground.permittivity", 6) }.All(own =>
                    result.Claims.Any(claim => claim.Estimate.Key == own.Item1 && claim.IsEstablished && claim.Range.Holds(own.Item2))
                )
        );
    }

    private static (string, bool) Pins(string path)
    {
        var result = Invert(
            path,
            new()
            {
                SamplingRate = 50e6,
                FirstSample = 39.3e-6,
                LineStep = 1e-3,
                BackgroundSpeed = 1480,
                Frequencies = [.. Parsing.Range("2e6:1e5:4.5e6")],
            }
        );
        double worst = new Complex[] { new(10.6, 37.6), new(-9.6, 42.6) }.Max(pin =>
            result.Scene.All.Min(body => (1000 * body.Shape.Origin - pin).Magnitude)
        );
        bool isClaimed = result.Bodies.All(body =>
            body.Claims["centroidX"].IsEstablished
            && body.Claims["centroidY"].IsEstablished
            && body.Claims["area"].Range.Holds(Math.PI * Math.Pow(0.15e-3, 2))
        );
        return (
            $"{Verdict(result)}; within {worst:0.00} mm",
            result.Scene.Count == 2 && worst <= 0.5 && isClaimed && result.SolveSeconds < 60
        );
    }

    private static (string, bool) Scan(string path, double offset, double[] bars, double[] others)
    {
        var result = Invert(path, new() { LineOffset = offset }, level: 0);
        double[] found =
        [
            .. result.Claims.Where(claim => claim is { Name: "centroidX", IsEstablished: true }).Select(claim => 1000 * claim.Value),
        ];
        int CountNear(IEnumerable<double> places, double reach) => places.Count(bar => found.Any(place => Math.Abs(place - bar) <= reach));
        var (placed, surplus) = (CountNear(bars, 15), found.Length - CountNear([.. bars, .. others], 30));
        return (
            $"{Verdict(result)}; {placed} of {bars.Length} established; {surplus} false",
            placed == bars.Length && surplus == 0 && result.SolveSeconds < 180
        );
    }

    private static InversionResult Invert(string path, ReadOptions reading, double? level = null) =>
        Inverter.Reconstruct(
            MeasurementFile.Read(path, reading),
            new InversionOptions { Background = new() { Ground = level is { } y ? new() { Level = y } : null } }
        );

    private static string Verdict(InversionResult result) =>
        $"{SceneText.Of(result.Scene)}; {(result.IsUsable ? "usable" : result.Cause)}; "
        + $"misfit {result.Finding.Fit.Misfit:0%}; {result.SolveSeconds:0} s";

    /// <summary>A buried disk's errors in millimetres, and the relative one of the soil's permittivity.</summary>
    private static (string Text, double Centre, double Radius, double Soil) Against(
        InversionResult result,
        Body disk,
        Complex centre,
        double radius,
        double soil
    )
    {
        double moved = 1000 * (disk.Shape.Origin - centre).Magnitude,
            grown = 1000 * Math.Abs(disk.Radius - radius),
            off = Math.Abs(result.Scene.Background.Ground!.Material!.Values["permittivity"] / soil - 1);
        return ($"centre within {moved:0.00} mm, radius {grown:0.00} mm, soil {off:0.00%}", moved, grown, off);
    }
}
