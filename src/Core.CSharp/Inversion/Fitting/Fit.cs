namespace Echoform;

/// <summary>What a fit starts from: a scene, and which gains are free.</summary>
internal sealed record Hypothesis(Scene Scene, Calibration Calibration = Calibration.None)
{
    public Hypothesis With(Scene scene) => new(scene, Calibration);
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
    public Hypothesis Hypothesis => new(Scene, Calibration);

    /// <summary>The largest body.</summary>
    public Body Main => Scene.All[Scene.Largest];

    public double MeanSquareResidual => Residuals.Average(residual => residual * residual);

    public double Misfit => Math.Sqrt(Misfits.Average(misfit => misfit * misfit));

    /// <summary>The relative residual at one of the window's frequencies.</summary>
    public double ResidualAt(int index) => Residuals[Array.IndexOf(Window, index)];

    public Hypothesis With(Scene scene) => new(scene, Calibration);
}

/// <summary>One line of descent through the frequencies, with a fit for each from the lowest up.</summary>
internal sealed record Track(Fit[] Fits)
{
    public Fit Last => Fits[^1];

    public Track Then(Fit fit) => new([.. Fits, fit]);

    /// <summary>The track with a better fit in place of its last.</summary>
    public Track EndingIn(Fit fit) => new([.. Fits[..^1], fit]);
}
