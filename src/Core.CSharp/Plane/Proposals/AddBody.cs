namespace Echoform.Plane;

/// <summary>
/// A small disk of each kind where a point scatterer would remove the largest share of the residual:
/// |Σ conj(u) R conj(w)|² / Σ |u w|², with u and w the total fields of the present scene.
/// </summary>
internal sealed class AddBody : PlaneProposal
{
    private const int MostProbes = 48;

    /// <summary>The grid has about ten points to a wavelength, within these numbers along a side.</summary>
    private const int FewestPoints = 33,
        MostPoints = 49;

    /// <summary>The grid reaches this far beyond what is bright, for a faint body beside a strong one.</summary>
    private const double Margin = 1.4;

    /// <summary>Where a body is missing, a point there takes at least this share of the squared misfit.</summary>
    private const double LeastShare = 0.07;

    /// <summary>A second region gets its disk too if its peak is this share of the best.</summary>
    private const double RunnerUp = 0.5;

    /// <summary>The trapezoid rule is good to a per cent at this many node spacings from a wall.</summary>
    private const double Clearance = 0.7;

    /// <summary>A disk takes this share of the way to the nearest wall. Walls that touch need a far finer quadrature.</summary>
    private const double Snugness = 0.85;

    /// <summary>Trial radii, times the wavenumber.</summary>
    private static readonly double[] Radii = [0.25, 0.6, 1.2, 2];

    /// <summary>Those of faint disks, times the lowest wavenumber.</summary>
    private static readonly double[] LargeSizes = [2.5, 3.5, 5, 7];

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        if (!stage.Allowed.MayAdd(fit.Scene))
        {
            return [];
        }

        // Low frequencies hardly tell a body from its neighbour, so the scene as it stands is also tried at higher ones.
        var problem = stage.Problem;
        int[] ahead = problem.Modes(fit) < Sizes.RivalryModes ? problem.Window(fit.Window[^1], 1.5, 2.2, 3) : [];
        (int? Region, Complex Point, double Room, double Share)[] At(int[] window) =>
            problem.Once("peaks", window, fit.Hypothesis, () => Peaks(problem, fit, window));
        var peaks = At([.. fit.Window.TakeLast(3)]);
        var further = ahead.Any(index => index > fit.Window[^1]) ? At(ahead) : [];
        double taken = Math.Max(
            peaks.FirstOrDefault().Share * fit.MeanSquareResidual / (fit.Misfit * fit.Misfit),
            further.FirstOrDefault().Share
        );
        if (stage.Step.Drop(PlaneRule.Forecast, taken < LeastShare && !stage.Allowed.IsWanting(fit.Root)))
        {
            return [];
        }

