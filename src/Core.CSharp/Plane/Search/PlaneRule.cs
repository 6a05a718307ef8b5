namespace Echoform.Plane;

/// <summary>The rules that rest on what bodies in the plane are like. See <see cref="Rule"/>.</summary>
internal static class PlaneRule
{
    /// <summary>The leader's bodies lie so far apart before a one-sided rig that no start from one disk could find them.</summary>
    public const string FarApart = "far-apart";

    /// <summary>An earlier route has come near enough that a slower one, for harder data, is not needed.</summary>
    public const string CameNear = "came-near";

    /// <summary>So few frequencies hardly check each other, and their map has few stages. Bodies are then sought on it first.</summary>
    public const string FewFrequencies = "few-frequencies";

    /// <summary>With its pulse taken from the direct wave, a scan's brightest echo fits clearly worse than with a free one.</summary>
    public const string LoosePulse = "loose-pulse";

    /// <summary>A further body would take far less of the residual there than elsewhere.</summary>
    public const string FaintPeak = "faint-peak";

    /// <summary>A linear model, or a fit with the walls held, foretells that the change would not win.</summary>
    public const string Forecast = "forecast";

    /// <summary>A family's member lies further from the free curve than that curve's own errors allow.</summary>
    public const string UnlikeTheCurve = "unlike-the-curve";
}
