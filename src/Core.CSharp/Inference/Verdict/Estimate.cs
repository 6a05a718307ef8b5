namespace Echoform.Inference;

/// <summary>What a claim is about. The order counts: each presumes those before it, and those from <see cref="Model"/> on are of materials.</summary>
internal enum Topic
{
    Count,
    Existence,

    /// <summary>A coordinate, or a direction.</summary>
    Place,

    /// <summary>An area, a length or another dimension that does not change when the body is moved.</summary>
    Size,

    /// <summary>The error of a body's whole form.</summary>
    Outline,

    /// <summary>The kind of a material.</summary>
    Model,

    /// <summary>A value of a body's material, or of the surroundings'.</summary>
    Material,
}

/// <summary>A value of the answer, as the answer's own fit knows it.</summary>
/// <param name="Body">Whose it is, if it is a body's.</param>
/// <param name="Name">Its name in a result.</param>
/// <param name="Topic">What it is about.</param>
/// <param name="Value">Its value.</param>
/// <param name="Range">The 95% interval of the linearised fit.</param>
/// <param name="Tolerance">The widest interval with which it is still established.</param>
internal sealed record Estimate(int? Body, string Name, Topic Topic, double Value, Interval Range, Interval Tolerance)
{
    /// <summary>The values that it can have at all.</summary>
    public Interval Limits { get; init; } = Interval.Everything;

    /// <summary>Whether a usable answer must establish it.</summary>
    public bool IsEssential { get; init; }

    /// <summary>Whether the user fixed it. Only a doubt of all that was stated can then open it.</summary>
    public bool IsHeld { get; init; }

    /// <summary>A change that is too large for a linear model. Infinite if a fit cannot be made to hold it.</summary>
    public double Scale { get; init; } = double.PositiveInfinity;

    /// <summary>Its name among all of a scene's, as a constraint has it.</summary>
    public string Key => Body is null ? Name : $"{Body}.{Name}";

    public double Reach => Math.Max(Range.High - Value, Value - Range.Low);

    public bool IsLoose => !Tolerance.Holds(Range);

    /// <summary>A statement that holds, as 1, or does not, as 0.</summary>
    public static Estimate Fact(int body, string name, Topic topic, bool isSure = true) =>
        new(body, name, topic, 1, new(isSure ? 1 : 0, 1), new(1, 1)) { Limits = new(0, 1), IsEssential = true };
}
