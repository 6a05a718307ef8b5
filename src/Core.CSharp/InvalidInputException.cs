namespace Echoform;

/// <summary>Input that Echoform cannot work with. The message names the cause and the remedy, and is fit to show to a user.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Creates the error from a message for the user, and the failure behind it if there is one.</summary>
    public InvalidInputException(string message, Exception? cause = null)
        : base(message, cause) => Remedy = (cause as InvalidInputException)?.Remedy;

    /// <summary>The settings that would mend it, if that is known.</summary>
    public Remedy? Remedy { get; internal init; }

    /// <summary>Whether a user's own formula is at fault. A search may pass over other refusals, but not that.</summary>
    internal bool IsOfDefinition { get; init; }

    /// <summary>Puts a name, such as an option's, before any complaint about input that an action makes.</summary>
    internal static T Blame<T>(string name, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (InvalidInputException failure)
        {
            throw new InvalidInputException($"{name}: {failure.Message}", failure) { IsOfDefinition = failure.IsOfDefinition };
        }
    }

    internal static void Require(bool rule, string name, object value, string expectation)
    {
        if (!rule)
        {
            throw new InvalidInputException(FormattableString.Invariant($"{name} is {value}, but it must be {expectation}."));
        }
    }

    internal static void RequirePositive(double value, string name) =>
        Require(double.IsFinite(value) && value > 0, name, value, "a finite number above 0");

    internal static void RequireNotNegative(double value, string name) =>
        Require(double.IsFinite(value) && value >= 0, name, value, "a finite number, 0 or above");
}
