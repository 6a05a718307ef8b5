using System.Reflection;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Echoform;

/// <summary>Reads numeric HDF5 arrays of any type and byte order, checking their size first.</summary>
internal static class Hdf5Arrays
{
    static Hdf5Arrays() => H5Filter.Register(new LzfFilter());

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Where the superblock is: at 0, or after a user block of 512 bytes times a power of two. Null if this is not HDF5.</summary>
    public static long? Start(InputFile file)
    {
        using var stream = file.Open();
        var found = new byte[Signature.Length];
        for (long start = 0; start + found.Length <= file.Length; start = Math.Max(512, 2 * start))
        {
            stream.Position = start;
            stream.ReadExactly(found);
            if (Signature.SequenceEqual(found))
            {
                return start;
            }
        }

        return null;
    }

    /// <summary>Opens a file. The library reports damage, and features that it lacks, by exceptions of many kinds.</summary>
    public static T Read<T>(InputFile file, Func<NativeFile, T> read)
    {
        try
        {
            using var bytes = file.Open(bufferSize: 4096);
            using var stream = new Hdf5Stream(bytes);
            stream.StartAt(Start(file) ?? 0);
            using var root = H5File.Open(stream, leaveOpen: true);
            return read(root);
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OutOfMemoryException))
        {
            throw failure.GetBaseException() switch
            {
                InvalidInputException own => own,
                { Message: var cause }
                    when cause.Contains("find filter", StringComparison.Ordinal)
                        || cause.StartsWith("The filter", StringComparison.Ordinal) => new(
                    $"The HDF5 file is compressed in a way that cannot be read ({cause}) Save it with gzip, lzf or no compression.",
                    failure
                ),
                NotSupportedException or NotImplementedException => new(
                    $"The HDF5 file uses a feature that cannot be read ({failure.GetBaseException().Message}) "
                        + "Save it again with h5py's defaults.",
                    failure
                ),
                _ => new InvalidInputException(
                    $"The HDF5 file is truncated or damaged, or uses a feature that cannot be read ({failure.GetBaseException().Message})",
                    failure
                ),
            };
        }
    }

    public static T[] Elements<T>(IH5Dataset dataset, InputFile file) =>
        Claim(dataset, file) == 0 ? [] : Hdf5Chunks.Read(dataset, file, (own, access) => own.Read<T[]>(access));

    private static int Claim(IH5Dataset dataset, InputFile file) =>
        file.Claim(dataset.Space.Dimensions.Aggregate(1.0, (product, size) => product * size), dataset.Type.Size, dataset.Name);

    public static double[] Reals(IH5Dataset dataset, InputFile file) =>
        TypeOf(dataset.Type, dataset.Name).Decode(Elements<byte>(dataset, file));

    public static double[] Numbers(IH5Attribute attribute)
    {
        // An attribute is only handed over as a number of its own size, and in the machine's byte order.
        var type = TypeOf(attribute.Type, attribute.Name);
        var (bits, order) = ByteOrder(attribute.Type);
        object stated = order.GetValue(bits)!;
        order.SetValue(bits, Enum.Parse(order.PropertyType, "LittleEndian"));
        byte[] raw = type.Size switch
        {
            1 => attribute.Read<byte[]>(),
            2 => [.. MemoryMarshal.AsBytes(attribute.Read<ushort[]>().AsSpan())],
            4 => [.. MemoryMarshal.AsBytes(attribute.Read<uint[]>().AsSpan())],
            _ => [.. MemoryMarshal.AsBytes(attribute.Read<ulong[]>().AsSpan())],
        };
        order.SetValue(bits, stated);
        return type.Decode(raw);
    }

    public static int[] Indices(IH5Dataset dataset, InputFile file, int limit)
    {
        int[] indices = TypeOf(dataset.Type, dataset.Name) is { Kind: 'i', Size: 4, IsBigEndian: false }
            ? AsStored<int>(dataset, file)
            : Array.ConvertAll(Reals(dataset, file), value => double.IsInteger(value) ? (int)value : -1);
        return limit > 0 && !indices.AsSpan().ContainsAnyExceptInRange(0, limit - 1)
            ? indices
            : throw new InvalidInputException($"'{dataset.Name}' must hold whole numbers from 0 to {limit - 1}.");
    }

    /// <summary>The real parts of a dataset, and the imaginary ones if it is complex.</summary>
    public static (double[] Real, double[]? Imaginary) Parts(IH5Dataset dataset, InputFile file)
    {
        if (dataset.Type.Class != H5DataTypeClass.Compound)
        {
            return (Reals(dataset, file), null);
        }

        var values = ComplexNumbers(dataset, file);
        return (Array.ConvertAll(values, value => value.Real), Array.ConvertAll(values, value => value.Imaginary));
    }

    /// <summary>A compound of two numbers whose names start with r and i, in either order. A real array is widened.</summary>
    public static Complex[] ComplexNumbers(IH5Dataset dataset, InputFile file)
    {
        if (dataset.Type.Class != H5DataTypeClass.Compound)
        {
            return Array.ConvertAll(Reals(dataset, file), value => (Complex)value);
        }

        (NumberType Type, int Offset) Part(string initial) =>
            dataset.Type.Compound.Members is { Length: 2 } members
            && members.Where(member => member.Name.StartsWith(initial, StringComparison.OrdinalIgnoreCase)).ToArray() is [var only]
                ? (TypeOf(only.Type, dataset.Name), only.Offset)
                : throw new InvalidInputException(
                    $"'{dataset.Name}' must hold complex numbers: a compound of r and i, re and im, or real and imag."
                );
        var (real, imaginary, size) = (Part("r"), Part("i"), dataset.Type.Size);
        if (size == 16 && real == (NumberType.Double, 0) && imaginary == (NumberType.Double, 8))
        {
            return AsStored<Complex>(dataset, file);
        }

        byte[] bytes = Elements<byte>(dataset, file);
        return
        [
            .. real
                .Type.Decode(bytes, real.Offset, size)
                .Zip(imaginary.Type.Decode(bytes, imaginary.Offset, size), (x, y) => new Complex(x, y)),
        ];
    }

    public static Pair[] AsPairs(Complex[] values) => MemoryMarshal.Cast<Complex, Pair>(values).ToArray();

    /// <summary>The bulk of a file.</summary>
    private static T[] AsStored<T>(IH5Dataset dataset, InputFile file)
        where T : unmanaged
    {
        var values = new T[Claim(dataset, file)];
        if (values.Length > 0)
        {
            Hdf5Chunks.Read(dataset, file, (own, access) =>
            {
                own.Read(access, values);
                return values;
            });
        }

        return values;
    }

    private static NumberType TypeOf(IH5DataType type, string name)
    {
        char kind =
            type.Class == H5DataTypeClass.FloatingPoint ? 'f'
            : type.Class != H5DataTypeClass.FixedPoint ? throw new InvalidInputException($"'{name}' must hold real numbers.")
            : type.FixedPoint.IsSigned ? 'i'
            : 'u';

        var (bits, order) = ByteOrder(type);
        return new NumberType(kind, type.Size, $"{order.GetValue(bits)}" == "BigEndian").Validate(name);
    }

    /// <summary>The library knows the byte order and does not tell. Its version is pinned, and a test reads a big-endian file.</summary>
    private static (object Bits, PropertyInfo Order) ByteOrder(IH5DataType type)
    {
        object message = type.GetType().GetField("_dataType", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(type)!;
        object bits = message.GetType().GetProperty("BitField")!.GetValue(message)!;
        return (bits, bits.GetType().GetProperty("ByteOrder")!);
    }

    /// <summary>The field names are what makes h5py see complex128.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Pair
    {
        public double r;
        public double i;
    }
}
