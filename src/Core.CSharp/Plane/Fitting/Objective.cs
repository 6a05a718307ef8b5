namespace Echoform.Plane;

/// <summary>A scene with its solves at each frequency of a window.</summary>
internal sealed record Evaluation(Scene Scene, Boundary[] Outlines, (Mesh Mesh, Comparison Comparison)[] Solves)
{
    /// <summary>What is left of each frequency's measurements, and the gains that leave it.</summary>
    public (FrequencyData Residual, Gains Gains)[] Residuals() =>
        [.. Solves.Select(solve => (solve.Comparison.Residual(), solve.Comparison.Gains))];
}

/// <summary>
/// χ² over a window of frequencies, plus the penalties on bends and on antennas' moves. The unknowns are each body's normal moves, then its
/// material's parameters, and last the surroundings'. Each frequency is weighted by the variance that its own residual shows.
/// </summary>
internal sealed class Objective
{
    /// <summary>Above this, a matrix for each core would take too much memory.</summary>
    private const int MostNodesSideBySide = 1200;

    /// <summary>Even the smallest scene radiates this many independent waves.</summary>
    private const int FewestWaves = 5;

    /// <summary>
    /// No frequency is weighted as if its misfit were below this share of a lower one's. The fit could else give up on the low one, which
    /// may be the only one to see into a hollow.
    /// </summary>
    private const double LowerShare = 0.2;

    /// <summary>
    /// A wall stays this far below the ground's level and from known walls, times the wavenumber: a sixtieth of a wavelength.
    /// </summary>
    private const double LeastCover = 0.1;

    private readonly Problem problem;
    private readonly int[] window;
    private readonly Effort effort;
    private readonly Calibration calibration;
    private readonly FrequencyMisfit[] misfits;
    private readonly double[] weights,
        bending;
    private readonly int[] moves;
    private PlacingPenalty placing;

    public Objective(Problem problem, int[] window, Effort effort, Hypothesis start, bool mayThin = true)
    {
        (this.problem, this.window, this.effort, calibration) = (problem, window, effort, start.Calibration);
        misfits = Array.ConvertAll(window, index => new FrequencyMisfit(
            effort.Thins ? BScan.Thinned(problem.Frequencies[index], problem.Wavenumber(index)) : problem.Frequencies[index],
            problem.Instrument(index, start),
            effort.WaveTolerance
        )
        {
            MayThin = mayThin,
            IsDifferentiable = effort.Iterations > 0,
        });
        (weights, bending) = (new double[window.Length], new double[start.Scene.Count]);
        Grids = new(effort, Array.ConvertAll(misfits, misfit => misfit.Data), HighestWavenumber, start.Scene);
        moves = [.. start.Scene.All.Zip(Grids.Modes, (body, modes) => ShapeBasis.CountFor(body.Shape, modes))];
    }

    public double HighestWavenumber => problem.Wavenumber(window[^1]);

    public Discretisation Grids { get; }

    public int ShapeUnknowns(int body) => effort.MovesShape ? moves[body] : 0;

    /// <summary>The first column of a body's unknowns.</summary>
    public int FirstColumn(Scene scene, int body) =>
        Enumerable.Range(0, body).Sum(other => ShapeUnknowns(other) + scene.All[other].Material.Parameters.Length);

    public int Unknowns(Scene scene) => FirstColumn(scene, scene.Count) + scene.Background.Unknowns().Length;

    /// <summary>What a squared residual at one of the window's frequencies counts in χ².</summary>
    public double Weight(int position) => weights[position];

    /// <summary>What a change of every prediction by some share counts in χ².</summary>
    public double OfRelativeChange(double share) =>
        share * share * weights.Zip(misfits, (weight, misfit) => weight * misfit.SquaredNorm).Sum();

