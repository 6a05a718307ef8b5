namespace Echoform;

/// <summary>A simulated scene, inverted and then set beside its truth, body for body.</summary>
internal sealed record SceneTrial(InversionResult Result, Scene Truth)
{
    /// <summary>The layout of most trials: 32 line sources and 48 receivers on rings of radius 5 and 6.</summary>
    public static MeasurementSet Ring(IEnumerable<double> wavenumbers, int sources = 32, int receivers = 48) =>
        MeasurementSet.From(
            from wavenumber in wavenumbers
            from source in Circle(sources, 5)
            from receiver in Circle(receivers, 6)
            select new Measurement(wavenumber, source, receiver, 0)
        );

    /// <summary>A ring in which each antenna sends and all the others listen.</summary>
    public static MeasurementSet Antennas(IEnumerable<double> wavenumbers, int count) =>
        MeasurementSet.From(
            from wavenumber in wavenumbers
            from source in Circle(count, 4)
            from receiver in Circle(count, 4)
            where source != receiver
            select new Measurement(wavenumber, source, receiver, 0)
        );

    public static IEnumerable<Probe> Circle(int count, double radius) =>
        Fourier.Grid(count).Select(angle => Probe.At(radius * Math.Cos(angle), radius * Math.Sin(angle)));

    public static MeasurementSet Measure(Scene truth, MeasurementSet layout, double noise = 0.02, int seed = 1) =>
        Simulator.Predict(truth, layout, new() { Tolerance = 1e-4 }).WithNoise(noise, seed);

    public static SceneTrial Run(Scene truth, MeasurementSet data, InversionOptions? options = null) =>
        new(Inverter.Reconstruct(data, options), truth) { Data = data, Options = options };

    /// <summary>Whether the truth has no walls, so that only its place means anything.</summary>
    public bool IsGraded { get; init; }

    public MeasurementSet? Data { get; init; }

    public InversionOptions? Options { get; init; }

    /// <summary>For values that change over the band, how far each gets from the truth's. Any value in that range is right.</summary>
    public Dictionary<string, double> Drift { get; init; } = [];

    public double AreaError => Result.Scene.AreaError(Truth);

    /// <summary>The area error over that of the free curves, if families replaced any.</summary>
    public double? AgainstFree => Result.Finding.Free is { } free ? AreaError / free.Fit.Scene.AreaError(Truth) : null;

    /// <summary>For each true body, the recovered one that is most like it.</summary>
    public int[] Matches =>
        field ??= [.. Truth.All.Select(body => Result.Scene.Indices.MinBy(index => Result.Scene.All[index].Shape.AreaError(body.Shape)))];

    /// <summary>Whether the count, the nesting and the kinds are the true ones.</summary>
    public bool HasTrueBodies =>
        Result.Scene.Count == Truth.Count
        && Matches.Distinct().Count() == Truth.Count
        && Truth.Indices.All(body =>
            Result.Scene.Parents[Matches[body]] == (Truth.Parents[body] is { } parent ? Matches[parent] : null)
            && AreAlike(Result.Scene.All[Matches[body]].Model, Truth.All[body].Model)
        );

    /// <summary>Whether the models are the true ones too, and the walls' families; a free curve must at least gain no corners.</summary>
    public bool HasTrueKinds =>
        HasTrueBodies
        && Truth
            .All.Zip(Matches, (body, match) => (Own: body, Found: Result.Scene.All[match]))
            .All(pair =>
                pair.Own.Model.Name == pair.Found.Model.Name
                && (pair.Own.Shape.Primitive is { } own ? own.Kind == pair.Found.Shape.Primitive?.Kind : pair.Found.Shape.Sides is null)
            );

    public double InclusionError =>
        Truth
            .Indices.Where(body => Truth.Parents[body] is not null)
            .Select(body => Result.Scene.All[Matches[body]].Shape.AreaError(Truth.All[body].Shape))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The largest relative error of a speed, a density or a permittivity.</summary>
    public double MaterialError =>
        Values
            .Where(value => value.Name is not ("delta" or "lossTangent"))
            .Select(value => Math.Abs(value.Found / value.True - 1))
            .DefaultIfEmpty()
            .Max();

