namespace Cosmos.Core;

/// <summary>Sizes count elements.</summary>
public static unsafe class MemoryOperations
{
    public static void Fill(byte[] dest, byte value) => Array.Fill(dest, value);

    public static void Fill(ushort[] dest, ushort value) => Array.Fill(dest, value);

    public static void Fill(int[] dest, int value) => Array.Fill(dest, value);

    public static void Fill(uint[] dest, uint value) => Array.Fill(dest, value);

    public static void Fill(byte* dest, byte value, int size) => new Span<byte>(dest, size).Fill(value);

    public static void Fill(int* dest, int value, int size) => new Span<int>(dest, size).Fill(value);

    public static void Fill(uint* dest, uint value, int size) => new Span<uint>(dest, size).Fill(value);

    public static void Copy<T>(T[] dest, T[] src) => Array.Copy(src, dest, Math.Min(src.Length, dest.Length));

    public static void Copy<T>(T* dest, T* src, int size)
        where T : unmanaged => new Span<T>(src, size).CopyTo(new Span<T>(dest, size));
}
