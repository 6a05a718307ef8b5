namespace Echoform.Inference;

/// <summary>What the user left for the search to find. Each physics adds what it may choose from, and supplies the plan.</summary>
/// <param name="Bodies">Their number, if it is fixed.</param>
/// <param name="Least">The fewest gains to fit.</param>
/// <param name="Most">The most.</param>
internal abstract record SearchSpace(int? Bodies, Calibration Least, Calibration Most)
{
    /// <summary>
    /// The misfit that the rig's own model may leave. Nothing further is added to explain less. The verdict takes no heed of it.
    /// </summary>
    public double Tolerated { get; init; }

    public Calibration[] Calibrations =>
        [.. Enum.GetValues<Calibration>().Where(calibration => calibration >= Least && calibration <= Most)];

    /// <summary>A gain for each frequency, or the nearest to that which is allowed.</summary>
    public Calibration FrequencyGains => (Calibration)Math.Clamp((int)Calibration.Frequency, (int)Least, (int)Most);

    /// <summary>Whether the error bars must allow for a gain, even where none was fitted.</summary>
    public bool DoubtsGain => Most > Calibration.None;

    public abstract Plan PlanFor(Problem problem);

    /// <summary>How far a scene is from what was asked for. Nearer is better, whatever the score.</summary>
    public virtual int Violations(IScene scene) => Math.Abs(scene.Count - Bodies ?? 0);

    /// <summary>Whether a scene is not what was asked for, so that no fit need come near it to replace it.</summary>
    public virtual bool IsWanting(IScene scene) => scene.Count != (Bodies ?? scene.Count);

    /// <summary>Whether a fit leaves nothing to look for.</summary>
    public virtual bool IsExplained(Fit fit) => fit.Misfit <= Math.Max(Tolerated, Policy.ExpectedOf(fit)) && Violations(fit.Root) == 0;
}
