namespace Echoform;

/// <summary>Whether real materials get their law and honest values, and plain ones gain none: at random, and from outside files.</summary>
internal static class MaterialSurvey
{
    public static void Run(Table table, int[] seeds)
    {
        var trials = Workers.Map(seeds.Length, index =>
        {
            using var alone = Workers.Use(1);
            var problem = RandomMaterials.Draw(seeds[index]);
            var trial = new MaterialTrial(problem.Run());
            string remark =
                trial.IsWrong && trial.Trial.Result.IsUsable ? "; USABLE YET WRONG"
                : trial.IsRight ? ""
                : "; NOT RIGHT";
            table.Add($"Seed {seeds[index]}: {problem.Name}", $"{trial}{remark}");
            return trial;
        });
        var usable = Array.FindAll(trials, trial => trial.Trial.Result.IsUsable);
        double[] seconds = Array.ConvertAll(trials, trial => trial.Trial.Result.SolveSeconds);
        table.Add("Median and worst time, on one core", $"{Statistic.Median(seconds):0.0} s, {seconds.Max():0} s");
        table.Share("Right", trials.Select(trial => trial.IsRight), 0.85);
        table.Share("Not usable yet wrong", trials.Select(trial => !(trial.IsWrong && trial.Trial.Result.IsUsable)), 1);
        table.Share("Usable, with no law or shear that the truth lacks", usable.Select(trial => !trial.GainsALaw), 1);
        table.Share("Usable, with the true models", usable.Select(trial => trial.HasTrueModels), 0);
        table.Share(
            "Their values within two standard errors",
            usable.SelectMany(trial => trial.Deviations).Select(errors => errors <= 2),
            0.9
        );
        table.Share("Measured indices within two", usable.SelectMany(trial => trial.SpectrumDeviations).Select(errors => errors <= 2), 0.9);
    }

    /// <summary>The files of laws and solids among the everyday ones.</summary>
    public static void Files(Table table, string folder, string filter)
    {
        (string Name, double Speed, double Lowest, double AreaError, double Share)[] files =
        [
            ("conductive", Ambient.LightSpeed, 0, 2e-2, 0.02),
            ("relaxing", Ambient.LightSpeed, 0, 2e-2, 0.02),
            ("water-in-pipe", Ambient.LightSpeed, 0, 2e-2, 0.02),
            ("in-liquid", Ambient.LightSpeed, 0, 2e-2, 0.02),
            ("polystyrene", 1480, 0, 1e-2, 0.02),
            ("brass", 1480, 0, 1e-2, 0.02),
            ("soft-tissue", 1480, 0, 1e-2, 0.001),
            ("soft-tissue", 1480, 1200, 1e-2, 0.001),
        ];
        foreach (var (name, speed, lowest, areaError, share) in files)
        {
            string known = Path.Combine(folder, $"{name}.known.json"),
                label = lowest > 0 ? $"{name}, upper half" : name;
            if (!label.Contains(filter, StringComparison.Ordinal))
            {
                continue;
            }

            var background = (File.Exists(known) ? SceneFile.ReadKnown(known) : new()) with
            {
                Speed = speed,
                Polarisation = speed == Ambient.LightSpeed ? Polarisation.TM : Polarisation.Scalar,
            };
            var trial = new MaterialTrial(
                SceneTrial.Run(
                    SceneFile.Read(Path.Combine(folder, $"{name}.truth.json")).With(background),
                    MeasurementFile.Read(Path.Combine(folder, $"{name}.npz"), new() { BackgroundSpeed = speed }),
                    new InversionOptions { Background = background, MinimumWavenumber = lowest }
                )
            );
            table.Add(
                label,
                $"{trial}; speeds and densities within {trial.RatioError:0.00%}; loss at mid-band within {trial.LossError:0.0%}",
                $"right, the true models, no gains, E ≤ {areaError:0e0}, {share:0.#%}",
                trial is { IsRight: true, HasTrueModels: true, Trial.Result.Calibration: Calibration.None, LossError: <= 0.05 }
                    && trial.Trial.AreaError <= areaError
                    && trial.RatioError <= share
            );
        }
    }
}
