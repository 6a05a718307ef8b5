using System.Runtime.InteropServices;

namespace Echoform;

/// <summary>A line in a spectrum: height × exp(−(x − place)²/2 width²).</summary>
internal sealed record Peak(int Number, double Place, double Width, double Height) : ValuePart
{
    private static readonly string[] Own = ["place", "width", "height"];

    public override string Kind => "peak";

    public override double[] Values => [Place, Width, Height];

    public override IEnumerable<string> Names => Own.Select(name => $"{Number}.{name}");

    public override ValuePart With(double[] values) => new Peak(Number, values[0], values[1], values[2]);

    public override ParameterRange[] Ranges(Resolution resolution) =>
        [ParameterRange.Signed(1), ParameterRange.Positive(0.02, 10), ParameterRange.Positive(1e-4, 100)];

    public override IEnumerable<Penalty> Penalties(double wavenumber) => [Penalty.Of("body", Role.Structure, 1)];

    public double At(double x) => Height * Math.Exp(-Math.Pow((x - Place) / Width, 2) / 2);

    public double[] SlopesAt(double x) =>
        [At(x) * (x - Place) / (Width * Width), At(x) * Math.Pow(x - Place, 2) / Math.Pow(Width, 3), At(x) / Height];
}

/// <summary>Any number of peaks.</summary>
internal sealed record Peaks(params Peak[] All) : IScene
{
    public string Kind => Description;

    public IPart[] Parts => [.. All.Select((peak, number) => peak with { Number = number })];

    public int Count => All.Length;

    public bool IsApproximate => false;

    public bool HasTables => false;

    public string Description => $"{Count} peaks";

    public IPart With(IPart[] parts) => new Peaks([.. parts.Cast<Peak>()]);

    public byte[] Record() => [.. MemoryMarshal.AsBytes<double>([.. All.SelectMany(peak => peak.Values)])];

    public double At(double x) => All.Sum(peak => peak.At(x));
}

/// <summary>Some exposures of one spectrum. Each stands where a frequency would, and each channel where a receiver would.</summary>
internal sealed class Exposures(FrequencyData[] exposures, Run run, string label = "") : Problem(exposures, null, run, label)
{
    public override IScene Empty => new Peaks();

    public static double ChannelOf(FrequencyData data, int pair) => data.Receivers[data.ReceiverOf[pair]].Position.X;

    public override double Modes(IScene scene, double wavenumber) => 3 * scene.Count;

    public override double IndependentWaves(IScene scene, double wavenumber) => 2 * Modes(scene, wavenumber) + 5;

    public override double Diameter(IScene scene) => 10;

    public override Problem With(string change, FrequencyData[] other) => new Exposures(other, Run, change);

    public override Problem Under(Constraint[] constraints) =>
        new Exposures(Frequencies, Run with { Constraints = constraints }, string.Join(' ', constraints.Select(own => own.Key)));

    public override IForwardModel ForwardModel(int[] window, Hypothesis start, Unknowns unknowns, Effort effort, bool mayThin) =>
        new Sum(Array.ConvertAll(window, index => Frequencies[index]));

    private sealed class Sum(FrequencyData[] data) : IForwardModel
    {
        public FrequencyData[] Data => data;

        public Func<int, Prediction> Predict(IScene scene) => position => new Profile((Peaks)scene, data[position]);
    }

    private sealed class Profile(Peaks peaks, FrequencyData own) : Prediction
    {
        public override double SquaredResidual => Residual().SquaredNorm();

        public override Gains Gains => Gains.One;

        public override FrequencyData Residual() => ResidualOf(own, Gains);

        public override FrequencyData ResidualOf(FrequencyData data, Gains gains) =>
            data with
            {
                Values = [.. data.Values.Select((value, pair) => value - peaks.At(ChannelOf(data, pair)))],
            };

        public override NormalEquations Linearise(bool withGain, bool inDouble)
        {
            var equations = new NormalEquations(3 * peaks.Count);
            foreach (var (pair, left) in Residual().Values.Index())
            {
                double[] slopes = [.. peaks.All.SelectMany(peak => peak.SlopesAt(ChannelOf(own, pair)))];
                RealMatrix.AddScaled(equations.Descent, left.Real, slopes);
                for (int row = 0; row < slopes.Length; row++)
                {
                    RealMatrix.AddScaled(equations.Matrix.Row(row), slopes[row], slopes);
                }
            }

            return equations;
        }
    }
}

/// <summary>A further peak where most is left.</summary>
internal sealed class AddPeak : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var (peaks, data) = ((Peaks)fit.Root, stage.Problem.Frequencies[0]);
        double Left(int pair) => data.Values[pair].Real - peaks.At(Exposures.ChannelOf(data, pair));
        int best = Enumerable.Range(2, data.Count - 4).MaxBy(pair => Enumerable.Range(pair - 2, 5).Min(Left));
        return [fit.With(new Peaks([.. peaks.All, new(0, Exposures.ChannelOf(data, best), 0.3, Math.Abs(Left(best)))]))];
    }
}

internal sealed class RemovePeak : IProposal
{
    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        fit.Root is Peaks { Count: > 1, All: var all } ? all.Select(peak => fit.With(new Peaks([.. all.Except([peak])]))) : [];
}

/// <summary>Peaks are grown on the first exposure, and then on all.</summary>
internal sealed record AnyPeaks(int? Count = null) : SearchSpace(Count, Calibration.None, Calibration.None)
{
    public override Plan PlanFor(Problem problem)
    {
        var all = new Stage(problem, this, [.. Enumerable.Range(0, problem.Count)], Effort.Exploring)
        {
            Proposals = [new AddPeak(), new RemovePeak()],
        };
        var schedule = new Schedule(track =>
            track.Fits.Length == 0 ? all with { Window = [0] }
            : track.Reached < problem.Count ? all
            : null
        );
        return new(all with { Effort = Effort.Finishing, IsFinal = true }, [new("Growing", _ => new(new AddPeak(), schedule))]);
    }
}
