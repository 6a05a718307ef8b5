namespace Echoform.Plane;

/// <summary>A result on the finer of two grids that agree, and node counts whose error is well within the tolerance.</summary>
internal sealed record Converged(ComplexMatrix Values, Mesh Mesh, int[] SafeCounts);

/// <summary>Refines a scene's nodes until two grids agree to the tolerance. What one frequency needed is the next one's start.</summary>
internal sealed class NodeSearch
{
    /// <summary>Two grids that differ by less than this and get no closer have met the rounding errors.</summary>
    private const double RoundingLevel = 1e-7;

    /// <summary>Across a gap below this share of the smaller radius, the field varies too fast for evenly spaced nodes.</summary>
    private const double NarrowestGap = 0.002;

    /// <summary>A wave that loses a factor exp(this) over the obstacle's radius cannot build up a sharp resonance inside it.</summary>
    private const double DampedAcross = 1;

    /// <summary>Nor can it in a cavity whose walls send back at most this share of its energy.</summary>
    private const double MostReflected = 0.7;

    /// <summary>With no resonance to magnify it, the rounding of single precision stays far below this.</summary>
    private const double RoughTolerance = 1e-4;

    private readonly Scene scene;
    private readonly SimulationOptions options;
    private int[] floors;

    public NodeSearch(Scene scene, SimulationOptions options, int fewest = 0)
    {
        (this.scene, this.options, floors) = (scene, options, [.. scene.All.Select(_ => NodeCount.Round(fewest, NodeCount.OfSmallDisk))]);
        if (options.Solver == Solver.Paper && (scene.Count > 1 || !scene.Background.IsPlain || scene.All[0].Model.IsSolid))
        {
            throw new InvalidInputException(
                "The paper's solver takes one body, and no solid, in open space with no loss and no antennas. Use the fast solver."
            );
        }

        if (options.Solver == Solver.Paper && scene.All[0].Shape.Sides is not null)
        {
            throw new InvalidInputException("The paper's solver takes smooth walls only. Use the fast solver for corners.");
        }

        if (options.Solver == Solver.Paper && scene.All[0].Model is DefinedImpedance)
        {
            throw new InvalidInputException("The paper's solver takes no condition with tangential derivatives. Use the fast solver.");
        }

        scene.RequireDefined();
        if (scene.Background.Ground is { Material: null })
        {
            throw new InvalidInputException("The ground needs a material to be simulated. Give it as \"ground\" in a scene file.");
        }

        if (Arrangement.Contacts(scene, NarrowestGap).Take(1).ToArray() is [var contact])
        {
            throw new InvalidInputException(
                $"The walls of bodies {contact.Large} and {contact.Small} touch or nearly do, "
                    + "and the field between them cannot be resolved. "
                    + $"Leave a gap of at least {100 * NarrowestGap}% of the smaller radius."
            );
        }
    }

    /// <summary>
    /// On smooth walls convergence is at least cubic in practice, so a quarter more nodes at least halves the error. Corners slow it.
    /// </summary>
    private double Growth => scene.HasCorners ? 1.6 : 1.25;

