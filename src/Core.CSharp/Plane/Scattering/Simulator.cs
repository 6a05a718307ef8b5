namespace Echoform;

/// <summary>Predicts measurements from a scene, or from one shape and its material.</summary>
public static class Simulator
{
    /// <summary>The ratio of the highest to the lowest wavenumber that may share a grid.</summary>
    private const double BandWidth = 1.25;

    /// <summary>Systems up to this size (100 MB) are solved one to a core, which wastes less than sharing each.</summary>
    private const int SideBySideUnknowns = 2500;

    /// <summary>The scattered field for every row of a layout, in the same order. The layout's own values are ignored.</summary>
    /// <param name="shape">The obstacle's boundary.</param>
    /// <param name="material">What it is made of.</param>
    /// <param name="layout">From <see cref="Layout.At"/>, or any existing measurements.</param>
    /// <param name="options">The accuracy and the solver.</param>
    /// <param name="progress">Hears each wavenumber when it is done.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static MeasurementSet Simulate(
        Curve shape,
        Material material,
        MeasurementSet layout,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) =>
        Predict(Scene.Of(shape, material, new() { Polarisation = layout.Recording.Polarisation }), layout, options, progress, cancellation);

    /// <summary>The same for a scene of any number of bodies, in its own background.</summary>
    public static MeasurementSet Predict(
        Scene scene,
        MeasurementSet layout,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SimulationOptions();
        using var threads = Workers.Use(options.Threads);
        bool borrowsSpeed = scene.Background.Speed is null;
        scene = Before(scene, layout);
        var search = Prepare(scene, layout, options);
        List<FrequencyData> results = [];
        foreach (var band in Bands(layout.Frequencies, scene))
        {
            var top = search.Converge(band[^1].Wavenumber, band[^1].ProbeCount, Predictor(scene, band[^1], options), cancellation);
            Boundary[] nodes = [.. scene.All.Zip(top.SafeCounts, (body, count) => new Boundary(body.Shape, count))];
            FrequencyData Below(int index)
            {
                cancellation.ThrowIfCancellationRequested();
                var mesh = new Mesh(scene, band[index].Wavenumber, nodes) { IsRough = top.Mesh.IsRough };
                using var workspace = Workspace.Open();
                return Filled(band[index], Predictor(scene, band[index], options)(mesh, options.Factor(mesh)));
            }

            var below =
                NodeCount.Unknowns(scene, top.SafeCounts) <= SideBySideUnknowns && options.Solver == Solver.Fast
                    ? Workers.Map(band.Length - 1, Below)
                    : [.. Enumerable.Range(0, band.Length - 1).Select(Below)];
            foreach (var data in below.Append(Filled(band[^1], top.Values)))
            {
                results.Add(data);

                progress?.Report(data.Wavenumber);
            }
        }

        Workspace.Trim();
        return new MeasurementSet([.. results], layout.RowOrder)
        {
            Recording = new()
            {
                Polarisation = scene.Background.Polarisation,
                Units = UnitsOf(scene.Background, layout.Recording),
                Origin = new()
                {
                    TimeFactor = "exp(-iωt), as simulated",
                    Tolerance = options.Tolerance,
                    Speed = scene.Background.Speed is { } speed ? (speed, borrowsSpeed) : null,
                },
            },
        };
    }

    /// <summary>The derivative of each row of <see cref="Predict"/> for each of the scene's parameters.</summary>
    /// <param name="scene">Where to differentiate.</param>
    /// <param name="layout">The measurements, which are the matrix's rows.</param>
    /// <param name="modes">The highest Fourier mode of each wall's moves: 0 only offsets it, and 1 also shifts a disk.</param>
    /// <param name="options">The accuracy, which then applies to the derivative. The solver is always the fast one.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static ParameterMatrix<Complex> Differentiate(
        Scene scene,
        MeasurementSet layout,
        int modes,
        SimulationOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var parameters = ParametersOf(scene, layout, modes);
        return Differentiate(parameters.Scene, parameters, layout, options, cancellation);
    }

    internal static SceneParameters ParametersOf(Scene scene, MeasurementSet layout, int modes)
    {
        InvalidInputException.Require(modes is >= 0 and <= Limits.Nodes / 4, nameof(modes), modes, $"from 0 to {Limits.Nodes / 4}");
        return new(Before(scene, layout), modes);
    }

    /// <summary>The derivative for some parameters at their own scene, or at one that they have moved.</summary>
    internal static ParameterMatrix<Complex> Differentiate(
        Scene scene,
        SceneParameters parameters,
        MeasurementSet layout,
        SimulationOptions? options,
        CancellationToken cancellation
    )
    {
        InvalidInputException.Require(
            scene == parameters.Scene || !scene.Models.Contains(Model.Fourier),
            "The model of a moved wall",
            Model.Fourier,
            "another one: its impedance slides along the wall"
        );
        InvalidInputException.Require(
            !scene.All.Any(body => body.Model == Model.Fourier && body.Shape.Sides is not null),
            "The model of a polygon",
            Model.Fourier,
            "another one, to be differentiated"
        );
        InvalidInputException.Require(
            !scene.Background.Antennas.ArePoints,
            "The spreading",
            "that of points",
            "that of lines, to be differentiated"
        );
        options = (options ?? new()) with { Solver = Solver.Fast };
        options.Validate();

        // At corners a medium's derivative converges unevenly, so two grids may agree better than either is right.
        bool isUneven = scene.HasCorners && scene.All.Any(body => body.Model.IsPenetrable);
        options = isUneven ? options with { Tolerance = Math.Max(options.Tolerance / 4, 1e-14) } : options;
        using var threads = Workers.Use(options.Threads);
        var search = Prepare(scene, layout, options, 3 * parameters.Modes.Max());
        ShapeBasis Basis(Wall wall, int body) => new(wall.Nodes, parameters.Modes[body], parameters.Scene.All[body].Shape);
        Limits.RequireMemory(48.0 * layout.Count * parameters.Names.Count, "The derivative");
        var blocks = Array.ConvertAll(layout.Frequencies, data => search
                .Converge(
                    data.Wavenumber,
                    data.ProbeCount,
                    (mesh, solve) =>
                    {
                        var (sources, receivers) = Illuminate(scene, data, options).Respond(mesh, solve).Fields();
                        var sensitivity = Derivatives.Of(mesh, [.. mesh.Walls.Select(Basis)]).FollowedBy(RigDerivatives.Of(mesh, data));
                        return new Jacobian(sensitivity, sources, receivers).Rows([.. data.SourceOf.Zip(data.ReceiverOf)]);
                    },
                    cancellation
                )
                .Values);
        Workspace.Trim();
        var places = layout.Places().ToArray();
        return new(parameters, layout.Count, (row, column) => blocks[places[row].Frequency][places[row].Pair, column]);
    }

    /// <summary>The layout's units, unless the scene gives its lengths a unit or its k another meaning.</summary>
    private static DisplayUnits UnitsOf(Background background, Recording layout) =>
        background.UnitOfLength == layout.Units.Metres && background.Speed == (layout.Origin.Speed?.Value ?? background.Speed)
            ? layout.Units
            : new() { Metres = background.UnitOfLength };

    /// <summary>The scene with what the layout implies of its units and its antennas.</summary>
    internal static Scene Before(Scene scene, MeasurementSet layout)
    {
        if (Math.Abs(scene.Background.UnitOfLength / layout.Recording.Units.Metres - 1 ?? 0) > 1e-9)
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"The scene's unit of length is {scene.Background.UnitOfLength} m, and the layout's {layout.Recording.Units.Metres} m. "
                ) + "Give both in one unit."
            );
        }

        var background = scene.Background.OrUnitsOf(layout.Recording.ImpliedBackground());
        var antennas = background.Antennas;
        if (!antennas.AreIdeal)
        {
            antennas = antennas.AimedFor(layout.Frequencies[0].Places, background.Ground is not null, scene.Extent().Centre);
            antennas = antennas.Fitting(
                antennas.Fitted,
                antennas,
                [.. antennas.Places.Union(layout.Frequencies.SelectMany(data => data.Places))]
            );
        }

        return scene.With(background with { Antennas = antennas }).Settled();
    }

    private static FrequencyData Filled(FrequencyData layout, ComplexMatrix row)
    {
        var values = new Complex[layout.Count];
        for (int pair = 0; pair < values.Length; pair++)
        {
            values[pair] = row[0, pair];
        }

        return layout with
        {
            Values = values,
            Scatter = null,
        };
    }

    /// <summary>Refuses what cannot be done before any of it is begun.</summary>
    private static NodeSearch Prepare(Scene scene, MeasurementSet layout, SimulationOptions options, int fewestNodes = 0)
    {
        options.Validate();
        foreach (var data in layout.Frequencies)
        {
            Siting.Require(scene, data.Wavenumber, data.Sources, isSource: true);
            Siting.Require(scene, data.Wavenumber, data.Receivers, isSource: false);
        }

        var (search, top) = (new NodeSearch(scene, options, fewestNodes), layout.Frequencies[^1]);
        search.RequireFeasible(search.Estimate(top.Wavenumber), top.Wavenumber, top.ProbeCount);
        return search;
    }

    /// <summary>
    /// Both grids share the cut-off of the cylindrical waves, so their agreement cannot show its error: keep it far below.
    /// </summary>
    private static Illumination Illuminate(Scene scene, FrequencyData data, SimulationOptions options)
    {
        var (centre, radius) = scene.Extent();
        return Illumination.For(data, scene.Background, centre, 1.001 * radius, options.Tolerance / 100);
    }

    private static Func<Mesh, BoundarySolver, ComplexMatrix> Predictor(Scene scene, FrequencyData data, SimulationOptions options)
    {
        var illumination = Illuminate(scene, data, options);
        return (mesh, solve) =>
        {
            var table = illumination.Respond(mesh, solve, withFields: false).Prediction;
            return ComplexMatrix.FromRow(data.Count, pair => table[data.SourceOf[pair], data.ReceiverOf[pair]]);
        };
    }

    /// <summary>
    /// Groups of close frequencies, for which the grid proved at the highest serves all. Only one absorbing body has them: any other
    /// scene may resonate, which magnifies the error at one frequency and not at the next, so each frequency is proved by itself.
    /// </summary>
    private static List<FrequencyData[]> Bands(FrequencyData[] frequencies, Scene scene)
    {
        List<FrequencyData[]> bands = [];
        for (int end = frequencies.Length, start; end > 0; end = start)
        {
            double top = frequencies[end - 1].Wavenumber;
            start = NodeSearch.IsDamped(scene, top) ? Array.FindIndex(frequencies, data => data.Wavenumber * BandWidth >= top) : end - 1;
            bands.Insert(0, frequencies[start..end]);
        }

        return bands;
    }
}
