using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Echoform;

/// <summary>
/// Memory for the matrices of one solve, which the next solve uses again. An inversion makes tens of gigabytes of them: left to the
/// collector, they cost as much time in page faults and copying as the arithmetic does.
/// </summary>
/// <remarks>
/// Every matrix that a thread makes between <see cref="Open"/> and the scope's end dies with the scope. One that must outlive it is made
/// under <see cref="Suspend"/>, or copied out with <see cref="ComplexMatrix.Kept"/>.
/// </remarks>
internal sealed class Workspace
{
    /// <summary>64 MB, of which only the part in use takes memory. A larger matrix is worth its own allocation.</summary>
    private const int BlockLength = 8 << 20;

    private const int CacheLine = 64;

    private static readonly ConcurrentStack<Workspace> Idle = new();

    [ThreadStatic]
    private static Workspace? current;

    private readonly List<double[]> blocks = [];

    /// <summary>The doubles in use, counted through all the blocks.</summary>
    private long used;

    /// <summary>For checks: fills what a scope gives back with NaN, so that a matrix that outlives its scope cannot pass unseen.</summary>
    public static bool Poisons { get; set; }

    public static Scope Open()
    {
        var outer = current;
        current ??= Idle.TryPop(out var idle) ? idle : new();
        return new(outer, current, current.used);
    }

    /// <summary>Until the scope ends, this thread's matrices are ordinary ones.</summary>
    public static Scope Suspend()
    {
        var scope = new Scope(current, null, 0);
        current = null;
        return scope;
    }

    /// <summary>Gives the collector all but each idle store's first block, once a long piece of work has ended.</summary>
    public static void Trim()
    {
        var stores = new Workspace[Idle.Count + 1];
        foreach (var store in stores[..Idle.TryPopRange(stores)])
        {
            CollectionsMarshal.SetCount(store.blocks, Math.Min(1, store.blocks.Count));
            Idle.Push(store);
        }
    }

    /// <summary>Room for some doubles, with arbitrary contents.</summary>
    public static (double[] Storage, int Offset) Take(int length)
    {
        const int Line = CacheLine / sizeof(double);
        if (current is not { } store || length > BlockLength - Line)
        {
            return (GC.AllocateUninitializedArray<double>(length), 0);
        }

        var (block, offset) = Math.DivRem(store.used, BlockLength);
        (block, offset) = offset + length > BlockLength - Line ? (block + 1, 0) : (block, offset);
        if (block == store.blocks.Count)
        {
            store.blocks.Add(Pages.Reserved(BlockLength));
        }

        store.used = block * BlockLength + offset + (length + Line - 1) / Line * Line;
        double[] storage = store.blocks[(int)block];
        return (storage, (int)offset + (int)(-Pages.AddressOf(storage) & (CacheLine - 1)) / sizeof(double));
    }

    private void Poison(long from)
    {
        for (long at = from; at < used; at = (at / BlockLength + 1) * BlockLength)
        {
            double[] block = blocks[(int)(at / BlockLength)];
            int start = (int)(at % BlockLength) + CacheLine / sizeof(double);
            block.AsSpan(start, (int)Math.Clamp(used - at - CacheLine / sizeof(double), 0, BlockLength - start)).Fill(double.NaN);
        }
    }

    public readonly struct Scope(Workspace? outer, Workspace? store, long mark) : IDisposable
    {
        public void Dispose()
        {
            current = outer;
            if (store is null)
            {
                return;
            }

            if (Poisons)
            {
                store.Poison(mark);
            }

            store.used = mark;
            if (outer is null)
            {
                Idle.Push(store);
            }
        }
    }
}
