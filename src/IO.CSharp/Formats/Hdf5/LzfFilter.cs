using PureHDF.Filters;

namespace Echoform;

/// <summary>Unpacks h5py's compression="lzf": runs of literal bytes, and references to earlier output.</summary>
internal sealed class LzfFilter : IH5Filter
{
    public ushort FilterId => 32000;

    public string Name => "lzf";

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];

    public Memory<byte> Filter(FilterInfo info)
    {
        // The longest reference makes 264 bytes of three.
        var input = info.Buffer.Span;
        var output = new byte[Math.Min(88L * input.Length, Math.Max(info.ChunkSize, info.Parameters.ElementAtOrDefault(2)) + 8)];
        int written = 0,
            read = 0;
        while (read < input.Length)
        {
            int control = input[read++],
                length = control >> 5;
            if (length == 0)
            {
                input.Slice(read, control + 1).CopyTo(output.AsSpan(written));
                (read, written) = (read + control + 1, written + control + 1);
                continue;
            }

            length += (length == 7 ? input[read++] : 0) + 2;
            for (int back = ((control & 31) << 8) + input[read++] + 1; length > 0; length--, written++)
            {
                output[written] = output[written - back];
            }
        }

        return output.AsMemory(0, written);
    }
}
