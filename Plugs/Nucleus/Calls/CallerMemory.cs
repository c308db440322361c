using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>
/// A range that a call names. It can only be copied from and to. The kernel's own ranges are trusted; those of ring 3 go through
/// <see cref="UserMemory"/>, and so need level ½.
/// </summary>
internal readonly unsafe struct CallerMemory(long address, long length)
{
    private static Process* Caller => Instructions.CurrentThread()->Process;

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

    public bool TryRead(Span<byte> destination) => Holds(0, destination.Length)
        && (Caller->IsKernel ? new ReadOnlySpan<byte>((void*)address, destination.Length).TryCopyTo(destination) : UserMemory.TryRead(Caller, Address, destination));

    public bool TryWrite(ReadOnlySpan<byte> source, long offset) => Holds(offset, source.Length)
        && (Caller->IsKernel ? source.TryCopyTo(new Span<byte>((void*)(address + offset), source.Length)) : UserMemory.TryWrite(Caller, Address + (ulong)offset, source));

    private bool Holds(long offset, int count) => count == 0 || (address != 0 && offset >= 0 && offset <= length && count <= length - offset);
}
