using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Echoform;

/// <summary>An array to write, with its first axis running fastest. It is gone through as it is written, and never held whole.</summary>
internal abstract record NamedArray(string Name, int[] Shape)
{
    public long Count => Shape.Aggregate(1L, (product, size) => product * size);

    public static NamedArray Of(string name, double value) => new RealArray(name, [], [value]);

    public static NamedArray Of(string name, IReadOnlyCollection<double> values) => new RealArray(name, [values.Count], values);

    public static NamedArray Of(string name, double[][] rows) =>
        new RealArray(name, [rows.Length, rows[0].Length], rows[0].SelectMany((_, column) => rows.Select(row => row[column])));
}

internal sealed record RealArray(string Name, int[] Shape, IEnumerable<double> Values) : NamedArray(Name, Shape);

internal sealed record ComplexArray(string Name, int[] Shape, IEnumerable<Complex> Values) : NamedArray(Name, Shape);

internal sealed record TextArray(string Name, int[] Shape, string[] Lines) : NamedArray(Name, Shape)
{
    public int Width => Lines.Max(line => line.Length);
}

/// <summary>Writes arrays as numpy.savez does, or as a MAT file of level 5, which MATLAB, Octave and SciPy all load.</summary>
internal static class ArrayFile
{
    /// <summary>The MAT format's codes for what an element holds.</summary>
    private enum Element
    {
        Int8 = 1,
        UInt16 = 4,
        Int32 = 5,
        UInt32 = 6,
        Double = 9,
        Matrix = 14,
    }

    public static bool Takes(string path) => Path.GetExtension(path).ToUpperInvariant() is ".NPZ" or ".MAT";

    /// <summary>The ending chooses the format. The build's name goes with the arrays.</summary>
    public static void Write(string path, IEnumerable<NamedArray> arrays)
    {
        NamedArray[] all = [.. arrays, new TextArray("echoform_build", [], [BuildInfo.Name])];
        Action<Stream, NamedArray[]> write = path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase) ? WriteMatlab : WriteNumpy;
        OutputFile.Write(path, stream => write(stream, all));
    }

    private static void WriteNumpy(Stream stream, NamedArray[] arrays)
    {
        const int Alignment = 64,
            Preamble = 10;
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var array in arrays)
        {
            var entry = zip.CreateEntry($"{array.Name}.npy", CompressionLevel.NoCompression);

            // The same arrays give the same bytes.
            entry.LastWriteTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var contents = entry.Open();
            string type = array switch
            {
                TextArray text => $"U{text.Width}",
                ComplexArray => "c16",
                _ => "f8",
            };
            string header =
                $"{{'descr': '<{type}', 'fortran_order': True, 'shape': ({string.Concat(array.Shape.Select(size => $"{size},"))})}}";
            header = header.PadRight((header.Length + Preamble + Alignment) / Alignment * Alignment - Preamble - 1) + "\n";
            contents.Write([0x93, .. "NUMPY"u8, 1, 0, .. BitConverter.GetBytes((ushort)header.Length), .. Encoding.ASCII.GetBytes(header)]);
            switch (array)
            {
                case TextArray text:
                    Put(contents, text.Lines.SelectMany(line => line.PadRight(text.Width, '\0')).Select(letter => (int)letter));
                    break;
                case ComplexArray complex:
                    Put(contents, complex.Values);
                    break;
                case RealArray real:
                    Put(contents, real.Values);
                    break;
            }
        }
    }

    private static void WriteMatlab(Stream stream, NamedArray[] arrays)
    {
        const int Characters = 4,
            Doubles = 6,
            ComplexFlag = 0x800;
        static long Padded(long bytes) => 8 + (bytes + 7) / 8 * 8;
        void Part<T>(Element type, long count, IEnumerable<T> values)
            where T : struct
        {
            long bytes = count * System.Runtime.CompilerServices.Unsafe.SizeOf<T>();
            Put(stream, [(int)type, (int)bytes]);
            Put(stream, values);
            stream.Write(new byte[Padded(bytes) - 8 - bytes]);
        }

        stream.Write([.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, from Echoform".PadRight(116)), .. new byte[8], 0, 1, .. "IM"u8]);
        foreach (var array in arrays)
        {
            var (shape, flags, bytes) = array switch
            {
                TextArray text => ([text.Lines.Length, text.Width], Characters, Padded(2L * text.Lines.Length * text.Width)),
                ComplexArray => (array.Shape, Doubles | ComplexFlag, 2 * Padded(8 * array.Count)),
                _ => (array.Shape, Doubles, Padded(8 * array.Count)),
            };
            shape = [.. shape, .. Enumerable.Repeat(1, Math.Max(0, 2 - shape.Length))];
            bytes += Padded(8) + Padded(4 * shape.Length) + Padded(array.Name.Length);
            InvalidInputException.Require(
                bytes <= int.MaxValue,
                $"The size of '{array.Name}'",
                bytes,
                "below 2 GiB in a MAT file. Write .npz"
            );
            Put(stream, [(int)Element.Matrix, (int)bytes]);
            Part(Element.UInt32, 2, [flags, 0]);
            Part(Element.Int32, shape.Length, shape);
            Part(Element.Int8, array.Name.Length, Encoding.ASCII.GetBytes(array.Name));
            switch (array)
            {
                case TextArray text:
                    var letters = Enumerable
                        .Range(0, text.Width)
                        .SelectMany(place => text.Lines.Select(line => line.PadRight(text.Width)[place]));
                    Part(Element.UInt16, (long)text.Lines.Length * text.Width, letters);
                    break;
                case ComplexArray complex:
                    Part(Element.Double, array.Count, complex.Values.Select(value => value.Real));
                    Part(Element.Double, array.Count, complex.Values.Select(value => value.Imaginary));
                    break;
                case RealArray real:
                    Part(Element.Double, array.Count, real.Values);
                    break;
            }
        }
    }

    private static void Put<T>(Stream stream, IEnumerable<T> values)
        where T : struct
    {
        foreach (var block in values.Chunk(1 << 12))
        {
            stream.Write(MemoryMarshal.AsBytes(block.AsSpan()));
        }
    }
}