    /// <summary>Whether the bodies keep clear of the antennas, the ground's level and the known walls.</summary>
    public bool HasRoom(Scene scene)
    {
        var background = scene.Background;
        double gap = background.IsOpen ? double.PositiveInfinity : scene.Outlines().Min(wall => Confinement.Gap(background, wall));
        return misfits.All(misfit =>
            gap - Siting.Overreach(background, misfit.Data.Wavenumber, misfit.Data.Probes) > LeastCover / HighestWavenumber
            && Siting.FirstInside(scene, misfit.Data.Wavenumber, misfit.Data.Probes, clearance: 1e-6) is null
        );
    }

    public Evaluation Evaluate(Scene scene)
    {
        var outlines = Grids.Outlines(scene);
        var solves = ForEachFrequency(index =>
        {
            var mesh = Grids.MeshAt(index, scene, outlines);
            return (mesh, misfits[index].Compare(mesh, effort.ClearanceOfWalls));
        });
        return new(scene, outlines, solves);
    }

    public double[] Residuals(Evaluation evaluation) =>
        [.. evaluation.Solves.Select((solve, index) => Math.Sqrt(solve.Comparison.SquaredResidual / misfits[index].SquaredNorm))];

    /// <summary>What lies beyond the noise at each frequency; if asked, with whatever has structure.</summary>
    public double[] Misfits(Evaluation evaluation, bool withStructure = false) =>
        [
            .. Residuals(evaluation)
                .Select(
                    (residual, position) =>
                        withStructure
                            ? problem.Misfit(window[position], residual, evaluation.Solves[position].Comparison)
                            : problem.Misfit(window[position], residual)
                ),
        ];

    /// <summary>Weights each frequency by the variance that its noise and its misfit give.</summary>
    public void Reweigh(Evaluation evaluation, double[]? knownMisfits = null, ErrorModel? model = null)
    {
        model ??= ErrorModel.Plain;
        double[] residuals = Residuals(evaluation),
            coherent = knownMisfits ?? Misfits(evaluation);
        double Noise(int index) => Math.Max(0, residuals[index] * residuals[index] - coherent[index] * coherent[index]) / FreeValues(index);
        // An instrument's error is smooth in frequency too: across a scene of diameter D = L/π, it is new only every π/D.
        double length = evaluation.Outlines.Sum(outline => outline.Length);
        double repeats = effort.Smooths
            ? Math.Max(1, window.Length / (1 + (HighestWavenumber - problem.Wavenumber(window[0])) * length / (Math.PI * Math.PI)))
            : 1;
        for (int index = 0; index < window.Length; index++)
        {
            var data = misfits[index].Data;
            double waves = 2 * Problem.ResolvableModes(problem.Wavenumber(data), length) + FewestWaves,
                independent = Math.Min(data.Count, waves);
            double least = Math.Max(effort.EvenShare * coherent.Max(), LowerShare * coherent[..(index + 1)].Max()),
                hidden = model.Absorbed * Math.Min(Math.Max(coherent[index], model.Everywhere), Policy.Explained),
                smooth = Math.Pow(Math.Max(coherent[index], least), 2) + hidden * hidden;

            double ofMisfit = Math.Max(
                model.IsSpread ? smooth / Math.Min(data.Count, waves * (waves + 1) / 2) : repeats * smooth / independent,
                repeats * model.Unseen * model.Unseen / independent
            );
            weights[index] =
                1
                / (
                    misfits[index].SquaredNorm
                    * (model.NoiseFactor * Noise(index) + ofMisfit + effort.Accuracy * effort.Accuracy / independent)
                );
        }

        placing = PlacingPenalty.For(evaluation.Scene.Background, HighestWavenumber);

        // The evidence rule holds for white noise, so it counts by the noise's share of the variance at the highest frequency.
        double whiteShare = effort.Smooths ? 1 : weights[^1] * misfits[^1].SquaredNorm * Noise(window.Length - 1);
        foreach (var (body, outline) in evaluation.Outlines.Index())
        {
            bending[body] =
                BendingPenalty.LeastStrength
                + whiteShare
                    / model.PriorFactor
                    * BendingPenalty.TypicalStrength(outline, Problem.ResolvableModes(HighestWavenumber, outline.Length));
        }
    }

