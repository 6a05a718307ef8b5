namespace Echoform;

/// <summary>Default options on the cases where the paper's method fails, and a test of the error bars.</summary>
internal static class AccuracyBenchmarks
{
    private static readonly double Reference = 40 * Math.Sqrt(3);

    public static void HardCases(Table table, Curve airplane)
    {
        void Run(
            string name,
            Curve shape,
            double delta,
            int top,
            double mostError,
            double share,
            double noise = 0,
            Aperture aperture = Aperture.Full
        )
        {
            var material = Material.Transmission(delta, 0.5, 1.2 / 0.7);
            var trial = Trial.Run(
                shape,
                material,
                new Layout { Aperture = aperture }.At(Trial.HalfSteps(top)),
                noise,
                seed: 1,
                new InversionOptions()
            );
            string within = noise > 0 ? ", 4 standard errors" : $", {share:0%}";
            bool isClose = noise > 0 ? trial.IsWithin(0, 4) : trial.IsWithin(share, 0);
            table.Add($"{name}, k to {top}", $"{trial}", $"E ≤ {mostError:0e0}{within}", trial.AreaError <= mostError && isClose);
        }

        Run("Airplane, δ₀", airplane, Reference, 40, 1e-3, 0.01);
        Array.ForEach([4, 16, 64, 256], divisor => Run($"Airplane, δ₀/{divisor}", airplane, Reference / divisor, 20, 5e-3, 0.01));
        Run("Airplane, δ₀, σ = 0.1", airplane, Reference, 40, 6e-3, 0, noise: 0.1);
        Run("Airplane, δ₀, backscatter", airplane, Reference, 25, 5e-3, 0.05, aperture: Aperture.Backscatter);
        Run("Airplane, δ₀/256, backscatter", airplane, Reference / 256, 25, 1e-2, 0.05, aperture: Aperture.Backscatter);
        Run("Airplane, δ₀, forward cone", airplane, Reference, 25, 1e-2, 0.05, aperture: Aperture.Forward);
        Run("Starfish, δ = 30√3", Shapes.Starfish(), 30 * Math.Sqrt(3), 30, 1e-3, 0.01);
    }

    public static void Coverage(Table table)
    {
        const int Draws = 50;
        var (shape, material) = (Shapes.Random(7), Material.Transmission(4, 0.75, 1.9));
        var exact = Simulator.Simulate(shape, material, new Layout().At(Trial.HalfSteps(8)), new() { Tolerance = 1e-6 });
        var results = Enumerable.Range(1, Draws).Select(seed => Inverter.Reconstruct(exact.WithNoise(0.05, seed))).ToArray();
        foreach (var (name, truth) in material.Values)
        {
            double[] values = [.. results.Select(result => result.Material.Values.GetValueOrDefault(name, double.NaN))];
            double[] errors = [.. results.Select(result => result.Main.StandardErrors.GetValueOrDefault(name, double.NaN))];
            int covered = values.Zip(errors).Count(draw => Math.Abs(draw.First - truth) <= 2 * draw.Second);
            double ratio = errors.Average() / MathNet.Numerics.Statistics.Statistics.StandardDeviation(values);
            table.Add(
                $"{name}, over {Draws} draws",
                $"2 standard errors cover {covered}; they are {ratio:0.00} times the spread",
                "≥ 85%; within a factor 1.5",
                covered >= 0.85 * Draws && Math.Abs(Math.Log(ratio)) <= Math.Log(1.5)
            );
        }
    }
}
