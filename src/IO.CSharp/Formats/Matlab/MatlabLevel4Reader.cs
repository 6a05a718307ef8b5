using System.Text;

namespace Echoform;

/// <summary>
/// Reads a MAT file of version 4: for each matrix five whole numbers (type, rows, columns, complex, name's length), then its name and
/// values.
/// </summary>
internal static class MatlabLevel4Reader
{
    private const int HeaderLength = 20;

    private static readonly NumberType[] Types = [new('f', 8), new('f', 4), new('i', 4), new('i', 2), new('u', 2), new('u', 1)];

    public static bool Recognises(InputFile file) => file.Head.Length > HeaderLength && Header(file.Head) is not null;

    public static Dictionary<string, MatlabValue> Read(InputFile file, string[] wanted)
    {
        using var stream = file.Open();
        byte[] Bytes(int count)
        {
            var bytes = new byte[count];
            stream.ReadExactly(bytes);
            return bytes;
        }

        var variables = new Dictionary<string, MatlabValue>();
        while (stream.Position < file.Length)
        {
            var (type, sizes, parts, nameLength) = Header(Bytes(HeaderLength)) ?? throw new InvalidDataException();
            string name = Encoding.Latin1.GetString(Bytes(nameLength)).TrimEnd('\0');
            double length = (double)sizes[0] * sizes[1] * type.Size;
            long end =
                stream.Position + parts * length <= file.Length
                    ? stream.Position + (long)(parts * length)
                    : throw new EndOfStreamException();
            double[] Part() => type.Decode(Bytes(file.Claim(length, 1, name)));
            variables[name] = (wanted.Contains(name) ? new MatlabNumbers(Part(), parts == 2 ? Part() : null) : new MatlabValue()) with
            {
                Sizes = sizes,
            };
            stream.Position = end;
        }

        return variables;
    }

    /// <summary>The type's thousands give the byte order, and its tens the kind of number.</summary>
    private static (NumberType Type, int[] Sizes, int Parts, int NameLength)? Header(byte[] bytes)
    {
        bool isBigEndian = bytes is [0, 0, > 0, ..];
        return
            new NumberType('i', 4, isBigEndian).Decode(bytes.AsSpan(..HeaderLength))
                is [var code, >= 0 and var rows, >= 0 and var columns, (0 or 1) and var isComplex, > 1 and < 256 and var nameLength]
            && code - (isBigEndian ? 1000 : 0) is >= 0 and < 60 and var kind
            ? (Types[(int)kind / 10] with { IsBigEndian = isBigEndian }, [(int)rows, (int)columns], 1 + (int)isComplex, (int)nameLength)
            : null;
    }
}
