namespace Echoform.Plane;

/// <summary>How finely and how long the joint optimiser works on one window of frequencies.</summary>
internal sealed record Effort
{
    /// <summary>Nodes on each side of a polygon, for about four digits.</summary>
    private const int PerPenetrableSide = 16,
        PerImpenetrableSide = 28;

    /// <summary>A wave's modes fade over this many beyond its own number, on the two sides together.</summary>
    private const int SpareModes = 8;

    private const int NodesPerRipple = 5;

    /// <summary>Following the frequencies up: only the next frequency's start is needed, so a step or two will do.</summary>
    public static readonly Effort Following = new();

    /// <summary>A frequency barely above the last one fitted, where only the residual is wanted.</summary>
    public static readonly Effort Watching = new() { Iterations = 0 };

    /// <summary>A frequency far above the last, or the first: the start is poor, and needs more steps.</summary>
    public static readonly Effort Jumping = new() { Iterations = 20, SmallestGain = 0.02 };

    /// <summary>The final answer: detail below half a wavelength, a finer grid, and steps until they no longer matter.</summary>
    public static readonly Effort Finishing = new()
    {
        ModeShare = 1.5,
        ExtraModes = 6,
        NodesPerMode = 4.5,
        NodesPerWavelength = 5,
        Accuracy = 3e-4,
        ClearanceOfWalls = 3,
        Iterations = 25,
        SmallestGain = 0.01,
        FirstDamping = 1e-4,
        EvenShare = 0,
        TrustsLinearSteps = false,
        SeeksStructure = true,
    };

    /// <summary>
    /// A finished scene on more frequencies, or with a wall in a family. A right one needs a few steps, and a wrong one would spend many on
    /// growing ripples.
    /// </summary>
    public static readonly Effort Polishing = Finishing with { Iterations = 8 };

    /// <summary>An answer, whose error bars hold only at the minimum. What is left of χ² moves no value by half a standard error.</summary>
    public static readonly Effort Converging = Finishing with { Iterations = 60, Remainder = 0.1 };

    /// <summary>The long first steps of a large final fit, which are taken on two of its frequencies.</summary>
    public static readonly Effort Approaching = Finishing with { NodesPerWavelength = 4, Accuracy = 1e-3, Iterations = 40 };

    /// <summary>A stage of a geometric continuation: only the next one's start is needed.</summary>
    public static readonly Effort Continuing = Approaching with { SmallestGain = 0.03, TrustsLinearSteps = true };

    /// <summary>The steps that are left after the approach.</summary>
    public static readonly Effort Landing = Finishing with { SmallestGain = 0.03, TrustsLinearSteps = true };

    /// <summary>Comparing arrangements of bodies: coarse shapes, but an honest measure of what is left.</summary>
    public static readonly Effort Exploring = Jumping with
    {
        ModeShare = 0.75,
        ExtraModes = 4,
        SpareNodes = 16,
        Allowance = 3,
        Iterations = 15,
        SeeksStructure = true,
        SmallestGain = 0.01,
        SmallestShare = 1e-3,
        TrustsLinearSteps = false,
    };

    /// <summary>A first look at a change to a final fit.</summary>
    public static readonly Effort Trying = Exploring with { ModeShare = 1 };

    /// <summary>Materials on a fixed shape, on a coarse grid.</summary>
    public static readonly Effort Screening = Jumping with { MovesShape = false, Iterations = 10, ExtraModes = 24, SmallestGain = 0.1 };

    /// <summary>Bodies that are free to move and grow, but not to change their form.</summary>
    public static readonly Effort Placing = Jumping with { ModeShare = 0, ExtraModes = 1, SpareNodes = 12, Allowance = 2, Iterations = 8 };

    /// <summary>Nodes beyond those that the modes ask for. The widest quadrature takes 33; a search makes do with a narrower one.</summary>
    public int SpareNodes { get; init; } = 40;

    /// <summary>The shape's modes, as a share of the paper's N_γ, plus <see cref="ExtraModes"/>.</summary>
    public double ModeShare { get; init; } = 1;

