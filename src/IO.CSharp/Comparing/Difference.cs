namespace Echoform;

/// <summary>One thing that two runs both state, or that one lacks.</summary>
/// <param name="Case">The experiment's case or the scan. Empty if there is only one.</param>
/// <param name="Name">What is compared, such as <c>0.permittivity</c>.</param>
/// <param name="First">Its value in the first run, as text.</param>
/// <param name="Second">The same in the second.</param>
/// <param name="Shift">The difference in units of its error. Infinite if a fact differs, such as the model.</param>
/// <param name="Differs">Whether that is beyond the tolerance.</param>
public sealed record Difference(string Case, string Name, string First, string Second, double Shift, bool Differs);

/// <summary>The seconds that each run took for a case. Times are shown, and never judged.</summary>
/// <param name="Case">The case. Empty if there is only one.</param>
/// <param name="First">In the first run.</param>
/// <param name="Second">In the second.</param>
public sealed record TimeTaken(string Case, double First, double Second);
