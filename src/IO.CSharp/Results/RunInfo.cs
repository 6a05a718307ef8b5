namespace Echoform;

/// <summary>What is known about an inversion besides its result. It is only reported, and never reaches the solver.</summary>
public sealed record RunInfo
{
    /// <summary>The true shape, to report the area error against.</summary>
    public Curve? Truth { get; init; }

    /// <summary>The true scene, in place of one true shape.</summary>
    public Scene? TrueScene { get; init; }

    /// <summary>With this, δ is reported as a rate per second. Without, it is divided by the background speed, in the units of k.</summary>
    public double? BackgroundSpeed { get; init; }

    /// <summary>What to call the data, such as its file's name.</summary>
    public string? InputName { get; init; }

    internal Scene? TrueBodies => TrueScene ?? (Truth is null ? null : Scene.Of(Truth, Material.SoundSoft));

    internal string? InputHash { get; init; }

    internal string? Command { get; init; }

    /// <summary>The command to try after an answer that is not usable.</summary>
    internal string? NextCommand { get; init; }

    /// <summary>Warnings from reading the files, which belong with the result's own.</summary>
    internal IReadOnlyList<string> InputWarnings { get; init; } = [];

    /// <summary>Puts a front end's own words in place of the settings that a message names.</summary>
    internal Func<string, string> Reword { get; init; } = message => message;

    /// <summary>The name of the table of fitted antennas. Users give their own antennas' file the usual one.</summary>
    internal string AntennasName { get; private init; } = InstrumentTables.AntennasName;

    internal RunInfo For(InversionResult result, OutputFolder output) =>
        For(result) with
        {
            AntennasName = output.FreeName(InstrumentTables.AntennasName),
        };

    /// <summary>With the speed that a result's laws rest on, if none was given: a result must state it to be read again.</summary>
    internal RunInfo For(InversionResult result) =>
        BackgroundSpeed is null && result.Scene.Models.Any(model => model.NeedsUnits)
            ? this with
            {
                BackgroundSpeed = result.Scene.Background.Speed,
            }
            : this;

    /// <summary>The area error of a scene's outermost walls, if the truth is known.</summary>
    internal double? AreaError(Scene scene) => TrueBodies is { } truth ? scene.AreaError(truth) : null;

    /// <summary>The same for a history, in which a frequency that was only checked has the walls of an earlier one.</summary>
    internal double?[] AreaErrors(Scene[] scenes)
    {
        int[] firsts = Array.ConvertAll(scenes, scene =>
            Array.FindIndex(scenes, other => other.Outlines().SequenceEqual(scene.Outlines()))
        );
        var errors = Workers.Map(scenes.Length, index => firsts[index] == index ? AreaError(scenes[index]) : null);
        return Array.ConvertAll(firsts, first => errors[first]);
    }

    /// <summary>The area error of one wall, against the most like it of the true ones that are nearest in place and size.</summary>
    internal double? AreaError(Curve shape) =>
        TrueBodies
            ?.All.OrderBy(body =>
                (body.Shape.Origin - shape.Origin).Magnitude + Math.Abs(Math.Sqrt(body.Shape.Area) - Math.Sqrt(shape.Area))
            )
            .Take(3)
            .Select(body => (Error: shape.AreaError(body.Shape), body.Shape.Area))
            .MinBy(match => match.Error * match.Area / (match.Area + shape.Area))
            .Error;

    /// <summary>Material values or their errors in the user's units.</summary>
    internal Dictionary<string, double> InUserUnits(IReadOnlyDictionary<string, double> values) =>
        values.ToDictionary(entry => entry.Key, entry => entry.Value * UnitOf(entry.Key));

    /// <summary>What turns a material's value into those.</summary>
    internal double UnitOf(string name) => name == "delta" ? BackgroundSpeed ?? 1 : 1;
}