    public int ExtraModes { get; init; } = 2;

    /// <summary>
    /// Materials may ask for this many times the nodes that the shapes need. More is a fit that has run away, to mimic a wall.
    /// </summary>
    public double Allowance { get; init; } = 6;

    /// <summary>The curve has half as many modes as nodes. Sharp bends spread a move's modes over about twice their range.</summary>
    public double NodesPerMode { get; init; } = 3.5;

    /// <summary>Nodes for each shortest wavelength, inside or out: 4 gives about three digits, and 5 about five.</summary>
    public double NodesPerWavelength { get; init; } = 4;

    /// <summary>The relative error of the predictions on this grid. No residual is chased below it.</summary>
    public double Accuracy { get; init; } = 3e-3;

    public int Iterations { get; init; } = 6;

    /// <summary>The least fall in χ² worth a step, for each unknown. Fitting fresh noise gains about 0.5.</summary>
    public double SmallestGain { get; init; } = 0.1;

    /// <summary>The same as a share of χ², which is what the score sees. A fit that is only ranked need not chase the noise.</summary>
    public double SmallestShare { get; init; }

    /// <inheritdoc cref="StoppingRules.Remainder"/>
    public double? Remainder { get; init; }

    /// <summary>The mean squared relative residual that a fit must reach to be of use. One that will not is ended early.</summary>
    public double Goal { get; init; } = double.PositiveInfinity;

    /// <summary>The most damping to start with. A good start needs little.</summary>
    public double FirstDamping { get; init; } = 1e-2;

    /// <summary>Whether to stop after a small step that did what the linear model foretold.</summary>
    public bool TrustsLinearSteps { get; init; } = true;

    /// <summary>No frequency is weighted as if its misfit were below this share of the worst, or the fit could give up on one.</summary>
    public double EvenShare { get; init; } = 0.7;

    /// <summary>Whether the misfit is taken for error, like noise, and not for detail that is still to be found.</summary>
    public bool Smooths { get; init; }

    public bool MovesShape { get; init; } = true;

    public bool MovesMaterial { get; init; } = true;

    /// <summary>Whether the surroundings and the antennas are fitted. On a wall that is held they would make up for it.</summary>
    public bool MovesSurroundings => MovesShape && MovesMaterial;

    /// <summary>The digits of the surroundings' Green's function.</summary>
    public double Digits => Math.Min(Surroundings.RoughDigits, 0.5 - Math.Log10(Accuracy));

    /// <summary>Whether a long scan keeps only the traces that sample its echoes. A search, on its coarse grids, does.</summary>
    public bool Thins => SpareNodes < Following.SpareNodes;

    /// <summary>The size of the cylindrical waves that may be left out.</summary>
    public double WaveTolerance => Accuracy / 10;

    /// <summary>
    /// The node spacings from another wall at which the trapezoid rule, whose error is exp(−2π × spacings), is good enough.
    /// </summary>
    public double Clearance => -Math.Log(Accuracy / 30) / (2 * Math.PI);

    /// <summary>
    /// The same between two walls. Across a thin layer their kernels nearly cancel, and the thickness is read from what is left.
    /// </summary>
    public double ClearanceOfWalls { get; init; } = 1.5;

    /// <summary>Whether the result's misfits count any structure in the residual, which costs a pass over the data.</summary>
    public bool SeeksStructure { get; init; }

    /// <summary>The wavenumber whose detail the walls keep, if it is not the window's highest. Such a fit is not for the journal.</summary>
    public double? WallsWavenumber { get; init; }

    /// <summary>Every setting, for the key of a fit.</summary>
    public double[] Settings =>
        [
            ModeShare,
            ExtraModes,
            SpareNodes,
            NodesPerMode,
            NodesPerWavelength,
            Accuracy,
            Iterations,
            SmallestGain,
            SmallestShare,
            FirstDamping,
            EvenShare,
            Allowance,
            ClearanceOfWalls,
            Goal,
            Remainder ?? 0,
            .. new[] { TrustsLinearSteps, MovesShape, MovesMaterial, SeeksStructure, Smooths }.Select(flag => flag ? 1.0 : 0),
        ];

