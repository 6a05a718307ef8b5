using System.Reflection;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Echoform;

/// <summary>
/// Fetches a dataset's chunks in place of PureHDF 2.2.0, by standing in for its cache. The library numbers chunks by the shape where
/// the file does so by the largest shape, tests the wrong bit for a filter that was skipped, and keeps chunks in memory that it has
/// given back. So it is only asked where a chunk is, and to unpack it. Its version is pinned, and tests read each layout.
/// </summary>
internal sealed class Hdf5Chunks : IReadingChunkCache
{
    /// <summary>From this entry on an extensible array has pages, which the library looks for in the wrong place.</summary>
    private const ulong FirstPaged = 131_060;

    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly Dictionary<ulong, Memory<byte>> slab = [];
    private readonly Stream stream;
    private readonly long start,
        chunkBytes;
    private readonly ulong[] shape,
        chunk,
        largest;
    private readonly object? filters;
    private readonly string indexKind;
    private readonly bool hasRawEdges;
    private ulong slabNumber;

    private Hdf5Chunks(IH5Dataset dataset, Stream stream, long start)
    {
        (this.stream, this.start, shape, chunk, largest) = (
            stream,
            start,
            dataset.Space.Dimensions,
            dataset.Layout.Chunks,
            [.. dataset.Space.MaxDimensions]
        );
        object? layout = Member(Member(dataset, "InternalDataLayout"), "Properties");
        indexKind = Member(layout, "IndexingInformation")?.GetType().Name.Replace("IndexingInformation", "") ?? "";
        hasRawEdges = Member(layout, "Flags") is Enum flags && Convert.ToInt32(flags, null) % 2 == 1;
        filters = Member(Member(dataset, "InternalFilterPipeline"), "FilterDescriptions");
        double bytes = chunk.Aggregate((double)dataset.Type.Size, (product, size) => product * size);
        chunkBytes = bytes is > 0 and < int.MaxValue ? (long)bytes : throw new InvalidDataException();
        Limits.RequireMemory(
            Enumerable.Range(1, shape.Length - 1).Aggregate(bytes, (product, axis) => product * Count(shape, axis)),
            $"'{dataset.Name}'"
        );
    }

    /// <summary>Every dataset is read through here.</summary>
    public static T Read<T>(IH5Dataset dataset, InputFile file, Func<NativeDataset, H5DatasetAccess, T> read)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Member(dataset, "InternalExternalFileList") is not null)
        {
            throw new InvalidInputException(
                $"'{dataset.Name}' is a virtual dataset, or has its values in another file. Save a copy of the values themselves."
            );
        }

        if (dataset.Layout.Class != H5DataLayoutClass.Chunked)
        {
            return read((NativeDataset)dataset, default);
        }

        using var stream = file.Open(bufferSize: 4096);
        var chunks = new Hdf5Chunks(dataset, stream, Hdf5Arrays.Start(file) ?? 0);

        // The library crashes on an unlimited axis that is not the first, so it is shown none.
        var shown = (ulong[])Member(Member(dataset, "InternalDataspace"), "MaxDimensions")!;
        chunks.shape.CopyTo(shown, 0);
        try
        {
            return read((NativeDataset)dataset, new(ChunkCache: chunks));
        }
        finally
        {
            chunks.largest.CopyTo(shown, 0);
        }
    }

    /// <summary>Rows are read in order, so the chunks that share a place on the first axis are all that need keeping.</summary>
    public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
    {
        if (slab.TryGetValue(chunkIndex, out var held))
        {
            return held;
        }

        var (place, rest) = (new ulong[shape.Length], chunkIndex);
        for (int axis = shape.Length - 1; axis >= 0; axis--)
        {
            (rest, place[axis]) = Math.DivRem(rest, Count(shape, axis));
        }

        if (place[0] != slabNumber)
        {
            slab.Clear();
            slabNumber = place[0];
        }

        object index = chunkReader.Target!.GetType().GetField("<>4__this")!.GetValue(chunkReader.Target)!;
        return slab[chunkIndex] = Fetch(
            index,
            indexKind is "Implicit" or "FixedArray" or "ExtensibleArray" ? Entry(place) : chunkIndex,
            place
        );
    }

    private static object? Member(object? holder, string name) => holder?.GetType().GetProperty(name, Any)?.GetValue(holder);

    private ulong Count(ulong[] sizes, int axis) => (sizes[axis] - 1) / chunk[axis] + 1;

    /// <summary>An array of chunks has room for the largest shape, and an unlimited axis runs slowest.</summary>
    private ulong Entry(ulong[] place)
    {
        ulong entry = Enumerable
            .Range(0, shape.Length)
            .OrderBy(axis => largest[axis] != ulong.MaxValue)
            .Aggregate(0UL, (sum, axis) => sum * Count(largest, axis) + place[axis]);
        return indexKind != "ExtensibleArray" || entry < FirstPaged
            ? entry
            : throw new InvalidInputException(
                $"A growing array has room for more than {FirstPaged} chunks, which cannot be read. "
                    + "Save it with larger chunks, or without libver='latest'."
            );
    }

    private Memory<byte> Fetch(object index, ulong entry, ulong[] place)
    {
        var common = typeof(NativeDataset).Assembly.GetType("PureHDF.VOL.Native.H5D_Chunk")!;
        object? Call(string name) => common.GetMethod(name, Any)!.Invoke(index, [entry]);
        object? stored = common.GetField("_readingChunkIndexAddressIsUndefined", Any)!.GetValue(index) is true
            ? null
            : Call("GetReadChunkInfo");
        if (Member(stored, "Address") is not ulong address || address == ulong.MaxValue)
        {
            // A chunk that was never written holds the fill value.
            return (Memory<byte>)Call("ReadChunk")!;
        }

        long size = filters is null ? chunkBytes : (long)(ulong)Member(stored, "Size")!;
        var bytes = new byte[size <= stream.Length ? size : throw new EndOfStreamException()];
        stream.Position = start + (long)address;
        stream.ReadExactly(bytes);
        bool isRaw = filters is null || (hasRawEdges && place.Index().Any(own => (own.Item + 1) * chunk[own.Index] > shape[own.Index]));

        // Bit n of the mask says that filter n was skipped, and the library looks at bit n + 1.
        Memory<byte> values = isRaw
            ? bytes
            : (Memory<byte>)
                typeof(H5Filter)
                    .GetMethod("ExecutePipeline", Any)!
                    .Invoke(
                        null,
                        [filters, (uint)Member(stored, "FilterMask")! << 1, H5FilterFlags.Decompress, (int)chunkBytes, bytes.AsMemory()]
                    )!;
        return values.Length == chunkBytes ? values : throw new InvalidDataException("A chunk has the wrong size.");
    }
}
