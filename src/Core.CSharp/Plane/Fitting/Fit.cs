namespace Echoform.Plane;

/// <summary>How much a hypothesis lets its walls bend. Each level's number is the terms that it counts for in the score.</summary>
internal enum Detail
{
    /// <summary>The misfit is taken for error, like noise, and holds the walls smooth.</summary>
    Smooth = 0,

    /// <summary>Down to about half a wavelength.</summary>
    Plain = 1,

    /// <summary>Twice that. Precise data shows it, and a fit without it bends its materials to make up.</summary>
    Fine = 3,
}

/// <summary>A model of the data: a scene, which gains are free, and the walls' detail.</summary>
internal sealed record Hypothesis(Scene Scene, Calibration Calibration = Calibration.None, Detail Detail = Detail.Plain)
{
    public Hypothesis With(Scene scene) => this with { Scene = scene };
}

/// <summary>A scene fitted to a window of frequencies. Every decision of the search is made from these.</summary>
/// <param name="Scene">The result.</param>
/// <param name="Calibration">The gains that were fitted with it.</param>
/// <param name="Window">The frequencies' indices, rising.</param>
/// <param name="Residuals">The relative residual at each.</param>
/// <param name="Misfits">The part of each that noise does not explain.</param>
/// <param name="Iterations">The steps taken.</param>
/// <param name="Stop">Why no more were taken.</param>
/// <param name="Carried">What the optimiser hands to its next call: the damping, or the paper's variables.</param>
internal sealed record Fit(
    Scene Scene,
    Calibration Calibration,
    int[] Window,
    double[] Residuals,
    double[] Misfits,
    int Iterations,
    StopReason Stop,
    double[] Carried
)
{
    public Detail Detail { get; init; } = Detail.Plain;

    public Hypothesis Hypothesis => new(Scene, Calibration, Detail);

    /// <summary>Whether a body's model only stands in for physics that it does not hold exactly.</summary>
    public bool IsApproximate => Scene.All.Any(body => body.Model.IsApproximate);

    /// <summary>The largest body.</summary>
    public Body Main => Scene.All[Scene.Largest];

    public double MeanSquareResidual => Residuals.Average(residual => residual * residual);

    public double Misfit => Math.Sqrt(Misfits.Average(misfit => misfit * misfit));

    /// <summary>The relative residual at one of the window's frequencies.</summary>
    public double ResidualAt(int index) => Residuals[Array.IndexOf(Window, index)];

    public Hypothesis With(Scene scene) => Hypothesis.With(scene);

    /// <summary>Another hypothesis, as if it left the same residuals.</summary>
    public Fit Holding(Hypothesis other) => this with { Scene = other.Scene, Calibration = other.Calibration, Detail = other.Detail };

    /// <summary>The fit as it stands at some of its frequencies.</summary>
    public Fit On(int[] part) =>
        this with
        {
            Window = part,
            Residuals = Array.ConvertAll(part, ResidualAt),
            Misfits = Array.ConvertAll(part, index => Misfits[Array.IndexOf(Window, index)]),
        };
}

/// <summary>One line of descent through the frequencies, as the leading fit of each window. Frequencies may be passed over.</summary>
internal sealed record Track(Fit[] Fits)
{
    public Fit Last => Fits[^1];

    /// <summary>How many frequencies, from the lowest, it has got past.</summary>
    public int Reached => Fits.Length == 0 ? 0 : Last.Window[^1] + 1;

    /// <summary>A fit for each of those. One that was passed over gets the scene before it, as that stands.</summary>
    public Fit[] History(Problem problem) => Workers.Map(Reached, index =>
        {
            var before = Array.FindLast(Fits, fit => fit.Window[^1] <= index) ?? Fits[0];
            return before.Window[^1] == index ? before : (problem.Run.Clock.IsUp ? null : problem.Watch(index, before)) ?? before;
        });

    public Track Then(Fit fit) => new([.. Fits, fit]);

    /// <summary>The track with a better fit in place of its last.</summary>
    public Track EndingIn(Fit fit) => new([.. Fits[..^1], fit]);
}
