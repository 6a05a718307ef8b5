namespace Echoform;

/// <summary>
/// Whether "usable" can be believed, over random shapes, materials, layouts, bands, noise and faults. Some cannot be solved.
/// </summary>
internal static class TrustSurvey
{
    public static void Run(Table table, int firstSeed, int count)
    {
        List<SceneTrial> trials = [];
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var (name, truth, data) = Random(seed);
            var trial = SceneTrial.Run(truth, data);
            trials.Add(trial);
            table.Add(
                $"Seed {seed}: {name}",
                $"{trial}"
                    + (
                        trial.IsWrong != trial.Result.IsUsable ? ""
                        : trial.IsWrong ? "; USABLE YET WRONG"
                        : "; RIGHT YET UNUSABLE"
                    )
            );
        }

        int Count(bool isWrong, bool isUsable) => trials.Count(trial => trial.IsWrong == isWrong && trial.Result.IsUsable == isUsable);
        table.Add("Usable yet wrong", $"{Count(true, true)} of {count}", "≤ 1%", Count(true, true) <= 0.01 * count);
        table.Add("Wrong, and called unusable", $"{Count(true, false)}");
        table.Add(
            "Right answers that are called usable",
            $"{Count(false, true)} of {Count(false, true) + Count(false, false)}",
            "≥ 90%",
            Count(false, true) >= 9 * Count(false, false)
        );
    }

    private static (string Name, Scene Truth, MeasurementSet Data) Random(int seed)
    {
        var dice = new Dice(seed);
        var centre = dice.Between(0, 0.7) * dice.Turn();
        var shape = dice.Pick(
            dice.Blob(centre, dice.Between(0.5, 1)),
            Shapes.Random(seed).Transform(dice.Between(0.6, 1), shift: Point.From(centre))
        );
        var material = dice.Pick(
            Material.SoundSoft,
            Material.SoundHard,
            Material.Dielectric(dice.Spread(1.05, 4), dice.Spread(0.01, 0.3)),
            Material.Transmission(dice.Spread(0.2, 3), dice.Between(0.55, 1.6), dice.Between(0.5, 3)),
            Material.Transmission(dice.Spread(3, 30), dice.Between(0.55, 1.6), dice.Between(0.5, 3))
        );
        var (first, step, last) = dice.Pick((1, 0.5, 8), (1, 0.5, 8), (1, 0.5, 5), (1, 1.0, 7), (0.5, 0.25, 2), (4, 0.5, 8));
        double[] band = [.. Enumerable.Range(0, (int)((last - first) / step) + 1).Select(index => first + index * step)];
        var narrow = new Layout
        {
            Directions = 48,
            Receivers = 48,
            Aperture = Aperture.Backscatter,
        };
        var (layoutName, layout) = dice.Pick<(string, Func<MeasurementSet>)>(
            ("12 antennas", () => Antennas(band, 12)),
            ("16 antennas", () => Antennas(band, 16)),
            ("32 × 48", () => SceneTrial.Ring(band)),
            ("32 × 48", () => SceneTrial.Ring(band)),
            ("the paper's layout", () => new Layout().At(band)),
            ("backscatter", () => narrow.At(band))
        );
        double noise = dice.Spread(0.003, 0.08);
        var (faultName, fault) = dice.Pick<(string, Func<MeasurementSet, MeasurementSet>)>(
            ("no fault", data => data),
            ("no fault", data => data),
            ("a small gain", data => data.WithGain(dice.Between(0.6, 1.4))),
            ("gain and delay", data => data.WithGain(dice.Spread(1e-3, 1e3), dice.Between(0, 1), isBandPass: true)),
            ("antennas' gains", data => data.WithAntennaGains(dice)),
            ("wild values", data => data.WithWildValues(dice)),
            ("dead and reversed", data => data.WithReceiver(dice.Between(0, 0.5), 0, dice).WithReceiver(dice.Between(0.5, 1), -1, dice)),
            ("gains and wild values", data => data.WithGain(dice.Spread(0.1, 10), dice.Between(0, 1)).WithWildValues(dice, 0.01))
        );
        var truth = Scene.Of(shape, material);
        var data = fault(SceneTrial.Measure(truth, layout(), noise, seed));
        bool isConjugated = dice.Below(25) == 0;
        return (
            $"{material}; {layoutName}; k = {first}:{step}:{last}; noise {noise:0.0%}; {faultName}{(isConjugated ? ", conjugated" : "")}",
            truth,
            isConjugated ? data.Conjugate() : data
        );
    }

    /// <summary>A ring in which each antenna sends and all the others listen.</summary>
    private static MeasurementSet Antennas(double[] band, int count) =>
        MeasurementSet.From(
            from wavenumber in band
            from source in SceneTrial.Circle(count, 4)
            from receiver in SceneTrial.Circle(count, 4)
            where source != receiver
            select new Measurement(wavenumber, source, receiver, 0)
        );
}
