namespace Echoform.Plane;

/// <summary>Gauss-Newton for a pixel medium on a window of frequencies, with each step by conjugate gradients.</summary>
internal sealed class PixelFit
{
    /// <summary>A step is solved for roughly: the next linearisation corrects more than further iterations would.</summary>
    private const double StepTolerance = 0.05;
    private const int StepIterations = 10,
        Halvings = 4;

    /// <summary>A step that lowers the penalised residual by less than this share is the last.</summary>
    private const double SmallestGain = 0.02;

    /// <summary>The largest change of log a in a step, and its range: beyond it a wall is hard or soft already.</summary>
    private const double LongestStep = 1,
        WidestWeight = 4;

    /// <summary>No wave enters a cell beyond this contrast, so nothing would move it again.</summary>
    private const double LargestContrast = 12;

    /// <summary>Loss gives a a negative phase. A little of the other sign is allowed, so that noise does not read as loss.</summary>
    private const double MostGain = 0.2;

    private readonly (FrequencyData Data, Instrument Instrument, ComplexMatrix Incident)[] window;
    private readonly bool[] isFree;
    private readonly bool movesMass,
        movesWeight;

    /// <param name="grid">The cells.</param>
    /// <param name="window">The data, and what recorded it.</param>
    /// <param name="isFree">Which contrasts may change.</param>
    public PixelFit(SquareGrid grid, (FrequencyData Data, Instrument Instrument)[] window, bool[] isFree)
    {
        this.isFree = isFree;
        (movesMass, movesWeight) = (isFree.AsSpan(0, isFree.Length / 2).Contains(true), isFree.AsSpan(isFree.Length / 2).Contains(true));
        this.window = Array.ConvertAll(window, own =>
            (own.Data, own.Instrument, PixelMisfit.Incident(grid, own.Data, own.Instrument.Background))
        );
    }

    public bool IsSmooth { get; init; }

    public PixelMisfit[] Evaluate(PixelMedium medium) =>
        Workers.Map(window.Length, index => new PixelMisfit(medium, window[index].Data, window[index].Instrument, window[index].Incident)
        {
            MovesMass = movesMass,
            MovesWeight = movesWeight,
        });

    /// <summary>The medium after some steps, and its fit to each frequency.</summary>
    public (PixelMedium Medium, PixelMisfit[] Misfits) Run(PixelMedium medium, int steps)
    {
        var misfits = Evaluate(medium);
        for (double gain = 1; steps > 0 && gain > SmallestGain; steps--)
        {
            var (start, before) = (medium, Mean(misfits));
            var roughness = new Roughness(start, before, IsSmooth);
            var (step, value) = (Step(start, misfits, roughness), before + roughness.Value(start.Contrasts));
            gain = 0;
            for (int halving = 0; halving < Halvings && !(gain > 0); halving++)
            {
                var trial = Moved(start, step, Math.Pow(0.5, halving));
                var own = Evaluate(trial);
                gain = (value - Mean(own) - roughness.Value(trial.Contrasts)) / before;
                (medium, misfits) = gain > 0 ? (trial, own) : (medium, misfits);
            }
        }

        return (medium, misfits);
    }

    private static double Mean(PixelMisfit[] misfits) => misfits.Average(misfit => misfit.SquaredResidual);

    private static PixelMedium Moved(PixelMedium medium, Complex[] step, double share)
    {
        static Complex Within(Complex value, double most) => value / Math.Max(1, value.Magnitude / most);
        static Complex Weight(Complex value) =>
            new(Math.Clamp(value.Real, -WidestWeight, WidestWeight), Math.Clamp(value.Imaginary, -Math.PI / 2, MostGain));
        Complex Next(Complex value, int index) =>
            index < medium.Cells
                ? Within(value + share * step[index], LargestContrast)
                : Weight(value + share * Within(step[index], LongestStep));
        return medium with { Contrasts = [.. medium.Contrasts.Select(Next)] };
    }

    private Complex[] Step(PixelMedium medium, PixelMisfit[] misfits, Roughness roughness)
    {
        Complex[] Sum(Complex[] first, Func<PixelMisfit, Complex[]> part) =>
            Workers
                .Map(misfits.Length, index => part(misfits[index]))
                .Aggregate(first, (sum, own) => ConjugateGradients.Plus(sum, 1.0 / misfits.Length, own));
        var pull = roughness.Apply(medium.Contrasts);

        // A free gain makes up for a fainter map, which is less rough. So the penalty may change a faint map's form, but not its scale.
        double fading =
            window[0].Instrument.Calibration > Calibration.None && medium.Contrasts.Max(Statistic.Square) is > 0 and < 1
                ? ConjugateGradients.Dot(pull, medium.Contrasts) / ConjugateGradients.Dot(medium.Contrasts, medium.Contrasts)
                : 0;
        var descent = Sum([.. pull.Zip(medium.Contrasts, (own, value) => fading * value - own)], misfit => misfit.Descent());
        double[][] diagonals = Array.ConvertAll(misfits, misfit => misfit.Diagonal());
        double[] diagonal = [.. isFree.Select((_, index) => diagonals.Average(own => own[index]))];
        return ConjugateGradients.Solve(
            change => Sum(roughness.Apply(change), misfit => misfit.Curvature(change)),
            roughness.Inverse(diagonal, isFree),
            descent,
            StepIterations,
            StepTolerance
        );
    }
}
