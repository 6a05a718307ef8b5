namespace Echoform.Inference;

/// <summary>The physics of one fit: it turns scenes of the start's kinds into predictions at each frequency of a window.</summary>
internal interface IForwardModel
{
    /// <summary>The measurements that each prediction is compared with. A coarse fit may keep only some of them.</summary>
    FrequencyData[] Data { get; }

    /// <summary>Whether there is memory to solve for several frequencies at once.</summary>
    bool RunsSideBySide => true;

    /// <summary>Whether a scene can be solved at all, within the fit's allowance and the machine's memory.</summary>
    bool CanAfford(IScene scene) => true;

    /// <summary>The scene, or one very near it, that is possible and can be afforded; or null.</summary>
    IScene? Feasible(IScene scene) => scene;

    /// <summary>What a step from a scene must respect to stay possible.</summary>
    StepLimit[] Limits(IScene scene) => [];

    /// <summary>A scene's prediction at each position of the window. The positions may be asked for on several threads.</summary>
    Func<int, Prediction> Predict(IScene scene);
}

/// <summary>One scene's prediction at one frequency, set against the data under the best gains.</summary>
internal abstract class Prediction
{
    /// <summary>‖data − gains × prediction‖², with the gains' prior.</summary>
    public abstract double SquaredResidual { get; }

    public abstract Gains Gains { get; }

    /// <summary>Data minus gains × prediction, for each pair.</summary>
    public abstract FrequencyData Residual();

    /// <summary>The same for other measurements at this frequency, under gains that are given.</summary>
    public abstract FrequencyData ResidualOf(FrequencyData data, Gains gains);

    /// <summary>The normal equations in the order of <see cref="Unknowns"/>. Antennas' gains are always allowed for.</summary>
    /// <param name="withGain">Whether two more unknowns follow: the relative change of the common gain's modulus, and its phase's.</param>
    /// <param name="inDouble">Whether single precision is ruled out.</param>
    public abstract NormalEquations Linearise(bool withGain, bool inDouble);
}
