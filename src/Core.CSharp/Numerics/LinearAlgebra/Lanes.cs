using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Echoform.Numerics;

/// <summary>The vector operations that the kernels need, so that one source serves every width and precision.</summary>
internal unsafe interface ILanes<TVector, TNumber>
    where TNumber : unmanaged
{
    static abstract int Count { get; }

    static abstract TVector Broadcast(TNumber value);

    static abstract TVector Load(TNumber* source);

    static abstract void Store(TVector value, TNumber* target);

    static abstract TVector MultiplyAdd(TVector left, TVector right, TVector addend);

    /// <summary>first + share × second, from a matrix's doubles.</summary>
    static abstract TVector Mix(double* first, double* second, double share);

    /// <summary>Adds scale × value to a matrix's doubles.</summary>
    static abstract void AddTo(double* target, double scale, TVector value);
}

internal readonly unsafe struct Lanes128 : ILanes<Vector128<double>, double>
{
    public static int Count => 2;

    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static void Store(Vector128<double> value, double* target) => value.Store(target);

    public static Vector128<double> MultiplyAdd(Vector128<double> left, Vector128<double> right, Vector128<double> addend) =>
        Vector128.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Mix(double* first, double* second, double share) =>
        MultiplyAdd(Broadcast(share), Load(second), Load(first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* target, double scale, Vector128<double> value) =>
        Store(MultiplyAdd(Broadcast(scale), value, Load(target)), target);
}

internal readonly unsafe struct SingleLanes128 : ILanes<Vector128<float>, float>
{
    public static int Count => 4;

    public static Vector128<float> Broadcast(float value) => Vector128.Create(value);

    public static Vector128<float> Load(float* source) => Vector128.Load(source);

    public static void Store(Vector128<float> value, float* target) => value.Store(target);

    public static Vector128<float> MultiplyAdd(Vector128<float> left, Vector128<float> right, Vector128<float> addend) =>
        Vector128.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Mix(double* first, double* second, double share) =>
        Vector128.Narrow(Lanes128.Mix(first, second, share), Lanes128.Mix(first + 2, second + 2, share));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* target, double scale, Vector128<float> value)
    {
        Lanes128.AddTo(target, scale, Vector128.WidenLower(value));
        Lanes128.AddTo(target + 2, scale, Vector128.WidenUpper(value));
    }
}

internal readonly unsafe struct Lanes256 : ILanes<Vector256<double>, double>
{
    public static int Count => 4;

    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static void Store(Vector256<double> value, double* target) => value.Store(target);

    public static Vector256<double> MultiplyAdd(Vector256<double> left, Vector256<double> right, Vector256<double> addend) =>
        Vector256.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Mix(double* first, double* second, double share) =>
        MultiplyAdd(Broadcast(share), Load(second), Load(first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* target, double scale, Vector256<double> value) =>
        Store(MultiplyAdd(Broadcast(scale), value, Load(target)), target);
}

internal readonly unsafe struct SingleLanes256 : ILanes<Vector256<float>, float>
{
    public static int Count => 8;

    public static Vector256<float> Broadcast(float value) => Vector256.Create(value);

    public static Vector256<float> Load(float* source) => Vector256.Load(source);

    public static void Store(Vector256<float> value, float* target) => value.Store(target);

    public static Vector256<float> MultiplyAdd(Vector256<float> left, Vector256<float> right, Vector256<float> addend) =>
        Vector256.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Mix(double* first, double* second, double share) =>
        Vector256.Narrow(Lanes256.Mix(first, second, share), Lanes256.Mix(first + 4, second + 4, share));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* target, double scale, Vector256<float> value)
    {
        Lanes256.AddTo(target, scale, Vector256.WidenLower(value));
        Lanes256.AddTo(target + 4, scale, Vector256.WidenUpper(value));
    }
}

internal readonly unsafe struct Lanes512 : ILanes<Vector512<double>, double>
{
    public static int Count => 8;

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static void Store(Vector512<double> value, double* target) => value.Store(target);

    public static Vector512<double> MultiplyAdd(Vector512<double> left, Vector512<double> right, Vector512<double> addend) =>
        Vector512.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Mix(double* first, double* second, double share) =>
        MultiplyAdd(Broadcast(share), Load(second), Load(first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* target, double scale, Vector512<double> value) =>
        Store(MultiplyAdd(Broadcast(scale), value, Load(target)), target);
}

internal readonly unsafe struct SingleLanes512 : ILanes<Vector512<float>, float>
{
    public static int Count => 16;

    public static Vector512<float> Broadcast(float value) => Vector512.Create(value);

    public static Vector512<float> Load(float* source) => Vector512.Load(source);

    public static void Store(Vector512<float> value, float* target) => value.Store(target);

    public static Vector512<float> MultiplyAdd(Vector512<float> left, Vector512<float> right, Vector512<float> addend) =>
        Vector512.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Mix(double* first, double* second, double share) =>
        Vector512.Narrow(Lanes512.Mix(first, second, share), Lanes512.Mix(first + 8, second + 8, share));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* target, double scale, Vector512<float> value)
    {
        Lanes512.AddTo(target, scale, Vector512.WidenLower(value));
        Lanes512.AddTo(target + 8, scale, Vector512.WidenUpper(value));
    }
}
