namespace Echoform;

/// <summary>
/// MAT files of every version. They hold plain arrays, or the layout of Askham and Borges' library: u_meas with a struct for each
/// frequency, and src_info with the true shape.
/// </summary>
internal sealed class MatlabFormat : IMeasurementFormat
{
    /// <summary>A field is found within so many structs.</summary>
    private const int DeepestField = 3;

    /// <summary>Every variable, with the contents of only those variables and fields whose names are wanted.</summary>
    public static Dictionary<string, MatlabValue> Variables(InputFile file, params string[] wanted)
    {
        if (IsOctave(file))
        {
            throw new InvalidInputException("This is Octave's own format, not a MAT file. In Octave, save it again with save -v7.");
        }

        if (MatlabLevel4Reader.Recognises(file))
        {
            return MatlabLevel4Reader.Read(file, wanted);
        }

        return file.Head.Length < 128 ? throw new EndOfStreamException()
            : Hdf5Arrays.Start(file) > 0 ? MatlabHdf5Reader.Read(file, wanted)
            : MatlabLevel5Reader.Read(file, wanted);
    }

    /// <summary>The header's text is free. Its last four bytes give the version and the byte order.</summary>
    public bool Recognises(InputFile file, ReadOptions options) =>
        (file.Head.Length >= 128 && file.Head[124..128] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I'])
        || (file.Head.Length > 10 && file.Head.AsSpan().StartsWith("MATLAB "u8) && file.Head.AsSpan(10).StartsWith(" MAT-file"u8))
        || MatlabLevel4Reader.Recognises(file)
        || (options.Columns is null && IsOctave(file));

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var variables = Variables(file, "u_meas", "kh", "t_dir", "tgt", "uscat_tgt", "src_info", "xs", "ys");
        if (variables.GetValueOrDefault("u_meas")?.Structs.ToArray() is not { Length: > 0 } frequencies)
        {
            return StoredArrays.Read(
                file,
                options,
                "MAT arrays",
                Listed(file, variables).ToDictionary(entry => entry.Key, entry => new ArrayEntry(entry.Value.Sizes)),
                names =>
                    Flattened(Variables(file, [.. names.SelectMany(name => name.Split('.'))]))
                        .Where(entry => names.Contains(entry.Key))
                        .ToDictionary(entry => entry.Key, entry => Plain(entry.Key, entry.Value))
            );
        }

        var builder = new RowCollector(file);
        foreach (var (index, entry) in frequencies.Index())
        {
            MatlabNumbers Field(string name) =>
                entry.GetValueOrDefault(name) as MatlabNumbers
                ?? throw new InvalidInputException($"u_meas{{{index + 1}}} lacks the numbers {name}.");
            MatlabNumbers wavenumber = Field("kh"),
                angles = Field("t_dir"),
                targets = Field("tgt"),
                values = Field("uscat_tgt");
            int count = values.Real.Length;
            if (
                wavenumber.Real.Length != 1
                || angles.Real.Length != count
                || targets.Real.Length != 2 * count
                || (targets.Rows != 2 && targets.Rows != count)
            )
            {
                throw new InvalidInputException(
                    $"In u_meas{{{index + 1}}}, kh must be one number, "
                        + "and t_dir and tgt (2 rows) must have an entry for each of uscat_tgt's."
                );
            }

            var (step, toY) = targets.Rows == 2 ? (2, 1) : (1, count);
            for (int row = 0; row < count; row++)
            {
                var receiver = Probe.At(targets.Real[step * row], targets.Real[step * row + toY]);
                builder.Add(
                    new(wavenumber.Real[0], Probe.Direction(angles.Real[row]), receiver, new(values.Real[row], values.Imaginary?[row] ?? 0))
                );
            }
        }

        var shape = variables.GetValueOrDefault("src_info")?.Structs.FirstOrDefault();
        var rows = builder.Build();
        rows = (options.AnglesInDegrees ? rows.AnglesFromDegrees() : rows).With(
            new() { Origin = new("MAT, in Askham and Borges' layout") }
        );
        return shape?.GetValueOrDefault("xs") is MatlabNumbers x && shape.GetValueOrDefault("ys") is MatlabNumbers y
            ? new(
                rows,
                x.Real.Length == y.Real.Length
                    ? [.. x.Real.Zip(y.Real, (across, up) => new Point(across, up))]
                    : throw new InvalidInputException($"In src_info, xs and ys differ in length: {x.Real.Length} and {y.Real.Length}.")
            )
            : new(rows);
    }

    /// <summary>The variables, with the fields of each single struct in its place, as scan.field. What is 1 x 1 may be a struct, and is opened.</summary>
    private static Dictionary<string, MatlabValue> Listed(InputFile file, Dictionary<string, MatlabValue> variables)
    {
        var (all, opened) = (Flattened(variables), new HashSet<string>());
        for (int depth = 0; depth < DeepestField; depth++)
        {
            string[] names =
            [
                .. all.Where(entry => entry.Value.Sizes is [1, 1]).SelectMany(entry => entry.Key.Split('.')).Where(opened.Add),
            ];
            all = names.Length > 0 ? Flattened(Variables(file, [.. opened])) : all;
        }

        return all;
    }

    private static Dictionary<string, MatlabValue> Flattened(Dictionary<string, MatlabValue> variables) =>
        variables
            .SelectMany(entry =>
                entry.Value is MatlabStructs { Elements: [var fields] }
                    ? Flattened(fields).Select(field => KeyValuePair.Create($"{entry.Key}.{field.Key}", field.Value))
                    : [entry]
            )
            .DistinctBy(entry => entry.Key)
            .ToDictionary();

    /// <summary>A row or column of cells with matrices of one size becomes one array, with the cells along its last axis.</summary>
    private static PlainArray Plain(string name, MatlabValue value)
    {
        if (value is MatlabNumbers numbers)
        {
            return new(numbers.Sizes, numbers.Real, numbers.Imaginary, IsColumnMajor: true);
        }

        if (
            value is not MatlabCells { Cells: [MatlabNumbers first, ..] cells }
            || value.Sizes.Count(size => size > 1) > 1
            || !cells.All(cell => cell is MatlabNumbers && cell.Sizes.SequenceEqual(first.Sizes))
        )
        {
            throw new InvalidInputException(
                $"The file holds {name}, which must be a full array of numbers, or cells with a matrix of one size for each source."
            );
        }

        MatlabNumbers[] matrices = [.. cells.Cast<MatlabNumbers>()];
        return new(
            [.. first.Sizes, cells.Count],
            [.. matrices.SelectMany(matrix => matrix.Real)],
            matrices.Any(matrix => matrix.Imaginary is not null)
                ? [.. matrices.SelectMany(matrix => matrix.Imaginary ?? new double[matrix.Real.Length])]
                : null,
            IsColumnMajor: true
        )
        {
            IsOfCells = true,
        };
    }

    private static bool IsOctave(InputFile file) =>
        file.Head.AsSpan().StartsWith("Octave-1-"u8)
        || (file.Head.AsSpan().StartsWith("# Created by Octave"u8) && file.Head.AsSpan().IndexOf("# type: "u8) > 0);
}
