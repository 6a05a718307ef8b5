namespace Echoform;

/// <summary>Why a claim is open, or an answer is not usable. The first that applies is given.</summary>
public enum Cause
{
    /// <summary>It is established, or usable.</summary>
    None,

    /// <summary>The time limit ended the search.</summary>
    OutOfTime,

    /// <summary>The data is nearly all noise.</summary>
    NoSignal,

    /// <summary>The data fits far better in another convention, unit or background.</summary>
    Misread,

    /// <summary>The data puts a value far from where a constraint holds it.</summary>
    Contradicted,

    /// <summary>A material that changes gradually, with no walls, explains the data.</summary>
    Graded,

    /// <summary>The pixel map fits clearly better than the bodies.</summary>
    MapFitsBetter,

    /// <summary>The fit did not reach the highest frequency, or leaves more than any instrument's error.</summary>
    PoorFit,

    /// <summary>The residual comes from a place where the answer has no body.</summary>
    MissingBody,

    /// <summary>Some other scene could explain nearly all of the misfit.</summary>
    WrongScene,

    /// <summary>No model without walls could be fitted to show that the misfit is the instrument's.</summary>
    UntestedMisfit,

    /// <summary>The data does not state its time factor, and a scene in another place fits as well under the other.</summary>
    TimeFactor,

    /// <summary>A body explains no more than the noise or the misfit could.</summary>
    FaintBody,

    /// <summary>A scene with other walls or materials fits as well.</summary>
    Rival,

    /// <summary>The data does not fix a wall, or a body's size or place, closely enough.</summary>
    OpenOutline,

    /// <summary>The same of a material's value.</summary>
    OpenMaterial,

    /// <summary>A model only approximates the physics: its values are effective ones, or a better fit has other walls.</summary>
    ApproximateModel,

    /// <summary>The last fit did not reach its minimum.</summary>
    Unconverged,
}
