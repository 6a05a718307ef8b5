using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// What numpy.savez writes: a zip of .npy files, each a short header and raw numbers. Objects are pickles, and are never read.
/// </summary>
internal sealed partial class NumpyFormat : IMeasurementFormat
{
    private const int LongestHeader = 1 << 16;

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public bool Recognises(InputFile file, ReadOptions options) =>
        file.Head.AsSpan().StartsWith(Signature) || (Zip.Recognises(file) && Zip.Read(file, zip => zip.Entries.Any(IsArray)));

    public FileContents Read(InputFile file, ReadOptions options) =>
        !Zip.Recognises(file)
            ? throw new InvalidInputException(
                "This is one NumPy array. Save frequency, sources, receivers and field together with np.savez."
            )
            : Zip.Read(file, zip =>
            {
                var entries = zip.Entries.Where(IsArray).DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name[..^4]);
                return StoredArrays.Read(
                    file,
                    options,
                    "NumPy arrays",
                    entries.ToDictionary(entry => entry.Key, entry => new ArrayEntry(Open(entry.Value, (header, _) => header.Shape))),
                    names =>
                        names.ToDictionary(
                            name => name,
                            name => Open(entries[name], (header, stream) => Load(header, stream, entries[name], file))
                        )
                );
            });

    private static bool IsArray(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".npy", StringComparison.Ordinal) && !entry.Name.StartsWith('.');

    private static T Open<T>(ZipArchiveEntry entry, Func<Header, Stream, T> read)
    {
        using var stream = new Zip.CheckedStream(entry);
        using var reader = new BinaryReader(stream);
        byte[] start = reader.ReadBytes(8);
        long length =
            start.Length < 8 || !start.AsSpan().StartsWith(Signature) ? throw new InvalidDataException()
            : start[6] == 1 ? reader.ReadUInt16()
            : reader.ReadUInt32();
        string text = Encoding.Latin1.GetString(reader.ReadBytes(length <= LongestHeader ? (int)length : throw new InvalidDataException()));
        int[] shape = ShapeEntry().Match(text) is { Success: true } match
            ? [.. match.Groups[1].Captures.Select(size => int.TryParse(size.Value, out int value) ? value : int.MaxValue)]
            : throw new InvalidDataException();
        return read(new(shape, TypeEntry().Match(text), ColumnMajorEntry().IsMatch(text)), stream);
    }

    private static PlainArray Load(Header header, Stream stream, ZipArchiveEntry entry, InputFile file)
    {
        string name = entry.Name[..^4];
        if (!header.Type.Success)
        {
            throw new InvalidInputException(
                $"'{name}' holds objects (a pickle), text or records, which are never read. "
                    + "Save it as one array of numbers, with NaN for gaps."
            );
        }

        int size = int.Parse(header.Type.Groups[3].Value, null);
        bool isComplex = header.Type.Groups[2].Value == "c";
        var type = new NumberType(
            isComplex ? 'f' : header.Type.Groups[2].Value[0],
            isComplex ? size / 2 : size,
            header.Type.Groups[1].Value == ">"
        ).Validate(name);
        long length = (long)size * file.Claim(header.Shape.Aggregate(1.0, (product, own) => product * own), size, name);
        InvalidInputException.Require(length <= Array.MaxLength, $"The size of '{name}'", length, "below 2 GiB");
        var bytes = new byte[length <= entry.Length ? length : throw new EndOfStreamException()];
        stream.ReadExactly(bytes);
        return new(header.Shape, type.Decode(bytes, 0, size), isComplex ? type.Decode(bytes, type.Size, size) : null, header.IsColumnMajor);
    }

    [GeneratedRegex(@"shape['""]\s*:\s*\((?:\s*([0-9]+)L?\s*(?:,|(?=\)))){0,32}\s*\)")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex(@"descr['""]\s*:\s*['""]([<>|=])([fiuc])([0-9]{1,2})['""]")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"fortran_order['""]\s*:\s*True")]
    private static partial Regex ColumnMajorEntry();

    private sealed record Header(int[] Shape, Match Type, bool IsColumnMajor);
}