        var places = peaks
            .Take(2)
            .Where(peak => !stage.Step.Skip(PlaneRule.FaintPeak, peak.Share < RunnerUp * peaks[0].Share, "A body in a second region"))
            .ToArray()
            .Concat(
                further.Take(1).Where(peak => peaks.Length == 0 || (peak.Point - peaks[0].Point).Magnitude * stage.Wavenumber > Radii[0])
            );
        var starts =
            from peak in places
            from material in stage.Against(stage.MediumIn(fit.Scene, peak.Region))
            from start in stage.Best(
                Radii
                    .Select(size => Math.Min(size / stage.Wavenumber, peak.Room))
                    .Distinct()
                    .Select(radius => fit.With(fit.Scene.Adding(new(Curve.Circle(peak.Point, radius), material), peak.Region)))
            )
            select start;
        return starts.Concat(places.SelectMany(peak => Faint(stage, fit, peak.Region, peak.Point, peak.Room)));
    }

    /// <summary>
    /// A faint disk of some wavelengths, if the band has no frequency at which it would be small. A fit cannot grow it from a small one.
    /// </summary>
    private static IEnumerable<Hypothesis> Faint(PlaneStage stage, Fit fit, int? region, Complex point, double room)
    {
        if (stage.Allowed.Penetrable is not { } model)
        {
            return [];
        }

        var host = stage.MediumIn(fit.Scene, region);
        var starts =
            from size in LargeSizes
            let radius = size / stage.Problem.LowestWavenumber
            where radius <= room
            from disk in stage.Faint(model, host, point, radius)
            select fit.With(fit.Scene.Adding(disk, region));
        return stage.Best(starts);
    }

    /// <summary>Each region's best point, best first, with the largest disk that has room there.</summary>
    private static (int? Region, Complex Point, double Room, double Share)[] Peaks(PlaneProblem problem, Fit fit, int[] window)
    {
        var (scene, view, effort) = (fit.Scene, problem.View, Effort.Exploring with { Iterations = 0, Oversampling = 6 / 3.5 });
        BoundaryModel.Solve[] solves =
        [
            .. new Objective(problem, window, effort, fit.Hypothesis).Evaluate(scene).Predictions.Cast<BoundaryModel.Solve>(),
        ];
        var box = view.Widened(view.Box, [.. solves.Select(solve => SamplingIndicator.Thin(solve.Residual(), MostProbes))]);
        int side = Math.Clamp((int)(10 * Margin * box.HalfWidth * problem.Wavenumber(window[^1]) / Math.PI), FewestPoints, MostPoints);
        var points = new SquareGrid(box.Centre, Margin * box.HalfWidth, side).Points;
        var places = view
            .Rig.Allowed(points)
            .Select(point =>
            {
                double[] distances = Array.ConvertAll(scene.All, body => body.Shape.SignedDistance(point));
                int? region = scene.Indices.Where(body => distances[body] < 0).Cast<int?>().MinBy(body => scene.All[body!.Value].Radius);
                bool isClear = scene.Indices.All(body =>
                    Math.Abs(distances[body]) > Clearance * solves[0].Mesh.Walls[body].Nodes.Weights.Max()
                );
                return (
                    Point: point,
                    Region: region,
                    Room: Snugness * distances.Min(Math.Abs),
                    IsOpen: isClear && (region is not { } body || scene.All[body].Model.IsPenetrable)
                );
            })
            .Where(place => place.IsOpen)
            .GroupBy(place => place.Region)
            .Select(group => group.ToArray())
            .ToArray();
        var shares = Workers.Map(solves.Length, index =>
            Shares(solves[index], [.. places.Select(region => (region[0].Region, region.Select(place => place.Point).ToArray()))])
        );
        return
        [
            .. places
                .Select(
                    (region, index) =>
                        region
                            .Select(
                                (place, point) =>
                                    (
                                        place.Region,
                                        place.Point,
                                        Room: Math.Min(place.Room, view.Rig.Clearance(place.Point) / 2),
                                        Share: shares.Average(share => share[index][point])
                                    )
                            )
                            .MaxBy(place => place.Share)
                )
                .OrderByDescending(peak => peak.Share),
        ];
    }

    private static double[][] Shares(BoundaryModel.Solve solve, (int? Region, Complex[] Points)[] regions)
    {
        using var workspace = Workspace.Open();
        var (mesh, whole) = (solve.Mesh, solve.Residual());
        var data = SamplingIndicator.Thin(whole.WithValuesFrom(solve.Gains.Apply(whole.Tabulate().Table, conjugate: true)), MostProbes);
        var (residual, isPresent) = data.Tabulate();
        var present = ComplexMatrix.Create(residual.Rows, residual.Columns, (source, receiver) =>
            isPresent[source * residual.Columns + receiver] ? 1 : 0
        );
        IncidentWave[] waves = [.. mesh.Surroundings.Sources(data.Sources), .. mesh.Surroundings.Receivers(data.Receivers)];
        var traces = DirectSolver.Factor(mesh, Effort.Exploring.Clearance)(mesh.Incident(waves));
        return Array.ConvertAll(regions, region =>
        {
            var fields = new RegionField(
                mesh,
                region.Region,
                (region.Points[^1] - region.Points[0]).Magnitude + mesh.Weights.Sum(),
                nearSpacings: 0
            ).Free(region.Points, traces);
            fields = region.Region is null ? fields.Plus(1, mesh.Surroundings.At(waves, region.Points)) : fields;
            var energies = ComplexMatrix.Create(fields.Rows, fields.Columns, (point, wave) => Statistic.Square(fields[point, wave]));
            ComplexMatrix matched = MatrixProduct.Multiply(fields.ColumnRange(0, residual.Rows).Conjugated, residual),
                reached = MatrixProduct.Multiply(energies.ColumnRange(0, residual.Rows), present);
            double norm = Math.Max(residual.SquaredNorm(), 1e-300);
            return Enumerable
                .Range(0, fields.Rows)
                .Select(point =>
                    Statistic.Square(fields.Row(point)[residual.Rows..].InnerProduct(matched.Row(point)))
                    / Math.Max(1e-300, norm * energies.Row(point)[residual.Rows..].InnerProduct(reached.Row(point)).Real)
                )
                .ToArray();
        });
    }
}