    /// <summary>
    /// This effort for a hypothesis. An approximate model may spend detail below half a wavelength on hiding its own error, so it gets
    /// that only as a proposal. A prior that smooths acts on weak modes, which any damping would hold still.
    /// </summary>
    public Effort For(Hypothesis start)
    {
        bool isApproximate = start.Scene.All.Any(body => body.Model.IsApproximate);
        var plain = ModeShare > 1 && isApproximate ? this with { ModeShare = 1, SmallestGain = 0.05 } : this;
        return start.Detail switch
        {
            Detail.Fine => plain with { ModeShare = 2 * plain.ModeShare, ExtraModes = 2 * ExtraModes },
            Detail.Smooth => plain with { Smooths = true, FirstDamping = 1e-7, SmallestGain = 1e-3 },
            _ => plain,
        };
    }

    /// <summary>The nodes that a shape with this many modes needs.</summary>
    public int NodesFor(int modes) => NodeCount.Round(NodesPerMode * modes + SpareNodes, SpareNodes);

    /// <summary>
    /// The same for any wall. Corners need more where no wave enters, and a plate needs nodes no further apart than it is thick.
    /// </summary>
    public int NodesFor(Body body, int modes) =>
        body.Shape.IsDisk ? NodeCount.Round(NodesPerMode * (modes - ExtraModes), NodeCount.OfSmallDisk)
        : body.Shape.Sides is not { } sides
            ? NodesFor(body.Shape.Primitive is null ? modes : Math.Max(modes, Ripples(body, Math.Sqrt(Accuracy))))
        : NodeCount.Round(
            Math.Max(
                sides.Count * (body.Model.IsPenetrable ? PerPenetrableSide : PerImpenetrableSide),
                NodeCount.ForWaves(body.Shape, Math.PI * sides.Length / sides.Area, Clearance)
            )
        );

    /// <summary>The nodes that the waves along a wall need.</summary>
    public int NodesFor(Curve shape, double wavenumber) =>
        NodeCount.Round(NodeCount.ForWaves(shape, wavenumber, NodesPerWavelength) + SpareModes, NodeCount.OfSmallDisk);

    /// <summary>
    /// The nodes that a smooth wall needs as it now is, which may be far fewer than its modes could come to need. The trapezoid rule must
    /// hold the product of two waves with any move or ripple that is above the accuracy, and resolve the ripples whose square is.
    /// </summary>
    public int NodesAsItIs(Body body, int modes, double wavenumber)
    {
        int moves = MovesShape && Iterations > 0 && body.Shape.Primitive is null ? ModesSeen(body, modes, wavenumber) : 0;
        double products = NodeCount.ForWaves(body.Shape, wavenumber, 2) + Math.Max(moves, Ripples(body, 3 * Accuracy));
        return NodeCount.Round(Math.Max(products, NodesPerRipple * Ripples(body, Math.Sqrt(Accuracy))) + SpareModes, 0);
    }

    /// <summary>
    /// The modes of a wall that a frequency responds to: those in the product of two waves, spread by the wall's ripples.
    /// </summary>
    public int ModesSeen(Body body, int modes, double wavenumber) =>
        Math.Min(modes, (int)NodeCount.ForWaves(body.Shape, wavenumber, 2) + 2 * Ripples(body, Math.Sqrt(Accuracy)) + SpareModes / 2);

    /// <summary>
    /// The highest mode of a wall's slope, or of its curvature if the model has that in it, that holds more than a share.
    /// </summary>
    private static int Ripples(Body body, double share) => body.Shape.Bandwidth(body.Model.NeedsCurvature ? 2 : 1, share);

    public int Modes(double wavenumber, double length) =>
        (int)(ModeShare * Problem.ResolvableModes(WallsWavenumber ?? wavenumber, length)) + ExtraModes;
}
