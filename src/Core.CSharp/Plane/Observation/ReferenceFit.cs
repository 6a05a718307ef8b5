namespace Echoform.Plane;

/// <summary>What a reference scan shows of the rig. Each is null where it shows nothing that differs from what was stated.</summary>
/// <param name="Index">The true wavenumber over the stated one.</param>
/// <param name="LossTangent">The background's.</param>
/// <param name="Positions">The antennas' stated and true places.</param>
internal sealed record ReferenceEvidence(
    double? Index = null,
    double? LossTangent = null,
    (Point Stated, Point Actual)[]? Positions = null
);

/// <summary>
/// Fits the direct waves of a scan with nothing there: gains × H₀(nk(1 + it/2)d) × d⁻ᵖ exp(−αd), with d the distance between the moved
/// antennas. The last two factors stand for spreading and beams, which would else pass for the loss t.
/// </summary>
internal sealed class ReferenceFit : ILeastSquares<double[]>
{
    /// <summary>The unknowns n − 1, t, p and α come before the moves.</summary>
    private const int Common = 4;

    private const int MostFrequencies = 8,
        MostAntennas = 128;

    /// <summary>A finding must cut the squared residual by this factor, and the model must then leave no more than the second.</summary>
    private const double Cut = 2,
        MostLeft = 0.1;

    /// <summary>A residual below this is the rounding of a file.</summary>
    private const double Exact = 1e-3;

    /// <summary>The prior on a move of 1/k, as a share of the data's energy. It only holds the motions that no distance shows.</summary>
    private const double Prior = 1e-6;

    private static readonly StoppingRules Rules = new(20, 1e-9, TrustsLinearSteps: false);

    private readonly FrequencyData[] scans;
    private readonly Background background;
    private readonly Complex[] places;
    private readonly double span,
        top;

    private bool[] isFree = [];
    private int used;

    private ReferenceFit(FrequencyData[] scans, Background background)
    {
        (this.scans, this.background, places) = (scans, background, [.. scans.SelectMany(scan => scan.Places).Distinct()]);
        (span, top) = (Region.Around(places).HalfWidth, scans[^1].Wavenumber);
    }

    /// <param name="scans">The reference in Echoform's time factor, with NaN where it lacks a pair.</param>
    /// <param name="background">What was stated.</param>
    public static ReferenceEvidence Of(FrequencyData[] scans, Background background)
    {
        FrequencyData Usable(FrequencyData data) =>
            Thinned(
                data.Keeping(pair =>
                    !Complex.IsNaN(data.Values[pair]) && data.Sources[data.SourceOf[pair]] != data.Receivers[data.ReceiverOf[pair]]
                )
            );
        int count = Math.Min(MostFrequencies, scans.Length);
        scans = [.. Enumerable.Range(0, count).Select(turn => Usable(scans[turn * (scans.Length - 1) / Math.Max(1, count - 1)]))];
        return
            background is { Material: null, IsOpen: true }
            && scans.All(scan =>
                scan.Count >= 3 * scan.ProbeCount && scan.SquaredNorm() > 0 && !scan.Probes.Any(probe => probe.IsDirection)
            )
            ? new ReferenceFit(scans, background).Evidence()
            : new();
    }

    public Linearisation Linearise(double[] state)
    {
        int[] free = [.. Enumerable.Range(0, state.Length).Where(index => isFree[index])];
        var equations = new NormalEquations(free.Length);
        foreach (var part in Workers.Map(used, index => Equations(scans[index], state, free)))
        {
            equations.Add(1, part);
        }

        foreach (var (column, unknown) in free.Index().Where(entry => entry.Item >= Common))
        {
            equations.Matrix[column, column] += Prior;
            equations.Descent[column] -= Prior * state[unknown];
        }

        // Every unknown is scaled so that 1 changes the farthest pair by about itself.
        double reach = top / scans[used - 1].Wavenumber;
        return new(Value(state), equations, [new([.. free.Select(_ => 1.0)], 1, step => step.Max(Math.Abs) / reach, [], [], false)], []);
    }

    public double[]? Move(double[] state, BlockStep[] steps)
    {
        int taken = 0;
        return [.. state.Select((value, index) => isFree[index] ? value + steps[0].Free[taken++] : value)];
    }

    public double Value(double[] state) =>
        Workers.Map(used, index => Compare(scans[index], state).Residual.SquaredNorm() / scans[index].SquaredNorm()).Sum()
        + Prior * state.Skip(Common).Sum(move => move * move);

    /// <summary>A great many antennas are thinned.</summary>
    private static FrequencyData Thinned(FrequencyData data)
    {
        int StrideOf(Probe[] probes) => 1 + Math.Max(0, probes.Length - 1) / (MostAntennas / 2);
        return data.Every(StrideOf(data.Sources), StrideOf(data.Receivers));
    }

