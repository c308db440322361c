using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// I/O ports that a driver has claimed. Offsets count from the first, and one outside them is an
/// <see cref="ArgumentOutOfRangeException"/>. It holds no object, so an <see cref="IInterruptRoutine{TSelf}"/> may use it.
/// </summary>
public readonly struct PortRange
{
    internal PortRange(int first, int count)
    {
        First = first;
        Count = count;
    }

    /// <summary>The number of the first port.</summary>
    public int First { get; }

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>A part of them.</summary>
    public PortRange Slice(int offset, int count) => new(At(offset, count), count);

    /// <summary>Reads 8 bits.</summary>
    public byte Read8(int offset) => Ports.Read8(At(offset, 1));

    /// <summary>Writes 8 bits.</summary>
    public void Write8(int offset, byte value) => Ports.Write8(At(offset, 1), value);

    /// <summary>Reads 16 bits.</summary>
    public ushort Read16(int offset) => Ports.Read16(At(offset, 1));

    /// <summary>Writes 16 bits.</summary>
    public void Write16(int offset, ushort value) => Ports.Write16(At(offset, 1), value);

    /// <summary>Reads 32 bits.</summary>
    public uint Read32(int offset) => Ports.Read32(At(offset, 1));

    /// <summary>Writes 32 bits.</summary>
    public void Write32(int offset, uint value) => Ports.Write32(At(offset, 1), value);

    /// <summary>Fills a buffer from one 16-bit port. Not for an interrupt routine.</summary>
    public void ReadWords(int offset, Span<ushort> words) => Ports.Read16(At(offset, 1), words);

    /// <summary>Sends a buffer to one 16-bit port. Not for an interrupt routine.</summary>
    public void WriteWords(int offset, ReadOnlySpan<ushort> words) => Ports.Write16(At(offset, 1), words);

    private unsafe ushort At(int offset, int count)
    {
        // A span of as many bytes checks the bounds, since code that may run in a prologue cannot throw by itself.
        _ = new ReadOnlySpan<byte>(null, Count).Slice(offset, count);
        return (ushort)(First + offset);
    }
}