    /// <param name="wavenumber">The lossless background's.</param>
    /// <param name="probes">How many waves are solved for, which takes memory too.</param>
    /// <param name="compute">What the two grids must agree on.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public Converged Converge(
        double wavenumber,
        int probes,
        Func<Mesh, BoundarySolver, ComplexMatrix> compute,
        CancellationToken cancellation
    )
    {
        // The surroundings are refined with the walls, so that the two grids' agreement covers them too.
        double digits = 1 - Math.Log10(options.Tolerance);
        (ComplexMatrix Values, Mesh Mesh) On(int[] counts)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireFeasible(counts, wavenumber, probes);
            var mesh = new Mesh(scene, wavenumber, counts)
            {
                IsRough = options.Tolerance >= RoughTolerance && IsDamped(scene, wavenumber),
                Digits = digits,
            };
            digits *= Growth;
            using var workspace = Workspace.Open();
            return (compute(mesh, options.Factor(mesh)).Kept(), mesh);
        }

        if (!scene.RunsForward(wavenumber))
        {
            throw new InvalidInputException(
                $"At k = {wavenumber:G6} a material's law gives a wave no positive speed. Lower its attenuation."
            );
        }

        int[] counts = [.. Estimate(wavenumber).Zip(floors, Math.Max)];
        RequireFeasible(Scaled(counts, Growth), wavenumber, probes);
        var (coarse, best, stalls) = (On(counts).Values, double.PositiveInfinity, 0);
        while (true)
        {
            int[] finer = Scaled(counts, Growth);
            var fine = On(finer);

            // A body of the background's own material scatters nothing but rounding errors.
            double gap = Math.Sqrt(fine.Values.SquaredDistance(coarse) / Math.Max(fine.Values.SquaredNorm(), 1e-300));
            if (gap <= options.Tolerance || fine.Mesh.Walls.All(wall => wall.Condition.Interior == wall.Outside))
            {
                floors = gap < options.Tolerance / 30 ? Scaled(counts, 1 / 1.1) : counts;
                return new(fine.Values, fine.Mesh, gap < options.Tolerance / 2 ? counts : finer);
            }

            // The error falls at most geometrically from here; if even the rate so far cannot arrive in time, give up now.
            double steps = gap < best && gap < 1e-3 ? Math.Log(gap / options.Tolerance) / Math.Log(best / gap) : 0;
            stalls = gap < best / 1.5 ? 0 : stalls + 1;
            (best, coarse, counts) = (Math.Min(best, double.IsNaN(gap) ? best : gap), fine.Values, finer);
            int count = fine.Mesh.Count;
            bool isHopeless = options.AlpertOrder < 16 && options.Solver == Solver.Paper && count * Math.Pow(Growth, steps) > Limits.Nodes;
            if ((stalls >= 3 && best < RoundingLevel) || stalls >= 6 || isHopeless || Growth * count > Limits.Nodes)
            {
                throw new InvalidInputException(
                    $"At k = {wavenumber:G6} the tolerance {options.Tolerance:0.#e0} cannot be met: with {count} nodes the error "
                        + $"is about {best:0.#e0}. Ask for a tolerance of {Math.Pow(10, Math.Ceiling(Math.Log10(best))):0e0} or more."
                );
            }
        }
    }

    /// <summary>
    /// Whether the scene is one smooth body that cannot resonate: not inside, where it absorbs, nor in a cavity outside. A star-shaped wall
    /// traps no wave, and neither does one that takes in a share of each that meets it.
    /// </summary>
    public static bool IsDamped(Scene scene, double wavenumber)
    {
        if (
            scene.Count > 1
            || !scene.Background.IsOpen
            || scene.All[0].Shape.Sides is not null
            || scene.ConditionAt(0, wavenumber).Interior is not { } inside
        )
        {
            return false;
        }

        var (admittance, nodes) = (
            inside.Contrast * inside.Wavenumber / scene.Background.At(wavenumber).Resolving,
            scene.All[0].Shape.Fine
        );
        return inside.Wavenumber.Imaginary * scene.Extent().Radius >= DampedAcross
            && (
                Statistic.Square((1 - admittance) / (1 + admittance)) <= MostReflected
                || Enumerable.Range(0, nodes.Count).All(node => (nodes.Offset(node) / nodes.Normal(node)).Real > 0)
            );
    }

    public int[] Estimate(double wavenumber) =>
        [
            .. scene.Indices.Select(body =>
                scene.Count > 1 && scene.All[body].Shape is { Degree: 1, Sides: null } oval
                    ? NodeCount.OfOval(oval, scene.LargestWavenumber(body, wavenumber), options.Tolerance)
                    : NodeCount.Estimate(scene.All[body].Shape, scene.LargestWavenumber(body, wavenumber), options.Tolerance)
            ),
        ];

    /// <summary>The paper's solver holds some fourteen operators, each a quarter of a transmission system.</summary>
    public void RequireFeasible(int[] counts, double wavenumber, int probes) =>
        NodeCount.RequireFeasible(
            scene,
            wavenumber,
            counts,
            probes,
            options.Solver == Solver.Fast ? 1.5
                : scene.All[0].Model.IsPenetrable ? 3.5
                : 14
        );

    private static int[] Scaled(int[] counts, double factor) =>
        Array.ConvertAll(counts, count => NodeCount.Round(factor * count, NodeCount.OfSmallDisk));
}
