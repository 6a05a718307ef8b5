namespace Echoform;

/// <summary>
/// Something that a user can set: a property, or a correction to call on the data. A message names one by interpolating it, and a front end
/// may then put its own word in that name's place, as the tool does with its flags.
/// </summary>
public sealed class Setting
{
    internal Setting(string name, string? placeholder = null) => (Name, Placeholder) = (name, placeholder);

    /// <summary><c>InversionOptions.Model</c>.</summary>
    public static Setting Model { get; } = new("InversionOptions.Model");

    /// <summary><c>InversionOptions.Method</c>.</summary>
    public static Setting Method { get; } = new("InversionOptions.Method");

    /// <summary><c>InversionOptions.Bodies</c>.</summary>
    public static Setting Bodies { get; } = new("InversionOptions.Bodies");

    /// <summary><c>InversionOptions.Walls</c>.</summary>
    public static Setting Walls { get; } = new("InversionOptions.Walls");

    /// <summary><c>InversionOptions.Calibration</c>.</summary>
    public static Setting Calibration { get; } = new("InversionOptions.Calibration");

    /// <summary><c>InversionOptions.MinimumWavenumber</c>.</summary>
    public static Setting MinimumWavenumber { get; } = new("InversionOptions.MinimumWavenumber");

    /// <summary><c>InversionOptions.MaximumWavenumber</c>.</summary>
    public static Setting MaximumWavenumber { get; } = new("InversionOptions.MaximumWavenumber");

    /// <summary><c>InversionOptions.InitialShape</c>.</summary>
    public static Setting InitialShape { get; } = new("InversionOptions.InitialShape");

    /// <summary><c>InversionOptions.InitialScene</c>.</summary>
    public static Setting InitialScene { get; } = new("InversionOptions.InitialScene");

    /// <summary><c>InversionOptions.Constraints</c>.</summary>
    public static Setting Constraints { get; } = new("InversionOptions.Constraints");

    /// <summary><c>InversionOptions.Noise</c>.</summary>
    public static Setting Noise { get; } = new("InversionOptions.Noise");

    /// <summary><c>InversionOptions.Region</c>.</summary>
    public static Setting Region { get; } = new("InversionOptions.Region");

    /// <summary><c>InversionOptions.TimeLimit</c>.</summary>
    public static Setting TimeLimit { get; } = new("InversionOptions.TimeLimit");

    /// <summary><c>Background.Speed</c>.</summary>
    public static Setting Speed { get; } = new("Background.Speed");

    /// <summary><c>Background.LossTangent</c>.</summary>
    public static Setting LossTangent { get; } = new("Background.LossTangent");

    /// <summary><c>Background.Polarisation</c>.</summary>
    public static Setting Polarisation { get; } = new("Background.Polarisation");

    /// <summary><c>Background.Known</c>.</summary>
    public static Setting Known { get; } = new("Background.Known");

    /// <summary><c>Corrections.Conjugate</c>.</summary>
    public static Setting Conjugate { get; } = new("Corrections.Conjugate");

    /// <summary><c>Corrections.KeepTimeFactor</c>.</summary>
    public static Setting KeepTimeFactor { get; } = new("Corrections.KeepTimeFactor");

    /// <summary><c>Corrections.SubtractIncidentField</c>.</summary>
    public static Setting SubtractIncidentField { get; } = new("Corrections.SubtractIncidentField");

    /// <summary><c>ReadOptions.BackgroundSpeed</c>.</summary>
    public static Setting BackgroundSpeed { get; } = new("ReadOptions.BackgroundSpeed", "SPEED");

    /// <summary><c>ReadOptions.AnglesInDegrees</c>.</summary>
    public static Setting AnglesInDegrees { get; } = new("ReadOptions.AnglesInDegrees");

    /// <summary><c>ReadOptions.Reference</c>.</summary>
    public static Setting Reference { get; } = new("ReadOptions.Reference");

    /// <summary>The type and the member, such as <c>InversionOptions.MaximumWavenumber</c>.</summary>
    public string Name { get; }

    internal static Setting Folder { get; } = new("InversionJob.Folder");

    internal static Setting Resume { get; } = new("InversionJob.Resume");

    internal static Setting Replace { get; } = new("InversionJob.Replace");

    /// <summary>What stands for a value that only the user knows.</summary>
    internal string? Placeholder { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The change to a value; with none, to one that the user must supply.</summary>
    internal SettingChange Set(object? value = null) => new(this, value);
}
