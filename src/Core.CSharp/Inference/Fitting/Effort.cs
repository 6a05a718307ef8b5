using System.Text.Json;
using System.Text.Json.Serialization;

namespace Echoform.Inference;

/// <summary>How fine the forward model's grids are.</summary>
internal enum Fidelity
{
    /// <summary>For placing bodies.</summary>
    Sketch,

    /// <summary>For comparing scenes.</summary>
    Coarse,
    Plain,
    Fine,

    /// <summary>For an answer.</summary>
    Full,
}

/// <summary>How finely and how long the joint optimiser works on one window of frequencies.</summary>
internal sealed record Effort
{
    /// <summary>Following the frequencies up: only the next frequency's start is needed, so a step or two will do.</summary>
    public static readonly Effort Following = new();

    /// <summary>A frequency barely above the last one fitted, where only the residual is wanted.</summary>
    public static readonly Effort Watching = new() { Iterations = 0 };

    /// <summary>A frequency far above the last, or the first: the start is poor, and needs more steps.</summary>
    public static readonly Effort Jumping = new() { Iterations = 20, SmallestGain = 0.02 };

    /// <summary>The final answer: detail below half a wavelength, a finer grid, and steps until they no longer matter.</summary>
    public static readonly Effort Finishing = new()
    {
        ModeShare = 1.5,
        ExtraModes = 6,
        Fidelity = Fidelity.Full,
        Iterations = 25,
        SmallestGain = 0.01,
        FirstDamping = 1e-4,
        EvenShare = 0,
        TrustsLinearSteps = false,
        SeeksStructure = true,
    };

    /// <summary>
    /// A finished scene on more frequencies, or with a wall in a family. A right one needs a few steps, and a wrong one would spend many on
    /// growing ripples.
    /// </summary>
    public static readonly Effort Polishing = Finishing with { Iterations = 8 };

    /// <summary>An answer, whose error bars hold only at the minimum. What is left of χ² moves no value by half a standard error.</summary>
    public static readonly Effort Converging = Finishing with { Iterations = 60, Remainder = 0.1 };

    /// <summary>The long first steps of a large final fit, which are taken on two of its frequencies.</summary>
    public static readonly Effort Approaching = Finishing with { Fidelity = Fidelity.Fine, Iterations = 40 };

    /// <summary>A stage of a geometric continuation: only the next one's start is needed.</summary>
    public static readonly Effort Continuing = Approaching with { SmallestGain = 0.03, TrustsLinearSteps = true };

    /// <summary>The steps that are left after the approach.</summary>
    public static readonly Effort Landing = Finishing with { SmallestGain = 0.03, TrustsLinearSteps = true };

    /// <summary>Comparing arrangements of bodies: coarse shapes, but an honest measure of what is left.</summary>
    public static readonly Effort Exploring = Jumping with
    {
        ModeShare = 0.75,
        ExtraModes = 4,
        Fidelity = Fidelity.Coarse,
        Iterations = 15,
        SeeksStructure = true,
        SmallestGain = 0.01,
        SmallestShare = 1e-3,
        TrustsLinearSteps = false,
    };

    /// <summary>A first look at a change to a final fit.</summary>
    public static readonly Effort Trying = Exploring with { ModeShare = 1 };

    /// <summary>Materials on a fixed shape, on a coarse grid.</summary>
    public static readonly Effort Screening = Jumping with { MovesShape = false, Iterations = 10, ExtraModes = 24, SmallestGain = 0.1 };

    /// <summary>Bodies that are free to move and grow, but not to change their form.</summary>
    public static readonly Effort Placing = Jumping with { ModeShare = 0, ExtraModes = 1, Fidelity = Fidelity.Sketch, Iterations = 8 };

    public Fidelity Fidelity { get; init; } = Fidelity.Plain;

    /// <summary>The shape's modes, as a share of those that the data resolves, plus <see cref="ExtraModes"/>.</summary>
    public double ModeShare { get; init; } = 1;

    public int ExtraModes { get; init; } = 2;

    /// <summary>A grid this many times as fine along the walls, for work that needs more of them than the fit does.</summary>
    public double Oversampling { get; init; } = 1;

    /// <summary>The relative error of the predictions. No residual is chased below it.</summary>
    public double Accuracy =>
        Fidelity switch
        {
            Fidelity.Full => 3e-4,
            Fidelity.Fine => 1e-3,
            _ => 3e-3,
        };

    public int Iterations { get; init; } = 6;

    /// <summary>The least fall in χ² worth a step, for each unknown. Fitting fresh noise gains about 0.5.</summary>
    public double SmallestGain { get; init; } = 0.1;

    /// <summary>The same as a share of χ², which is what the score sees. A fit that is only ranked need not chase the noise.</summary>
    public double SmallestShare { get; init; }

    /// <inheritdoc cref="StoppingRules.Remainder"/>
    public double? Remainder { get; init; }

    /// <summary>The mean squared relative residual that a fit must reach to be of use. One that will not is ended early.</summary>
    public double Goal { get; init; } = double.PositiveInfinity;

    /// <summary>The most damping to start with. A good start needs little.</summary>
    public double FirstDamping { get; init; } = 1e-2;

    /// <summary>Whether to stop after a small step that did what the linear model foretold.</summary>
    public bool TrustsLinearSteps { get; init; } = true;

    /// <summary>No frequency is weighted as if its misfit were below this share of the worst, or the fit could give up on one.</summary>
    public double EvenShare { get; init; } = 0.7;

    /// <summary>Whether the misfit is taken for error, like noise, and not for detail that is still to be found.</summary>
    public bool Smooths { get; init; }

    public bool MovesShape { get; init; } = true;

    public bool MovesMaterial { get; init; } = true;

    /// <summary>Whether the surroundings and the antennas are fitted. On a wall that is held they would make up for it.</summary>
    public bool MovesSurroundings => MovesShape && MovesMaterial;

    /// <summary>Whether the result's misfits count any structure in the residual, which costs a pass over the data.</summary>
    public bool SeeksStructure { get; init; }

    /// <summary>The wavenumber whose detail the walls keep, if it is not the window's highest.</summary>
    public double? DetailWavenumber { get; init; }

    /// <summary>Every setting, for the key of a fit.</summary>
    [JsonIgnore]
    public string Key => JsonSerializer.Serialize(this, EffortMetadata.Default.Effort);

    /// <summary>
    /// This effort for a hypothesis. An approximate model may spend detail below half a wavelength on hiding its own error, so it gets
    /// that only as a proposal. A prior that smooths acts on weak modes, which any damping would hold still.
    /// </summary>
    public Effort For(Hypothesis start)
    {
        var plain = ModeShare > 1 && start.Root.IsApproximate ? this with { ModeShare = 1, SmallestGain = 0.05 } : this;
        return start.Detail switch
        {
            Detail.Fine => plain with { ModeShare = 2 * plain.ModeShare, ExtraModes = 2 * ExtraModes },
            Detail.Smooth => plain with { Smooths = true, FirstDamping = 1e-7, SmallestGain = 1e-3 },
            _ => plain,
        };
    }
}

[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(Effort))]
internal sealed partial class EffortMetadata : JsonSerializerContext;
