namespace Echoform.Plane;

/// <summary>What is wrong with an answer, in words, and how the command could be changed to mend it.</summary>
internal sealed record Advice(string Text)
{
    /// <summary>Options to give in place of any of the same name. A switch has no value, and is to be turned over.</summary>
    public (string Name, string? Value)[] Options { get; init; } = [];

    /// <summary>Options to leave out.</summary>
    public string[] Without { get; init; } = [];

    public static implicit operator Advice(string text) => new(text);

    /// <summary>A cause that options mend, followed by "Use" and those options.</summary>
    public static Advice Using(string cause, params (string Name, string? Value)[] options) =>
        new($"{cause}. Use {string.Join(' ', options.Select(option => $"{option.Name} {option.Value}".TrimEnd()))}") { Options = options };

    public Advice Between(string before, string after = "") => this with { Text = before + Text + after };
}
