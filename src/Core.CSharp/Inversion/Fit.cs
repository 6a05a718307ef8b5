namespace Echoform;

/// <summary>An obstacle fitted to a window of frequencies. Every decision of the strategy is made from these.</summary>
/// <param name="Obstacle">The result.</param>
/// <param name="Window">The frequencies' indices, rising.</param>
/// <param name="Residuals">The relative residual at each.</param>
/// <param name="Misfits">The part of each that noise does not explain.</param>
/// <param name="Iterations">The steps taken.</param>
/// <param name="Stop">Why no more were taken.</param>
/// <param name="Carried">What the optimiser hands to its next call: the damping, or the paper's variables.</param>
internal sealed record Fit(
    Obstacle Obstacle,
    int[] Window,
    double[] Residuals,
    double[] Misfits,
    int Iterations,
    StopReason Stop,
    double[] Carried
)
{
    public Model Model => Obstacle.Material.Model;

    public double MeanSquareResidual => Residuals.Average(residual => residual * residual);

    public double Misfit => Math.Sqrt(Misfits.Average(misfit => misfit * misfit));

    /// <summary>The relative residual at one of the window's frequencies.</summary>
    public double ResidualAt(int index) => Residuals[Array.IndexOf(Window, index)];
}

/// <summary>One line of descent through the frequencies, with a fit for each from the lowest up.</summary>
internal sealed record Track(Fit[] Fits)
{
    public Fit Last => Fits[^1];

    public Track Then(Fit fit) => new([.. Fits, fit]);

    /// <summary>The track with a better fit in place of its last.</summary>
    public Track EndingIn(Fit fit) => new([.. Fits[..^1], fit]);
}