    public double Value(Evaluation evaluation) =>
        evaluation.Solves.Select((solve, index) => weights[index] * solve.Comparison.SquaredResidual).Sum()
        + evaluation.Outlines.Select((outline, body) => bending[body] * BendingPenalty.Value(outline)).Sum()
        + placing.Value(evaluation.Scene.Background.Antennas);

    /// <summary>The equations for the scene's unknowns, with the gains that are free allowed for.</summary>
    public NormalEquations Linearise(Evaluation evaluation) =>
        Sum(evaluation, Parts(evaluation, calibration == Calibration.Frequency), sharesGain: false);

    /// <summary>Each frequency's equations, with the two unknowns of its gain if asked.</summary>
    public NormalEquations[] Parts(Evaluation evaluation, bool withGain, bool inDouble = false) =>
        ForEachFrequency(index =>
        {
            misfits[index].HasDoubleGram = inDouble;
            using var workspace = Workspace.Open();
            var (mesh, comparison) = evaluation.Solves[index];
            var (scene, data) = (mesh.Scene, misfits[index].Data);
            ShapeBasis?[] bases =
            [
                .. scene.All.Select(
                    (body, place) =>
                        effort.MovesShape
                            ? new ShapeBasis(
                                mesh.Walls[place].Nodes,
                                effort.ModesSeen(body, Grids.Modes[place], scene.LargestWavenumber(place, data.Wavenumber))
                            )
                            : null
                ),
            ];
            var ofRig = effort.MovesSurroundings
                ? RigDerivatives.Of(mesh, data, effort.ClearanceOfWalls)
                : new(scene.Background.Unknowns().Length, [], []);
            var equations = comparison.Linearise(Derivatives.Of(mesh, bases).FollowedBy(ofRig), withGain);
            int[] unseen =
            [
                .. bases.SelectMany(
                    (basis, body) =>
                        basis is null ? [] : Enumerable.Range(FirstColumn(scene, body) + basis.Count, moves[body] - basis.Count)
                ),
            ];
            using var lasting = Workspace.Suspend();
            return equations.Inserting(unseen);
        });

    /// <summary>The weighted sum with the penalties. The frequencies' gains are either one for all, or each free and eliminated.</summary>
    public NormalEquations Sum(Evaluation evaluation, NormalEquations[] parts, bool sharesGain, Range? only = null)
    {
        var equations = new NormalEquations(sharesGain ? parts[0].Count : Unknowns(evaluation.Scene));
        foreach (int index in Enumerable.Range(0, parts.Length).Take(only ?? ..))
        {
            equations.Add(
                weights[index],
                sharesGain || calibration != Calibration.Frequency ? parts[index] : parts[index].Eliminating(equations.Count)
            );
        }

        foreach (var (body, outline) in evaluation.Outlines.Index().Where(entry => effort.MovesShape && entry.Item.Curve.Primitive is null))
        {
            BendingPenalty.AddTo(equations, FirstColumn(evaluation.Scene, body), outline, new(outline, Grids.Modes[body]), bending[body]);
        }

        placing.AddTo(equations, Unknowns(evaluation.Scene), evaluation.Scene.Background.Antennas);
        return equations;
    }

    /// <summary>The complex values that are left to show the noise: a magnitude is half of one, and each gain takes one.</summary>
    private double FreeValues(int index) =>
        Math.Max(1, misfits[index].Data.Count - (calibration == Calibration.Antenna ? misfits[index].Data.ProbeCount : 0))
        / (problem.IsPhaseless ? 2.0 : 1);

    /// <summary>
    /// Solves side by side never wait for each other, as the threads of one solve do. The highest go first, so that the one left for the
    /// threads to share is the cheapest.
    /// </summary>
    private T[] ForEachFrequency<T>(Func<int, T> job) =>
        Grids.Nodes.Sum() > MostNodesSideBySide
            ? [.. Enumerable.Range(0, window.Length).Select(job)]
            : [.. Workers.Map(window.Length, turn => job(window.Length - 1 - turn)).Reverse()];
}
