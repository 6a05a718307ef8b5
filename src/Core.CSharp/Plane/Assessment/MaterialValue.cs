namespace Echoform.Plane;

/// <summary>One value of a fitted material.</summary>
/// <param name="Name">Its name in a result.</param>
/// <param name="Value">Its value.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Scale">Its change under a natural step of a parameter.</param>
/// <param name="Step">Its change under the step that the fit has left.</param>
internal sealed record MaterialValue(string Name, double Value, double Error, double Scale, double Step)
{
    public Interval Limits { get; init; } = Interval.Everything;

    public bool IsHeld { get; init; }

    /// <summary>The standard errors by name, without those that are infinite.</summary>
    public static Dictionary<string, double> Errors(MaterialValue[]? values) =>
        (values ?? [])
            .Where(own => double.IsFinite(own.Error) && double.IsFinite(own.Value))
            .ToDictionary(own => own.Name, own => own.Error);
}
