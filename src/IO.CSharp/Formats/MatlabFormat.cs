namespace Echoform;

/// <summary>The MAT files of Askham and Borges' library: u_meas holds a struct for each frequency, and src_info the true shape.</summary>
internal sealed class MatlabFormat : IMeasurementFormat
{
    /// <summary>Version 7.3 keeps MATLAB's header in the first 512 bytes, and HDF5 after it.</summary>
    private const int Hdf5Start = 512;

    public static Dictionary<string, MatlabValue> Variables(InputFile file, params string[] wanted) =>
        file.Head.Length < 128 ? throw new EndOfStreamException()
        : file.Head.Length > Hdf5Start && file.Head.AsSpan(Hdf5Start).StartsWith(Hdf5Arrays.Signature) ? MatlabHdf5Reader.Read(file, wanted)
        : MatlabLevel5Reader.Read(file, wanted);

    public bool Recognises(InputFile file, ReadOptions options) =>
        file.Head.Length > 10 && file.Head.AsSpan().StartsWith("MATLAB "u8) && file.Head.AsSpan(10).StartsWith(" MAT-file"u8);

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var variables = Variables(file, "u_meas", "src_info");
        if (variables.GetValueOrDefault("u_meas")?.Structs.ToArray() is not { Length: > 0 } frequencies)
        {
            throw new InvalidInputException(
                "The MAT file has no u_meas, a cell array of structs with kh, t_dir, tgt and uscat_tgt. Other data goes through a CSV."
            );
        }

        var builder = new MeasurementSetBuilder();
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
        return shape?.GetValueOrDefault("xs") is MatlabNumbers x && shape.GetValueOrDefault("ys") is MatlabNumbers y
            ? new(builder.Build(), [.. x.Real.Zip(y.Real, (across, up) => new Point(across, up))])
            : new(builder.Build());
    }
}
