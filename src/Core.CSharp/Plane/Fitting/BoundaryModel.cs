namespace Echoform.Plane;

/// <summary>The forward model of bodies in the plane: boundary integral equations, on grids that suit one fit.</summary>
internal sealed class BoundaryModel : IForwardModel
{
    /// <summary>Walls stay this share of the smaller radius apart. No wave in use tells that from touching.</summary>
    public const double LeastGap = 0.01;

    /// <summary>Walls within this share of the smaller radius may meet in one step, so the step is told of the gap.</summary>
    private const double WatchedGap = 0.3;

    /// <summary>
    /// A wall stays this far below the ground's level and from known walls, times the wavenumber: a sixtieth of a wavelength.
    /// </summary>
    private const double LeastCover = 0.1;

    /// <summary>Above this, a matrix for each core would take too much memory.</summary>
    private const int MostNodesSideBySide = 1200;

    private readonly PlaneProblem problem;
    private readonly int[] window;
    private readonly Hypothesis start;
    private readonly Effort effort;
    private readonly FrequencyMisfit[] misfits;
    private readonly Discretisation grids;
    private readonly (int First, WallParametrisation Parametrisation)[] walls;
    private readonly int columns;

    public BoundaryModel(PlaneProblem problem, int[] window, Hypothesis start, Unknowns unknowns, Effort effort, bool mayThin)
    {
        (this.problem, this.window, this.start, this.effort, columns) = (problem, window, start, effort, unknowns.Count);
        misfits = Array.ConvertAll(window, index => new FrequencyMisfit(
            effort.Fidelity < Fidelity.Plain
                ? BScan.Thinned(problem.Frequencies[index], problem.Wavenumber(index))
                : problem.Frequencies[index],
            problem.Instrument(index, start),
            effort.WaveTolerance
        )
        {
            MayThin = mayThin,
            IsDifferentiable = effort.Iterations > 0,
        });
        Data = Array.ConvertAll(misfits, misfit => misfit.Data);
        walls =
        [
            .. unknowns.Leaves.Where(leaf => leaf.Part is WallPart).Select(leaf => (leaf.First, (WallParametrisation)leaf.Parametrisation)),
        ];
        grids = new(effort, Data, Array.ConvertAll(walls, wall => wall.Parametrisation));
    }

    public FrequencyData[] Data { get; }

    public bool RunsSideBySide => walls.Sum(wall => wall.Parametrisation.Nodes) <= MostNodesSideBySide;

    public bool CanAfford(IScene scene) => grids.CanAfford((Scene)scene);

    /// <summary>Bodies that collide are slid apart: refusing the step would stall any that touch.</summary>
    public IScene? Feasible(IScene scene) =>
        Arrangement.Separate((Scene)scene, LeastGap) is { } parted && grids.CanAfford(parted) && HasRoom(parted) ? parted : null;

    public StepLimit[] Limits(IScene scene) =>
        effort.MovesShape ? [.. Arrangement.Contacts((Scene)scene, WatchedGap).Select(contact => Gap((Scene)scene, contact))] : [];

    public Func<int, Prediction> Predict(IScene scene)
    {
        var own = (Scene)scene;
        Boundary[] outlines = [.. own.All.Zip(walls, (body, wall) => wall.Parametrisation.Outline(body.Shape))];
        return position => new Solve(this, position, grids.MeshAt(position, own, outlines));
    }

    /// <summary>Whether the bodies keep clear of the antennas, the ground's level and the known walls.</summary>
    private bool HasRoom(Scene scene)
    {
        var background = scene.Background;
        double gap = background.IsOpen ? double.PositiveInfinity : scene.Outlines().Min(wall => Confinement.Gap(background, wall));
        return Data.All(data =>
            gap - Siting.Overreach(background, data.Wavenumber, data.Probes) > LeastCover / problem.Wavenumber(window[^1])
            && Siting.FirstInside(scene, data.Wavenumber, data.Probes, clearance: 1e-6) is null
        );
    }

    /// <summary>A gap shrinks by the outward move of each wall that it lies outside of, and grows by that of a wall around it.</summary>
    private StepLimit Gap(Scene scene, Contact contact)
    {
        var row = new double[columns];
        void Add(int body, double parameter, int sign)
        {
            var moves = ShapeBasis.Moves(scene.All[body].Shape, [parameter], walls[body].Parametrisation.Modes);
            for (int column = 0; column < moves.Columns; column++)
            {
                row[walls[body].First + column] = sign * moves[0, column];
            }
        }

        Add(contact.Small, contact.SmallParameter, -1);
        Add(contact.Large, contact.LargeParameter, contact.IsNested ? 1 : -1);
        return new(row, Math.Max(0, contact.Gap - LeastGap * scene.All[contact.Small].Radius));
    }

    /// <summary>One solve, with the mesh that it was made on.</summary>
    internal sealed class Solve(BoundaryModel model, int position, Mesh mesh) : Prediction
    {
        private readonly Mismatch mismatch = model.misfits[position].Compare(mesh, model.effort.ClearanceOfWalls);

        public Mesh Mesh => mesh;

        public override double SquaredResidual => mismatch.SquaredResidual;

        public override Gains Gains => mismatch.Gains;

        public override FrequencyData Residual() => mismatch.Residual();

        public override FrequencyData ResidualOf(FrequencyData data, Gains gains) =>
            new FrequencyMisfit(data, model.problem.Instrument(model.window[position], model.start), model.effort.WaveTolerance)
            {
                IsDifferentiable = false,
                Known = gains,
            }
                .Compare(mesh)
                .Residual();

        /// <summary>Modes that this frequency does not see are left out of the work, and get columns of zeros.</summary>
        public override NormalEquations Linearise(bool withGain, bool inDouble)
        {
            var (scene, data, effort, walls) = (mesh.Scene, model.Data[position], model.effort, model.walls);
            model.misfits[position].HasDoubleGram = inDouble;
            using var workspace = Workspace.Open();
            ShapeBasis? Basis(Body body, int place) =>
                effort.MovesShape
                    ? new(
                        mesh.Walls[place].Nodes,
                        effort.ModesSeen(body, walls[place].Parametrisation.Modes, scene.LargestWavenumber(place, data.Wavenumber))
                    )
                    : null;
            ShapeBasis?[] bases = [.. scene.All.Select(Basis)];
            var ofRig = effort.MovesSurroundings
                ? RigDerivatives.Of(mesh, data, effort.ClearanceOfWalls)
                : new(scene.Background.Parts.Sum(part => part.Values.Length), [], []);
            var equations = mismatch.Linearise(Derivatives.Of(mesh, bases).FollowedBy(ofRig), withGain);
            int[] unseen =
            [
                .. bases
                    .Zip(walls, (basis, wall) =>
                        basis is null ? [] : Enumerable.Range(wall.First + basis.Count, wall.Parametrisation.Count - basis.Count)
                    )
                    .SelectMany(own => own),
            ];
            using var lasting = Workspace.Suspend();
            return equations.Inserting(unseen);
        }
    }
}
