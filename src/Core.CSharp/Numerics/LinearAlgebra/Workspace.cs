using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Echoform.Numerics;

/// <summary>
/// Memory for the matrices of one solve, which the next solve uses again. An inversion makes tens of gigabytes of them: left to the
/// collector, they cost as much time in page faults and copying as the arithmetic does.
/// </summary>
/// <remarks>
/// Every matrix that a thread makes between <see cref="Open"/> and the scope's end dies with the scope, and throws if it is used later.
/// One that must outlive it, as a cache's does, is made under <see cref="Suspend"/> or copied out with <see cref="ComplexMatrix.Kept"/>.
/// </remarks>
internal sealed class Workspace
{
    /// <summary>The doubles in a cache line. Every matrix starts on one, and a block's first may lie this far in.</summary>
    private const int Line = 8;

    /// <summary>Arrays of 8 MB and more are counted, and the dead ones collected after each 256 MB.</summary>
    private const int LargeLength = 1 << 20,
        CollectionInterval = 32 << 20;

    /// <summary>8, 32, 64 and 64 MB. What does not fit is left to the collector: by then the arithmetic outweighs its cost.</summary>
    private static readonly int[] BlockLengths = [1 << 20, 4 << 20, 8 << 20, 8 << 20];

    private static readonly ConcurrentStack<Workspace> Idle = new();

    private static long sinceCollection;

    [ThreadStatic]
    private static Workspace? current;

    /// <summary>A block is made when it is first needed, so there may be gaps.</summary>
    private readonly double[]?[] blocks = new double[BlockLengths.Length][];

    /// <summary>Where the next matrix goes.</summary>
    private (int Block, int Offset) top;

    /// <summary>That of the innermost scope.</summary>
    private Lease? lease;

    public static Scope Open()
    {
        var outer = current;
        current ??= Idle.TryPop(out var idle) ? idle : new();
        var scope = new Scope(outer, current, current.top, current.lease);
        current.lease = new();
        return scope;
    }

    /// <summary>Until the scope ends, this thread's matrices are ordinary ones.</summary>
    public static Scope Suspend()
    {
        var scope = new Scope(current, null, default, null);
        current = null;
        return scope;
    }

    /// <summary>Gives the collector all but each idle store's first block, once a long piece of work has ended.</summary>
    public static void Trim()
    {
        var stores = new Workspace[Idle.Count + 1];
        foreach (var store in stores[..Idle.TryPopRange(stores)])
        {
            store.blocks.AsSpan(1).Clear();
            Idle.Push(store);
        }
    }

    /// <summary>Room for some doubles, with arbitrary contents.</summary>
    public static (double[] Storage, int Offset, Lease? Lease) Take(int length)
    {
        var (block, offset) = current?.top ?? default;
        while (block < BlockLengths.Length && (long)offset + length > BlockLengths[block] - Line)
        {
            (block, offset) = (block + 1, 0);
        }

        if (current is not { } store || block == BlockLengths.Length)
        {
            return (Ordinary(length), 0, null);
        }

        double[] storage = store.blocks[block] ??= GC.AllocateUninitializedArray<double>(BlockLengths[block], pinned: true);

        store.top = (block, offset + (length + Line - 1) / Line * Line);
        return (storage, FirstLine(storage) + offset, store.lease);
    }

    /// <summary>The collector lets dead matrices pile up in proportion to the live ones, which for a large solve is gigabytes.</summary>
    private static double[] Ordinary(int length)
    {
        if (length >= LargeLength && Interlocked.Add(ref sinceCollection, length) > CollectionInterval)
        {
            Volatile.Write(ref sinceCollection, 0);
            GC.Collect();
        }

        return GC.AllocateUninitializedArray<double>(length);
    }

    private static int FirstLine(double[] block) => (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) / sizeof(double) & (Line - 1));

    /// <summary>What the matrices of one scope share.</summary>
    public sealed class Lease
    {
        public bool HasEnded { get; set; }
    }

    public readonly struct Scope(Workspace? outer, Workspace? store, (int Block, int Offset) mark, Lease? enclosing) : IDisposable
    {
        public void Dispose()
        {
            current = outer;
            if (store is null)
            {
                return;
            }

            store.lease!.HasEnded = true;
            (store.top, store.lease) = (mark, enclosing);
            if (outer is null)
            {
                Idle.Push(store);
            }
        }
    }
}