    /// <summary>Usable, the true bodies, E ≤ 1e-2 outside and 4e-2 for inclusions, and the materials within 3%.</summary>
    public bool IsRight => Result.IsUsable && HasTrueBodies && AreaError <= 1e-2 && InclusionError <= 4e-2 && MaterialError <= 0.03;

    /// <summary>
    /// Other bodies than the true ones, E above 5e-2, or a value more than 4 standard errors and 5% off. A body of which the answer claims
    /// only the place is wrong if that lies outside the true one.
    /// </summary>
    public bool IsWrong =>
        IsGraded
        || !HasTrueBodies
        || Result.Scene.With(Result.Scene.All.Select(AsClaimed)).AreaError(Truth) > 5e-2
        || Values.Any(value =>
            Math.Abs(value.Found - value.True) - Drift.GetValueOrDefault(value.Name) > Math.Max(4 * value.Error, 0.05 * value.True)
        );

    /// <summary>
    /// A dielectric is a fluid of density 1, so a body that was found as the other of the two is compared in that one's terms.
    /// </summary>
    private IEnumerable<(string Name, double True, double Found, double Error)> Values =>
        Truth.Indices.SelectMany(index =>
        {
            var (found, truth) = (Result.Bodies[Matches[index]], Truth.All[index].Material.Values);
            var values = found.Material.Values;
            if (truth.TryGetValue("speedRatio", out double speed) && values.TryGetValue("permittivity", out double permittivity))
            {
                return
                [
                    (
                        "speedRatio",
                        speed,
                        1 / Math.Sqrt(permittivity),
                        found.StandardErrors["permittivity"] / (2 * Math.Pow(permittivity, 1.5))
                    ),
                    ("densityRatio", truth["densityRatio"], 1, 0),
                ];
            }

            if (truth.TryGetValue("permittivity", out permittivity) && values.TryGetValue("speedRatio", out speed))
            {
                return
                [
                    ("speedRatio", 1 / Math.Sqrt(permittivity), speed, found.StandardErrors["speedRatio"]),
                    ("densityRatio", 1, values["densityRatio"], found.StandardErrors["densityRatio"]),
                ];
            }

            return truth
                .Where(entry => values.ContainsKey(entry.Key))
                .Select(entry => (entry.Key, entry.Value, values[entry.Key], found.StandardErrors.GetValueOrDefault(entry.Key)));
        });

    private static bool AreAlike(Model found, Model truth) => found == truth || (found.IsPenetrable && truth.IsPenetrable);

    /// <summary>The true body stands in for one whose place is right and whose size is not claimed.</summary>
    private Body AsClaimed(Body found, int index)
    {
        var truth = Result.Bodies[index].Claims["area"].Estimate.IsLoose ? Truth.All[Array.IndexOf(Matches, index)] : null;
        return truth?.Shape.SignedDistance(found.Shape.Origin) < 0 ? truth : found;
    }

    public override string ToString() =>
        $"{(Result.IsUsable ? "usable" : $"unusable ({Result.Cause})")}; E = {AreaError:0.0e0}"
        + (
            !HasTrueBodies
                ? $"; taken for {SceneText.Of(Result.Scene)}"
                : (InclusionError > 0 ? $", inclusions {InclusionError:0.0e0}" : "")
                    + (MaterialError > 0 ? $"; material {MaterialError:0.0%}" : "")
        )
        + (AgainstFree is { } share ? $"; {share:0.00} of the free curves' E" : "")
        + (Result.Calibration == Calibration.None ? "" : $"; gains by {$"{Result.Calibration}".ToLowerInvariant()}")
        + (Result.Finding.Rejections.Length > 0 ? $"; {Result.Finding.Rejections.Length} left out" : "")
        + $"; {Result.SolveSeconds:0.0} s";
}
