namespace Echoform.Plane;

/// <summary>Data from a rig in the plane, with what is known of its surroundings and the pictures that have been made of it.</summary>
internal sealed class PlaneProblem(FrequencyData[] frequencies, double? sigma, Run run, string label = "")
    : Problem(frequencies, sigma, run, label)
{
    private readonly Dictionary<Calibration, PixelMap?> maps = [];

    public Background Background { get; init; } = new();

    /// <summary>Where the user says that the bodies lie.</summary>
    public Region? Region { get; init; }

    public DisplayUnits Units { get; init; } = new();

    /// <summary>How far a wave at the stated speed has gone by the end of the traces, if the data came from any.</summary>
    public double? LongestPath { get; init; }

    /// <summary>The places of all the probes that are points, each once.</summary>
    public Complex[] Places => field ??= [.. Frequencies.SelectMany(data => data.Places).Distinct()];

    public Wave LowestWave => WaveAt(0);

    public FieldOfView View => field ??= new(this);

    /// <summary>Where the echoes of a one-sided rig come from.</summary>
    public (Complex Place, double Strength)[] Echoes => field ??= new Echoes(this, Background).Alike();

    /// <summary>Whether the rig hears each body as an echo of its own, from one side and close by.</summary>
    public bool HearsEchoes => View is { Rig.IsOneSided: true, NearField: not null };

    public Tomography Tomography => new(this, View);

    /// <summary>The pixel maps that have been made so far.</summary>
    public IEnumerable<PixelMap> Maps => maps.Values.OfType<PixelMap>();

    public override IScene Empty => new Scene([], [], Background);

    /// <summary>The paper's N_γ = ⌊kL/π⌋: one mode for each half wavelength along the boundary.</summary>
    public static int ResolvableModes(double wavenumber, double length) => (int)HalfWaves(wavenumber, length);

    /// <summary>kL/π, not rounded.</summary>
    public static double HalfWaves(double wavenumber, double length) => Math.Min(1e6, wavenumber * length / Math.PI);

    public override double Modes(IScene scene, double wavenumber) => HalfWaves(wavenumber, ((Scene)scene).Length);

    /// <summary>Even the smallest body radiates five, and so does each that stands apart.</summary>
    public override double IndependentWaves(IScene scene, double wavenumber)
    {
        int modes = (int)Modes(scene, wavenumber);
        return 2 * modes
            + 5
            + (
                scene.Count > 1
                    ? Math.Clamp((int)(4 * wavenumber * ((Scene)scene).Extent().Radius) - 2 * modes, 0, 5 * (scene.Count - 1))
                    : 0
            );
    }

    public override double Diameter(IScene scene) => ((Scene)scene).Length / Math.PI;

    /// <summary>Under a law, that of the waves in the background is not the data's k.</summary>
    public override double Wavenumber(FrequencyData data) => Background.At(data.Wavenumber).Resolving;

    public Wave WaveAt(int index) => Background.At(Frequencies[index].Wavenumber);

    /// <summary>The pixel map under some gains, which is made once. Null if the band is too high for one.</summary>
    public PixelMap? Map(Calibration calibration) =>
        maps[calibration] = Once($"map {calibration} {Count}", [], new(Empty), () => Tomography.Map(calibration));

    /// <summary>The frequency at which a scene's walls have nearest to so many modes.</summary>
    public int AtModes(int modes, Scene scene) => Nearest(modes * Math.PI / scene.Length);

    /// <summary>Whether a fit has come near with bodies so far apart that no start from one disk could.</summary>
    public bool IsBeyondOneDisk(Fit? fit) =>
        fit is { Misfit: <= Policy.Hopeless, Root.Count: > 1 } && LowestWavenumber * fit.Scene.Extent().Radius > 2 * Sizes.LargestStart;

    public Instrument Instrument(int index, Calibration calibration) => new(Background, calibration, IsPhaseless, Noise[index]);

    public Instrument Instrument(int index, Hypothesis hypothesis) =>
        new(hypothesis.Scene.Background, hypothesis.Calibration, IsPhaseless, Noise[index]);

    public Scene SceneOf(Curve shape, Material material) => Scene.Of(shape, material, Background);

    public override IForwardModel ForwardModel(int[] window, Hypothesis start, Unknowns unknowns, Effort effort, bool mayThin) =>
        new BoundaryModel(this, window, start, unknowns, effort, mayThin);

    public override IScene Widened(IScene start, int[] window, Effort effort)
    {
        var scene = (Scene)start;
        double[] wavenumbers = Array.ConvertAll(window, index => Frequencies[index].Wavenumber);
        return scene.With(
            scene.All.Select(body =>
                body.With(
                    body.Model.Widen(
                        body.Material,
                        effort.Modes(Wavenumber(window[^1]), body.Shape.Length),
                        effort.Iterations > 0 ? wavenumbers : body.Model.Knots
                    )
                )
            )
        );
    }

    public override double? InstrumentShare(Fit fit, (FrequencyData Residual, Gains Gains)[] solves) =>
        InstrumentError.Share(this, fit, solves);

    public override double VarianceOfPlace(Fit fit, Prediction[] predictions) =>
        fit.Calibration == Calibration.Antenna && fit.Scene.Background.Antennas.Places is []
            ? Misplacement.VarianceOfPlace(this, fit, predictions)
            : 0;

    public override PlaneProblem With(string change, FrequencyData[] other) => With(change, other, Background, Run);

    /// <summary>Other data, or the same in other surroundings, of which the user hears no progress.</summary>
    public PlaneProblem Aside(string change, FrequencyData[] other, Background? background = null) =>
        With(change, other, background ?? Background, Run with { Report = null });

    public override PlaneProblem Under(Constraint[] constraints) =>
        With(
            $"under {string.Join("; ", constraints.Select(own => own.Key))}",
            Frequencies,
            Background,
            Run with
            {
                Report = null,
                Constraints = constraints,
            }
        );

    private PlaneProblem With(string change, FrequencyData[] other, Background background, Run own) =>
        new(other, GivenNoise, own, $"{Label}/{change}")
        {
            Background = background,
            IsPhaseless = IsPhaseless,
            Region = Region,
            LongestPath = LongestPath,
            Units = Units,
        };
}
