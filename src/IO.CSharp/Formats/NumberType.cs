using System.Runtime.InteropServices;

namespace Echoform;

/// <summary>How a binary file stores a number, in NumPy's terms: f for a float, i for a signed and u for an unsigned integer.</summary>
internal readonly record struct NumberType(char Kind, int Size, bool IsBigEndian = false)
{
    public static readonly NumberType Double = new('f', 8);

    public NumberType Validate(string name) =>
        (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8)
            ? this
            : throw new InvalidInputException(
                $"'{name}' holds values of type {Kind}{Size}, which cannot be read. Save it as float64 or complex128."
            );

    /// <summary>The numbers at an offset in each record of the given size.</summary>
    public double[] Decode(ReadOnlySpan<byte> bytes, int offset = 0, int? recordSize = null)
    {
        int stride = recordSize ?? Size;
        var numbers = new double[bytes.Length / stride];
        Span<byte> own = stackalloc byte[Size];
        for (int index = 0; index < numbers.Length; index++)
        {
            bytes.Slice(index * stride + offset, Size).CopyTo(own);
            if (IsBigEndian)
            {
                own.Reverse();
            }

            numbers[index] = (Kind, Size) switch
            {
                ('f', 8) => MemoryMarshal.Read<double>(own),
                ('f', 4) => MemoryMarshal.Read<float>(own),
                ('f', _) => (double)MemoryMarshal.Read<Half>(own),
                ('i', 2) => MemoryMarshal.Read<short>(own),
                ('u', 2) => MemoryMarshal.Read<ushort>(own),
                _ => (double)new BigInteger(own, isUnsigned: Kind == 'u'),
            };
        }

        return numbers;
    }
}
