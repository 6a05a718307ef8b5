namespace Echoform;

/// <summary>
/// Starts made of several disks. One blob can mimic a group of bodies at low frequency, and no small change then parts it.
/// </summary>
internal static class Disks
{
    /// <summary>Trial radii, as shares of the way to the nearest other disk.</summary>
    private static readonly double[] Sizes = [0.3, 0.18, 0.42];

    /// <summary>A peak counts if it stands this share of the highest one above the picture's glow.</summary>
    private const double LeastPeak = 0.2;

    /// <summary>A round's cost grows as the fourth power of the count. More disks than this mostly trace the wall of one body.</summary>
    private const int MostGrown = 4;

    private const int Side = 49,
        MostDisks = 6;

    /// <summary>
    /// Disks on the one, two, three, … highest peaks of the back-propagated data, and the best of those with any disks that it lacks.
    /// </summary>
    public static IEnumerable<Hypothesis> OnPeaks(Stage stage, Calibration calibration, int[] frequencies)
    {
        var (view, wavenumber) = (stage.View, stage.Problem.Wavenumber(frequencies[frequencies.Length / 2]));
        var points = new SquareGrid(view.Extent.Centre, view.Extent.Radius, Side).Points;
        double[] values = view.BackPropagation(frequencies, points);
        double glow = Statistic.Median(values),
            apart = Math.Max(Math.PI / wavenumber, view.Extent.Radius / 3);
        List<Complex> peaks = [];
        foreach (
            int index in Enumerable
                .Range(0, points.Length)
                .Where(index => values[index] - glow > LeastPeak * (values.Max() - glow))
                .OrderByDescending(index => values[index])
        )
        {
            bool isPeak = new[] { -Side - 1, -Side, -Side + 1, -1, 1, Side - 1, Side, Side + 1 }.All(step =>
                values.ElementAtOrDefault(index + step) <= values[index]
            );
            if (isPeak && peaks.TrueForAll(other => (other - points[index]).Magnitude > apart))
            {
                peaks.Add(points[index]);
            }
        }

        var empty = new Hypothesis(new([], [], stage.Problem.Background), calibration);
        int[] counts = [.. Enumerable.Range(1, Math.Min(peaks.Count, stage.Freedom.Bodies ?? MostDisks))];
        Fit[] fits = [.. Workers.Map(counts.Length, turn => At(stage, empty, null, [.. peaks.Take(counts[^(turn + 1)])])).OfType<Fit>()];
        var acceptance = new Acceptance(stage.Problem, stage.Freedom.Bodies, isEarly: true);
        return fits.Length == 0 ? [] : fits.Append(Grown(stage, acceptance, acceptance.Rank(fits)[0])).Select(fit => fit.Hypothesis);
    }

    /// <summary>A search among disks alone. None can spread out to stand for its neighbours, as a free wall does.</summary>
    private static Fit Grown(Stage stage, Acceptance acceptance, Fit fit)
    {
        IProposal[] proposals = [new AddBody { Nests = false }, new RemoveBody(), new ChangeMaterial()];
        for (int round = 0; round < Policy.Rounds && fit.Misfit > Policy.Unsettled && fit.Scene.Count <= MostGrown; round++)
        {
            var known = fit;
            fit = acceptance.Rank([
                known,
                .. stage.Problem.FitAll(known.Window, [.. proposals.SelectMany(proposal => proposal.From(stage, known))], Effort.Placing),
            ])[0];
            if (fit.MeanSquareResidual > Policy.Mended * known.MeanSquareResidual)
            {
                break;
            }
        }

        return fit;
    }

    /// <summary>
    /// The middles of clusters of a wall's points, by Lloyd's iteration from points that lie far apart, drawn a little inside.
    /// </summary>
    public static Complex[] Clusters(Curve shape, int count)
    {
        const int Samples = 64,
            Rounds = 10;
        const double Inside = 0.85;
        var points = Fourier.Sample(shape.Series, Samples);
        List<Complex> middles = [];
        while (middles.Count < count)
        {
            middles.Add(points.MaxBy(point => middles.DefaultIfEmpty(shape.Origin).Min(middle => (point - middle).Magnitude)));
        }

        for (int round = 0; round < Rounds; round++)
        {
            middles =
            [
                .. points
                    .GroupBy(point => middles.MinBy(middle => (point - middle).Magnitude))
                    .Select(group => group.Aggregate(Complex.Add) / group.Count()),
            ];
        }

        return [.. middles.Select(middle => shape.Origin + Inside * (middle - shape.Origin))];
    }

    /// <summary>
    /// A scene with more disks, fitted as disks. They start alike; then each in turn takes the material and size that suit it.
    /// </summary>
    public static Fit? At(Stage stage, Hypothesis rest, int? parent, Complex[] centres)
    {
        var (problem, first) = (stage.Problem, rest.Scene.Count);
        Material[] materials = [.. stage.Against(rest.Scene.MediumIn(parent, stage.Wavenumber))];
        double Room(Complex centre) =>
            Math.Min(
                stage.View.Clearance(centre),
                centres.Select(other => (other - centre).Magnitude).Where(gap => gap > 0).DefaultIfEmpty(stage.View.Extent.Radius).Min()
            );
        int[] top = stage.Window[^1..];
        Fit? Placed(Hypothesis start) => problem.Fit([.. stage.Window.TakeLast(2)], start, Effort.Placing with { Iterations = 4 });
        Hypothesis? Best(IEnumerable<Hypothesis> starts) =>
            problem.FitAll(top, [.. starts], Effort.Placing with { Iterations = 0 }).MinBy(fit => fit.MeanSquareResidual)?.Hypothesis;
        var alike = Best(
            from material in materials
            from size in Sizes[..2]
            select rest.With(
                centres.Aggregate(rest.Scene, (scene, centre) =>
                    scene.Adding(new(Curve.Circle(centre, size * Room(centre)), material), parent)
                )
            )
        );
        var fit = alike is null ? null : Placed(alike);
        for (int disk = 0; fit is not null && fit.Misfit > Policy.Unsettled && disk < centres.Length; disk++)
        {
            var (known, index) = (fit, first + disk);
            var body = known.Scene.All[index];
            var other = Best(
                from material in materials
                where material.Model != body.Model || body.Model.IsPenetrable
                from size in material.Model == Model.SoundSoft ? Sizes[..2] : [Sizes[0], Sizes[2]]
                select known.With(
                    known.Scene.With(index, new(Curve.Circle(body.Shape.Origin, size * Room(centres[index - first])), material))
                )
            );
            fit =
                other is not null && Placed(other) is { } changed && changed.MeanSquareResidual < known.MeanSquareResidual
                    ? changed
                    : known;
        }

        return fit;
    }
}
