using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace Echoform;

/// <summary>Reads numeric HDF5 arrays of any common type, checking their size first.</summary>
internal static class Hdf5Arrays
{
    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Opens a file. The library reports damage by exceptions of many kinds, and all mean the same to a user.</summary>
    public static T Read<T>(InputFile file, Func<NativeFile, T> read)
    {
        try
        {
            RequireWhole(file);
            using var root = H5File.Open(new StrictStream(file.Path));
            return read(root);
        }
        catch (Exception failure) when (failure is not InvalidInputException)
        {
            throw new InvalidInputException(
                $"The HDF5 file is truncated or damaged, or uses a feature that cannot be read ({failure.Message})",
                failure
            );
        }
    }

    public static int Claim(IH5Dataset dataset, InputFile file) =>
        file.Claim(dataset.Space.Dimensions.Aggregate(1.0, (product, size) => product * size), dataset.Type.Size, dataset.Name);

    public static double[] Reals(IH5Dataset dataset, InputFile file) =>
        Claim(dataset, file) == 0
            ? []
            : (dataset.Type.Class, dataset.Type.Size) switch
            {
                (H5DataTypeClass.FloatingPoint, 8) => dataset.Read<double[]>(),
                (H5DataTypeClass.FloatingPoint, 4) => Array.ConvertAll(dataset.Read<float[]>(), value => (double)value),
                (H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(dataset.Read<long[]>(), value => (double)value),
                (H5DataTypeClass.FixedPoint, 4) => Array.ConvertAll(dataset.Read<int[]>(), value => (double)value),
                (H5DataTypeClass.FixedPoint, 2) => Array.ConvertAll(dataset.Read<short[]>(), value => (double)value),
                (H5DataTypeClass.FixedPoint, 1) => Array.ConvertAll(dataset.Read<byte[]>(), value => (double)value),
                _ => throw new InvalidInputException($"'{dataset.Name}' must hold real numbers."),
            };

    public static int[] Indices(IH5Dataset dataset, InputFile file, int limit)
    {
        int[] indices =
            dataset.Type is { Class: H5DataTypeClass.FixedPoint, Size: 4 } && Claim(dataset, file) > 0
                ? dataset.Read<int[]>()
                : Array.ConvertAll(Reals(dataset, file), value => double.IsInteger(value) ? (int)value : -1);
        return limit > 0 && !indices.AsSpan().ContainsAnyExceptInRange(0, limit - 1)
            ? indices
            : throw new InvalidInputException($"'{dataset.Name}' must hold whole numbers from 0 to {limit - 1}.");
    }

    /// <summary>A compound of two floats, real part first: h5py's {r, i} and MATLAB's {real, imag}. A real array is widened.</summary>
    public static Complex[] ComplexNumbers(IH5Dataset dataset, InputFile file)
    {
        if (dataset.Type.Class != H5DataTypeClass.Compound)
        {
            return Array.ConvertAll(Reals(dataset, file), value => (Complex)value);
        }

        if (
            dataset.Type.Compound.Members is not [{ Offset: 0, Name: ['r', ..] } real, var imaginary]
            || real.Type.Class != H5DataTypeClass.FloatingPoint
            || imaginary.Type.Class != H5DataTypeClass.FloatingPoint
            || dataset.Type.Size is not (8 or 16)
            || 2 * imaginary.Offset != dataset.Type.Size
        )
        {
            throw new InvalidInputException($"'{dataset.Name}' must hold complex numbers, as complex128 or complex64.");
        }

        return Claim(dataset, file) == 0 ? []
            : dataset.Type.Size == 16 ? dataset.Read<Complex[]>()
            : Array.ConvertAll(dataset.Read<Vector2[]>(), pair => new Complex(pair.X, pair.Y));
    }

    public static Pair[] AsPairs(Complex[] values) => MemoryMarshal.Cast<Complex, Pair>(values).ToArray();

    /// <summary>The superblock records where the file ends: at byte 40 in its version 0, 44 in version 1, and 28 since.</summary>
    private static void RequireWhole(InputFile file)
    {
        var block = file.Head.AsSpan(file.Head.AsSpan().IndexOf(Signature));
        var (addressSize, end) = block[8] < 2 ? (block[13], 40 + 4 * block[8]) : (block[9], 28);
        if (addressSize == 8 && BitConverter.ToUInt64(block[end..]) > (ulong)file.Length)
        {
            throw new InvalidInputException("The HDF5 file is truncated: it is shorter than its header says. Copy or save it again.");
        }
    }

    /// <summary>The field names are what makes h5py see complex128.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Pair
    {
        public double r;
        public double i;
    }

    /// <summary>The library would wait for ever for bytes past the end of a truncated file.</summary>
    private sealed class StrictStream(string path) : Stream
    {
        private readonly FileStream inner = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => inner.Length;

        public override long Position
        {
            get => inner.Position;
            set => inner.Position = value;
        }

        public override int Read(Span<byte> buffer)
        {
            inner.ReadExactly(buffer);
            return buffer.Length;
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

        public override void Flush() => inner.Flush();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
