using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Echoform;

/// <summary>
/// Large arrays that never move, with fewer page faults than usual: in a virtual machine a fault can cost more than reading the page
/// from a file. All of this is advice to Linux, which is free to refuse it.
/// </summary>
internal static class Pages
{
    private const int Page = 4 << 10,
        HugePage = 2 << 20;
    private const int UseHugePages = 14,
        PopulateForWriting = 23;

    /// <summary>An array with arbitrary contents, of which perhaps only the start will be used.</summary>
    public static double[] Reserved(int length) =>
        Advised(GC.AllocateUninitializedArray<double>(length, pinned: true), HugePage, UseHugePages);

    /// <summary>An array of zeros, all of which is about to be written.</summary>
    public static T[] Populated<T>(int length)
        where T : unmanaged => Advised(GC.AllocateArray<T>(length, pinned: true), Page, PopulateForWriting);

    public static nint AddressOf<T>(T[] pinned) => Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);

    private static T[] Advised<T>(T[] pinned, int unit, int advice)
    {
        nint start = (AddressOf(pinned) + unit - 1) & -unit,
            end = (AddressOf(pinned) + (nint)pinned.Length * Unsafe.SizeOf<T>()) & -unit;
        if (OperatingSystem.IsLinux() && end > start)
        {
            _ = Advise(start, end - start, advice);
        }

        return pinned;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);
}
