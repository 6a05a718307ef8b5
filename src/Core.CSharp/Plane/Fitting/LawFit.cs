namespace Echoform.Plane;

/// <summary>A refractive index at one frequency, and by how much χ² rises for a squared error of 1 in it.</summary>
internal readonly record struct Reading(Wave Wave, Complex Index, double Precision);

/// <summary>Fits a law to readings of a refractive index. No wave is solved for, so it costs next to nothing.</summary>
internal sealed class LawFit(FluidModel law, Reading[] readings, ParameterRange[] ranges) : ILeastSquares<double[]>
{
    private static readonly StoppingRules Rules = new(60, 1e-3, TrustsLinearSteps: false);

    /// <summary>The best of the fits that start from the law's match to each reading, with a given flux weight.</summary>
    public static Material Best(FluidModel law, Reading[] readings, Complex contrast)
    {
        (double[] Parameters, double Value) From(Reading reading)
        {
            var index = new Complex(Math.Max(reading.Index.Real, SpectrumModel.Indices[0].Lower), Math.Max(reading.Index.Imaginary, 0));
            double[] start = law.Matching(new(index * reading.Wave.Wavenumber, contrast), reading.Wave);
            var fit = new LawFit(law, readings, law.Ranges(start, readings[0].Wave));
            var optimiser = new LevenbergMarquardt<double[]>(fit, start, [1e-4]);
            optimiser.Run(Rules);
            return (optimiser.State, fit.Value(optimiser.State));
        }

        var ends = new[] { readings[0], readings[readings.Length / 2], readings[^1] }.Distinct().Select(From);
        return new(law, ends.MinBy(end => double.IsNaN(end.Value) ? double.PositiveInfinity : end.Value).Parameters);
    }

    public Linearisation Linearise(double[] state)
    {
        var equations = new NormalEquations(state.Length);
        foreach (var (wave, index, precision) in readings)
        {
            var (medium, changes) = law.MediumAt(wave, state);
            double Product(int row, Complex other) =>
                precision * (Complex.Conjugate(changes[row].Wavenumber) * other).Real / (wave.Wavenumber * wave.Wavenumber);
            for (int row = 0; row < state.Length; row++)
            {
                equations.Descent[row] += Product(row, index * wave.Wavenumber - medium.Wavenumber);
                for (int column = 0; column < state.Length; column++)
                {
                    equations.Matrix[row, column] += Product(row, changes[column].Wavenumber);
                }
            }
        }

        return new(Value(state), equations, [new([], 1, _ => 0, state, ranges, MovesValues: true)], []);
    }

    public double[]? Move(double[] state, BlockStep[] steps) => steps[0].Values;

    public double Value(double[] state) =>
        readings.Sum(own => own.Precision * Statistic.Square(law.ValueAt(own.Wave, state).Wavenumber / own.Wave.Wavenumber - own.Index));
}
