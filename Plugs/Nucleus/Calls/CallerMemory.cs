namespace CosmosKernel.Nucleus.Calls;

/// <summary>A range that a call names. The nucleus never keeps a pointer into it: it copies in and out.</summary>
internal readonly unsafe struct CallerMemory(long address, long length)
{
    public ulong Address => (ulong)address;

    public long Length => length;

    public bool TryRead<T>(out T value)
        where T : unmanaged
    {
        value = default;
        fixed (T* target = &value)
        {
            return TryRead(new Span<byte>(target, sizeof(T)));
        }
    }

    public bool TryWrite<T>(T value, long offset = 0)
        where T : unmanaged => TryWrite(new ReadOnlySpan<byte>(&value, sizeof(T)), offset);

    /// <summary>Reads as much text as fits.</summary>
    public bool TryReadText(ref Span<byte> text)
    {
        text = text[..(int)Math.Min(Math.Max(length, 0), text.Length)];
        return length >= 0 && TryRead(text);
    }

    public bool TryReadName(out ShortName name)
    {
        Span<byte> text = stackalloc byte[ShortName.Capacity];
        bool isRead = TryReadText(ref text);
        name = ShortName.From(text);
        return isRead;
    }

    public bool TryRead(Span<byte> destination)
    {
        fixed (byte* target = destination)
        {
            return Holds(0, destination.Length) && TryMove(target, (void*)address, destination.Length);
        }
    }

    public bool TryWrite(ReadOnlySpan<byte> source, long offset)
    {
        fixed (byte* origin = source)
        {
            return Holds(offset, source.Length) && TryMove((void*)(address + offset), origin, source.Length);
        }
    }

    private static bool TryMove(void* destination, void* source, int count)
    {
        NativeBytes.Move(destination, source, (ulong)count);
        return true;
    }

    private bool Holds(long offset, int count) => count == 0 || (address != 0 && offset >= 0 && offset <= length && count <= length - offset);
}
