namespace Echoform;

/// <summary>One line of a chart. Points that are not finite, or not positive on a logarithmic axis, are left out.</summary>
/// <param name="Label">Its entry in the legend; empty for none.</param>
/// <param name="X">The horizontal values.</param>
/// <param name="Y">The vertical values.</param>
/// <param name="IsReference">Draws it dashed and black, as for a true value.</param>
public sealed record Series(string Label, IReadOnlyList<double> X, IReadOnlyList<double> Y, bool IsReference = false)
{
    /// <summary>Markers without a line, as for measurements.</summary>
    internal bool IsScatter { get; init; }

    /// <summary>A line without markers, as for a law.</summary>
    internal bool IsCurve { get; init; }

    /// <summary>Half the length of a bar through each marker, on a linear axis.</summary>
    internal double[]? Errors { get; init; }

    /// <summary>A dotted line, as for what may not be there.</summary>
    internal bool IsDotted { get; init; }

    /// <summary>Markers that must catch the eye.</summary>
    internal bool IsAlarm { get; init; }

    /// <summary>In the colour of the series before it.</summary>
    internal bool IsLikeLast { get; init; }

    /// <summary>A ground's surface at its one Y, across the whole chart.</summary>
    internal bool IsLevel { get; init; }

    /// <summary>The colour of a closed outline's inside, as #RRGGBB.</summary>
    internal string? Fill { get; init; }

    /// <summary>A short text to write at a place.</summary>
    internal (string Text, Complex Place)? Tag { get; init; }

    /// <summary>A closed outline.</summary>
    public static Series Outline(string label, Curve shape, bool isReference = false)
    {
        var points = shape.Vertices(Math.Max(512, shape.Fine.Count));
        return new(
            label,
            [.. points.Append(points[0]).Select(point => point.Real)],
            [.. points.Append(points[0]).Select(point => point.Imaginary)],
            isReference
        );
    }
}
