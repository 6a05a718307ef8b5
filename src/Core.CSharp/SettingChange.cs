namespace Echoform;

/// <summary>A setting, and the value to give it.</summary>
public sealed class SettingChange
{
    /// <summary>What stands between changes that go together. No prose has it, so a front end can put its own in its place.</summary>
    internal const string Separator = " & ";

    internal SettingChange(Setting setting, object? value = null) => (Setting, Value) = (setting, value);

    /// <summary>What to set.</summary>
    public Setting Setting { get; }

    /// <summary>A value of the property's type. Null if only the user knows it, or if the setting is a method to call.</summary>
    public object? Value { get; }

    /// <summary>As in <c>InversionOptions.Method = Method.Joint</c>, with capitals for a value that only the user knows.</summary>
    public override string ToString() =>
        (Value ?? Setting.Placeholder) switch
        {
            null => Setting.Name,
            Enum choice => $"{Setting} = {choice.GetType().Name}.{choice}",
            bool isOn => $"{Setting} = {(isOn ? "true" : "false")}",
            var value => FormattableString.Invariant($"{Setting} = {value}"),
        };

    internal static string Join(IEnumerable<SettingChange> changes) => string.Join(Separator, changes);
}