    private ReferenceEvidence Evidence()
    {
        // Nothing outruns light, and air hardly slows it. So at that speed a longer way is the antennas' doing.
        bool isLight = Math.Abs((background.MetresPerSecond ?? 0) / Ambient.LightSpeed - 1) < 0.01;
        (double[] State, double Left) Best(double[] start, bool speed, bool loss, bool moves, int? lowest = null)
        {
            (used, isFree) = (
                lowest ?? scans.Length,
                [speed && !isLight, loss, true, true, .. Enumerable.Repeat(moves, 2 * places.Length)]
            );
            var optimiser = new LevenbergMarquardt<double[]>(this, [.. start.Select((value, index) => isFree[index] ? value : 0)], [1e-4]);
            optimiser.Run(Rules with { SmallestGain = 1e-3 * Value(optimiser.State) / isFree.Count(free => free) });
            return (optimiser.State, Value(optimiser.State) / used + Exact * Exact);
        }

        var stated = Best(new double[Common + 2 * places.Length], false, false, false);
        var whole = Best(Best(stated.State, true, true, true, Math.Min(2, scans.Length)).State, true, true, true);
        if (whole.Left > MostLeft * MostLeft || stated.Left < Cut * whole.Left)
        {
            return new();
        }

        // Moves can mimic a speed by widening the rig, so they must do better than the speed alone.
        bool hasMoves = Best(whole.State, true, true, false).Left > Cut * whole.Left;
        whole = Best(whole.State, true, true, hasMoves);
        bool hasSpeed =
                !isLight
                && (
                    hasMoves
                        ? Math.Abs(whole.State[0]) > 3 * RootMeanSquare(whole.State[Common..]) / Math.Sqrt(places.Length)
                        : Best(whole.State, false, true, false).Left > Cut * whole.Left
                ),
            hasLoss =
                whole.State[1] > -background.LossTangent * top * span && Best(whole.State, true, false, hasMoves).Left > Cut * whole.Left;
        double[] state = Best(whole.State, hasSpeed, hasLoss, hasMoves).State;
        return new(
            hasSpeed ? 1 + state[0] / (top * span) : null,
            hasLoss ? Math.Max(0, background.LossTangent + state[1] / (top * span)) : null,
            hasMoves ? [.. places.Select((place, index) => (Point.From(place), Point.From(Moved(index, state))))] : null
        );
    }

    private static double RootMeanSquare(double[] values) => Math.Sqrt(values.Average(value => value * value));

    private Complex Moved(int antenna, double[] state) =>
        places[antenna] + new Complex(state[Common + 2 * antenna], state[Common + 2 * antenna + 1]) / top;

    /// <summary>The model for each pair, with its logarithm's derivatives for the common unknowns and for the distance.</summary>
    private (Complex Value, Complex[] Rates, int From, int To, Complex Way)[] Model(FrequencyData scan, double[] state)
    {
        int[] Indices(Probe[] probes) => Array.ConvertAll(probes, probe => Array.IndexOf(places, probe.Position.AsComplex));
        var (sources, receivers, stated) = (Indices(scan.Sources), Indices(scan.Receivers), background.Wavenumber(scan.Wavenumber));
        Complex unit = stated / (top * span),
            wavenumber = stated + unit * new Complex(state[0], state[1] / 2);
        return [.. scan.SourceOf.Zip(scan.ReceiverOf, (source, receiver) =>
            {
                var way = Moved(receivers[receiver], state) - Moved(sources[source], state);
                double distance = way.Magnitude;
                var (order0, order1) = Bessel.HankelToTenDigits(wavenumber * distance);
                var slope = -order1 / order0;
                Complex[] rates =
                [
                    slope * unit * distance,
                    slope * unit * new Complex(0, distance / 2),
                    -Math.Log(distance / span),
                    -distance / span,
                    (slope * wavenumber - state[2] / distance - state[3] / span) / top,
                ];
                return (
                    order0 * Complex.Exp(state[2] * rates[2] + state[3] * rates[3]),
                    rates,
                    sources[source],
                    receivers[receiver],
                    way / distance
                );
            })];
    }

    private (FrequencyData Residual, Gains Gains) Compare(FrequencyData scan, double[] state)
    {
        using var workspace = Workspace.Open();
        var (model, data) = (
            (scan with { Values = [.. Model(scan, state).Select(pair => pair.Value)] }).Tabulate().Table,
            scan.Tabulate().Table
        );
        var gains = Gains.Fit(Calibration.Antenna, noise: 0, model, data, scan.Count);
        return (scan.WithValuesFrom(data.Plus(-1, gains.Apply(model))), gains);
    }

    private NormalEquations Equations(FrequencyData scan, double[] state, int[] free)
    {
        var ((residual, gains), model) = (Compare(scan, state), Model(scan, state));
        NormalEquations equations;
        using (Workspace.Suspend())
        {
            equations = new(free.Length);
        }

        using var workspace = Workspace.Open();
        double norm = Math.Sqrt(scan.SquaredNorm());
        var rows = ComplexMatrix.Create(scan.Count, free.Length + 1, (pair, column) =>
        {
            var (value, rates, from, to, way) = model[pair];
            var (antenna, axis) = Math.DivRem(column < free.Length ? free[column] - Common : 0, 2);
            var rate =
                column == free.Length ? 1
                : free[column] < Common ? rates[free[column]]
                : rates[Common] * (axis == 0 ? way.Real : way.Imaginary) * ((antenna == to ? 1 : 0) - (antenna == from ? 1 : 0));
            return rate * value * gains.At(scan.SourceOf[pair], scan.ReceiverOf[pair]) / norm;
        });
        var own = rows.ColumnRange(0, free.Length);
        MatrixProduct.Accumulate(own.Real, own.Real, equations.Matrix, transposeLeft: true);
        MatrixProduct.Accumulate(own.Imaginary, own.Imaginary, equations.Matrix, transposeLeft: true);
        gains.ProjectOut(equations.Matrix, [.. scan.SourceOf.Zip(scan.ReceiverOf)], rows);
        MatrixProduct
            .Multiply(ComplexMatrix.FromRow(scan.Count, pair => residual.Values[pair] / norm).Conjugated, own)
            .Real.Row(0)
            .CopyTo(equations.Descent);
        return equations;
    }
}
