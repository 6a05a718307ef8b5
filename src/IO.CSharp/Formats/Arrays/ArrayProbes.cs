namespace Echoform;

/// <summary>Sources and receivers from arrays of positions, angles or port numbers; or else all of the antennas' file.</summary>
internal sealed class ArrayProbes(InputFile file, ReadOptions options, ArrayNames names, AntennaFile? antennas, Unit? held)
{
    private double largestUnlabelled;

    public bool UsesAntennas { get; private set; }

    /// <summary>Whether an array holds places: n × 2, 2 × n or complex.</summary>
    public static bool ArePlaces(PlainArray array) => array.Imaginary is not null || array.Shape is [_, 2] or [2, > 2];

    public Probe[]? Read(string? name, Dictionary<string, PlainArray> arrays)
    {
        if (name is null)
        {
            UsesAntennas |= antennas is not null;
            return antennas?.InOrder(held?.Scale);
        }

        var array = arrays[name];
        if (array.Shape.Count(size => size > 1) > 1 && (array.Imaginary is not null || !ArePlaces(array)))
        {
            throw new InvalidInputException(
                $"'{name}' is {string.Join(" x ", array.Shape)}. It must be n x 2 positions, n angles or n ports."
            );
        }

        return ArePlaces(array) ? Places(array, names.UnitOf(name, Dimension.Length)?.Scale / held?.Scale ?? 1) : Numbers(array.Real, name);
    }

    public void DoubtRadians() => Column.DoubtRadians(largestUnlabelled, file);

    private static Probe[] Places(PlainArray array, double scale)
    {
        int axis = array.Shape is [_, 2] ? 0 : 1;
        return array.Imaginary is not null
            ? [.. array.Real.Zip(array.Imaginary, (x, y) => Probe.At(scale * x, scale * y))]
            :
            [
                .. Enumerable
                    .Range(0, array.Real.Length / 2)
                    .Select(index => index * array.Stride(axis))
                    .Select(at => Probe.At(scale * array.Real[at], scale * array.Real[at + array.Stride(1 - axis)])),
            ];
    }

    /// <summary>Whole numbers beside a table of antennas are ports, and anything else is an angle.</summary>
    private Probe[] Numbers(double[] values, string name)
    {
        var unit = names.UnitOf(name, Dimension.Angle) ?? (options.AnglesInDegrees ? Unit.Degree : null);
        bool mayBePorts = unit is null && values.All(double.IsInteger) && !name.Contains("angle", StringComparison.OrdinalIgnoreCase);
        if (mayBePorts && antennas is not null)
        {
            UsesAntennas = true;
            return Array.ConvertAll(values, port =>
                antennas.At(port, held?.Scale)
                ?? throw new InvalidInputException($"'{name}' has port {port}, which is listed as unused. Give its position.")
            );
        }

        if (mayBePorts && values is [_, _, ..] && values.Zip(values[1..]).All(pair => pair.Second == pair.First + 1))
        {
            file.Warn(
                $"'{name}' counts from {values[0]} to {values[^1]}, and was taken as angles in radians. If those are ports, "
                    + $"give {ReadSetting.Antennas}."
            );
        }

        largestUnlabelled = unit is null ? values.Select(Math.Abs).Append(largestUnlabelled).Max() : largestUnlabelled;
        return Array.ConvertAll(values, value =>
            Probe.Direction(unit == Unit.Degree ? double.DegreesToRadians(value) : value * (unit?.Scale ?? 1))
        );
    }
}
