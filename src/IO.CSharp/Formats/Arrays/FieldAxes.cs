namespace Echoform;

/// <summary>Which axis of a field array is the frequency or the time, which the source, and which the receiver.</summary>
/// <param name="Sizes">Their lengths, in that order.</param>
/// <param name="Strides">The distances in memory along them.</param>
/// <param name="Order">Their names in the array's order.</param>
internal sealed record FieldAxes(int[] Sizes, int[] Strides, string Order)
{
    private static readonly int[][] Orders =
    [
        [0, 1, 2],
        [0, 2, 1],
        [1, 2, 0],
        [2, 1, 0],
        [1, 0, 2],
        [2, 0, 1],
    ];

    /// <summary>The stated order if it fits, or else the only one that does. Axes of length 1 may be missing.</summary>
    /// <param name="field">The array.</param>
    /// <param name="name">Its name.</param>
    /// <param name="roles">What the three axes are called. A scan along a line has a "trace" for a source, and one receiver.</param>
    /// <param name="known">Their lengths, where other arrays or options give them.</param>
    /// <param name="areAlike">Whether the sources are the receivers.</param>
    /// <param name="stated">The user's order.</param>
    /// <param name="file">Hears of an order that is not the usual one.</param>
    public static FieldAxes Of(PlainArray field, string name, string[] roles, int?[] known, bool areAlike, string? stated, InputFile file)
    {
        int[] axes = [.. Enumerable.Range(0, field.Shape.Length).Where(axis => field.Shape[axis] != 1)];
        FieldAxes? Fit(int[] order)
        {
            int[] kept = Array.FindAll(order, role => known[role] != 1);
            if (kept.Length != axes.Length || (stated is null && field.IsOfCells && kept is [.., not 1] && known[1] != 1))
            {
                return null;
            }

            int Along(int role, Func<int, int> measure, int otherwise) =>
                Array.IndexOf(kept, role) is >= 0 and var place ? measure(axes[place]) : otherwise;
            int[] sizes = [.. Orders[0].Select(role => Along(role, axis => field.Shape[axis], 1))];
            return Orders[0].All(role => sizes[role] == (known[role] ?? sizes[role])) && (!areAlike || sizes[1] == sizes[2])
                ? new(
                    sizes,
                    [.. Orders[0].Select(role => Along(role, field.Stride, 0))],
                    string.Join(',', order.Select(role => roles[role]).Where(role => role.Length > 0))
                )
                : null;
        }

        FieldAxes[] fitting =
        [
            .. (stated is null ? Orders : [Parse(stated, roles)])
                .Select(Fit)
                .OfType<FieldAxes>()
                .DistinctBy(own => string.Join(',', own.Strides)),
        ];

        // Swapping the ends of a trace changes nothing, by reciprocity, if both are from one set of antennas.
        fitting = areAlike && roles[0] == "time" ? [.. fitting.DistinctBy(own => own.Strides[0])] : fitting;
        string what =
            $"'{name}' is {string.Join(" x ", field.Shape)}"
            + string.Concat(
                Orders[0]
                    .Where(role => known[role] is not null && roles[role].Length > 0)
                    .Select(
                        (role, place) =>
                            $"{(place == 0 ? ", for" : ",")} {known[role]} "
                            + $"{(roles[role] == "frequency" ? "frequencies" : roles[role] + "s")}"
                    )
            );

        // The usual order settles a tie only where the lengths bear it out.
        bool isUsual = stated is not null || field.IsOfCells || Fit(Orders[0]) is not null;
        if (fitting.Length == 0 || (fitting.Length > 1 && !(isUsual && known[0] is not null)))
        {
            throw fitting.Length == 0
                ? new InvalidInputException(
                    $"{what}. Its axes must have those lengths{(stated is null ? "" : $", in the order of {ReadSetting.Axes}")}."
                )
                : new InvalidInputException(
                    $"{what}. Say which axis is which: {string.Join(" or ", fitting.Select(own => ReadSetting.Axes.Set(own.Order)))}."
                )
                {
                    Remedy = Remedy.Of(ReadSetting.Axes.Set(fitting[0].Order)),
                };
        }

        if (!isUsual)
        {
            file.Warn($"{what}, so its axes were taken as {fitting[0].Order}.");
        }

        return fitting[0];
    }

    public int Index(int first, int source, int receiver) => first * Strides[0] + source * Strides[1] + receiver * Strides[2];

    private static int[] Parse(string stated, string[] roles)
    {
        string[] names = [.. roles.Where(role => role.Length > 0)];
        int[] order =
        [
            .. stated.Split(',', StringSplitOptions.TrimEntries).Select(axis => Array.IndexOf(names, axis)),
            .. Orders[0][names.Length..],
        ];
        InvalidInputException.Require(
            order.Order().SequenceEqual(Orders[0]),
            ReadSetting.Axes.Name,
            stated,
            $"{string.Join(", ", names)} in some order"
        );
        return order;
    }
}
