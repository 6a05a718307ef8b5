namespace Echoform;

/// <summary>The plane of a 2-D gprMax model. One that is a cell thick is TM. Only version 4 has TE, in a model two cells thick.</summary>
/// <param name="Normal">The thin axis: 0, 1 or 2 for x, y or z.</param>
/// <param name="Polarisation">Whether E or H lies along it.</param>
internal sealed record GprMaxPlane(int Normal, Polarisation Polarisation)
{
    private const string Axes = "xyz";

    /// <summary>The component that is the field.</summary>
    public string Field => $"{(Polarisation == Polarisation.TM ? 'E' : 'H')}{Axes[Normal]}";

    public string Name => $"the {string.Join('-', Axes.Remove(Normal, 1).AsEnumerable())} plane";

    /// <param name="cells">The attribute nx_ny_nz, which version 3 drops when it merges runs.</param>
    /// <param name="isLive">Whether a component was saved, and is not all zeros.</param>
    public static GprMaxPlane Of(double[]? cells, Func<string, bool> isLive)
    {
        var live = "EH".SelectMany(_ => Axes, (kind, axis) => $"{kind}{axis}").Where(isLive);
        GprMaxPlane[] planes = [new(2, Polarisation.TM), new(1, Polarisation.TM), new(0, Polarisation.TM)];
        return Array.Find(planes, plane => cells is null ? live.All(plane.Has) : cells[plane.Normal] == 1)
            ?? planes
                .Select(plane => plane with { Polarisation = Polarisation.TE })
                .FirstOrDefault(plane => cells?[plane.Normal] == 2 && live.All(plane.Has))
            ?? throw new InvalidInputException(
                "This is gprMax's output of a 3-D model "
                    + (
                        cells is null
                            ? $"(it has {string.Join(", ", live)})"
                            : FormattableString.Invariant($"({cells[0]} by {cells[1]} by {cells[2]} cells)")
                    )
                    + ", and only 2-D ones can be read. Run the model with a #domain that is one cell thick."
            );
    }

    /// <summary>Whether these waves have a component: the field, or the other kind in the plane.</summary>
    public bool Has(string component) =>
        component == Field || (component is ['E' or 'H', var axis] && component[0] != Field[0] && Axes.Remove(Normal, 1).Contains(axis));

    /// <summary>The two other coordinates, in their order, become x and y.</summary>
    public Complex Project(double[] vector) => new(vector[Normal == 0 ? 1 : 0], vector[Normal == 2 ? 1 : 2]);
}
