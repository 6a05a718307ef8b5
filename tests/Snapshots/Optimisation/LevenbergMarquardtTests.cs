namespace Echoform;

public sealed class LevenbergMarquardtTests
{
    private static readonly StoppingRules Rules = new(50, 1e-14, TrustsLinearSteps: false);

    [Fact]
    public void ADecayIsFittedFromAFarStart()
    {
        var optimiser = new LevenbergMarquardt<double[]>(new Decay(), [1, 3], [1e-2]);
        Assert.Equal(Ending.Converged, optimiser.Run(Rules).Ending);
        Assert.Equal([5, 0.7], optimiser.State, (expected, found) => Math.Abs(expected - found) < 1e-6);
    }

    [Fact]
    public void AValueStopsAtItsBoundAndTheOthersTakeTheirBestThere()
    {
        var optimiser = new LevenbergMarquardt<double[]>(new Decay { LeastRate = 1 }, [1, 3], [1e-2]);
        optimiser.Run(Rules);

        // With the rate held at 1, the amplitude is a linear least-squares estimate.
        double amplitude = Decay.Times.Sum(time => 5 * Math.Exp(-1.7 * time)) / Decay.Times.Sum(time => Math.Exp(-2 * time));
        Assert.Equal([amplitude, 1], optimiser.State, (expected, found) => Math.Abs(expected - found) < 1e-6);
    }

    [Fact]
    public void AFitIsAbandonedOnlyIfItCannotReachItsGoal()
    {
        Decay reachable = new() { Goal = 1e-2 },
            hopeless = new() { Goal = 1e-2, LeastRate = 1 },
            aimless = new() { LeastRate = 1 };
        Ending Run(Decay problem) => new LevenbergMarquardt<double[]>(problem, [3, 1.2], [1e-2]).Run(Rules).Ending;
        Assert.Equal([Ending.Converged, Ending.Abandoned, Ending.Converged], [Run(reachable), Run(hopeless), Run(aimless)]);
        Assert.InRange(hopeless.Trials, 0, aimless.Trials - 1);
    }

    [Fact]
    public void OnlyTheUndampedStepShowsHowFarABentValleyGoesOn()
    {
        double[] End(StoppingRules rules)
        {
            var optimiser = new LevenbergMarquardt<double[]>(new Valley(), [-1, 1], [1e-2]);
            Assert.Equal(Ending.Converged, optimiser.Run(rules).Ending);
            return optimiser.State;
        }

        var rules = new StoppingRules(12, 0.5, TrustsLinearSteps: false);
        Assert.InRange(End(rules)[0], -1.1, 0);
        Assert.Equal([1, 1], End(rules with { Remainder = 0.01 }), (expected, found) => Math.Abs(expected - found) < 0.1);
    }

    [Fact]
    public void IdleUnknownsChangeNoOthersStep()
    {
        var equations = new Decay().Linearise([1, 3]).Equations;
        double[] step = equations.Solve([0.1, 0.1]);
        Assert.Equal([0, step[0], 0, step[1]], equations.Inserting([0, 2]).Solve([0.1, 0.1, 0.1, 0.1]), (own, other) =>
            Math.Abs(own - other) < 1e-12
        );
    }

    /// <summary>Rosenbrock's function with steep sides: the residuals are 300(y − x²) and 3(1 − x).</summary>
    private sealed class Valley : ILeastSquares<double[]>
    {
        public Linearisation Linearise(double[] state)
        {
            var equations = new NormalEquations(2);
            foreach (var (residual, slopes) in Residuals(state).Zip(new double[][] { [600 * state[0], -300], [3, 0] }))
            {
                foreach (var (row, slope) in slopes.Index())
                {
                    equations.Descent[row] += slope * residual;
                    RealMatrix.AddScaled(equations.Matrix.Row(row), slope, slopes);
                }
            }

            return new(
                Value(state),
                equations,
                [new([], 1, _ => 0, state, [ParameterRange.Signed(1), ParameterRange.Signed(1)], MovesValues: true)],
                []
            );
        }

        public double[]? Move(double[] state, BlockStep[] steps) => steps[0].Values;

        public double Value(double[] state) => Residuals(state).Sum(residual => residual * residual);

        private static double[] Residuals(double[] state) => [300 * (state[1] - state[0] * state[0]), 3 * (1 - state[0])];
    }

    /// <summary>a exp(−bt) against 5 exp(−0.7t).</summary>
    private sealed class Decay : ILeastSquares<double[]>
    {
        public static readonly double[] Times = [0, 0.5, 1, 2, 3, 5];

        public double LeastRate { get; init; } = 0.01;

        public double Goal { get; init; } = double.PositiveInfinity;

        public int Trials { get; private set; }

        public Linearisation Linearise(double[] state)
        {
            var equations = new NormalEquations(2);
            foreach (double time in Times)
            {
                double[] slopes = [Math.Exp(-state[1] * time), -time * state[0] * Math.Exp(-state[1] * time)];
                foreach (var (row, slope) in slopes.Index())
                {
                    equations.Descent[row] += slope * Residual(state, time);
                    equations.Matrix[row, 0] += slope * slopes[0];
                    equations.Matrix[row, 1] += slope * slopes[1];
                }
            }

            ParameterRange[] ranges = [ParameterRange.Positive(0.01, 100), ParameterRange.Positive(LeastRate, 100)];
            return new(Value(state), equations, [new([], 1, _ => 0, state, ranges, MovesValues: true)], []) { Goal = Goal };
        }

        public double[]? Move(double[] state, BlockStep[] steps)
        {
            Trials++;
            return steps[0].Values;
        }

        public double Value(double[] state) => Times.Sum(time => Math.Pow(Residual(state, time), 2));

        private static double Residual(double[] state, double time) => 5 * Math.Exp(-0.7 * time) - state[0] * Math.Exp(-state[1] * time);
    }
}
