using System.Runtime.InteropServices;

namespace Echoform.Bridge;

/// <summary>A NumPy array of doubles in C order, which its caller keeps alive. A complex number is two.</summary>
internal sealed record ArrayView(long Address, int[] Shape)
{
    public double[] Read(int parts = 1)
    {
        var values = new double[parts * Shape.Aggregate(1, (product, size) => product * size)];
        Marshal.Copy((nint)Address, values, 0, values.Length);
        return values;
    }

    public Probe[] Probes() =>
        Shape is [_, 2] ? [.. Read().Chunk(2).Select(place => Probe.At(place[0], place[1]))] : [.. Read().Select(Probe.Direction)];
}

/// <summary>What a call gives back: JSON, and perhaps an array of complex numbers.</summary>
/// <param name="json">The answer; or <c>error</c> with the message, if the input was refused.</param>
/// <param name="values">The array.</param>
public sealed class Reply(string json, double[] values)
{
    /// <summary>The answer.</summary>
    public string Json => json;

    /// <summary>The array's length in complex numbers.</summary>
    public int Count => values.Length / 2;

    /// <summary>Fills an array of that length.</summary>
    public void CopyTo(long address) => Marshal.Copy(values, 0, (nint)address, values.Length);
}
