namespace Echoform;

/// <summary>What went wrong, in words, and the settings with which another try may go better.</summary>
public sealed class Remedy
{
    internal Remedy(string text) => Text = text;

    /// <summary>The cause and what to do about it. No setting may help, if it is the measurement that must change.</summary>
    public string Text { get; }

    /// <summary>The settings to give, in place of any value that they had.</summary>
    public IReadOnlyList<SettingChange> Changes { get; internal init; } = [];

    /// <summary>The settings to leave at their defaults.</summary>
    public IReadOnlyList<Setting> Resets { get; internal init; } = [];

    /// <inheritdoc/>
    public override string ToString() => Text;

    /// <summary>For input that some changes would mend.</summary>
    internal static Remedy Of(params SettingChange[] changes) => new($"Use {SettingChange.Join(changes)}") { Changes = changes };

    /// <summary>A cause that changes mend, followed by "Use" and those changes.</summary>
    internal static Remedy Using(string cause, params SettingChange[] changes) => Of(changes).Between($"{cause}. ");

    internal Remedy Between(string before, string after = "") => new(before + Text + after) { Changes = Changes, Resets = Resets };

    internal Remedy Resetting(params Setting[] settings) => new(Text) { Changes = Changes, Resets = settings };
}
