using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Network;

/// <summary>Either ring of a PCnet, in its 32-bit style. Each descriptor has a buffer of its own. Indexes wrap around.</summary>
internal sealed class PcnetRing(Device device, int count)
{
    // A descriptor's status.
    public const uint EndsFrame = 1 << 24;
    public const uint StartsFrame = 1 << 25;
    public const uint HasError = 1 << 30;

    private const uint CardOwns = 1u << 31;
    private const uint LengthMask = 0xFFF;
    private const int DescriptorSize = 16;

    private readonly MemoryRange _descriptors = device.AllocateDma(count * DescriptorSize);
    private readonly MemoryRange _buffers = device.AllocateDma(count * Ethernet.BufferSize);

    public int Count => count;

    public uint PhysicalAddress => (uint)_descriptors.PhysicalAddress;

    public void Clear() => _descriptors.Bytes.Clear();

    public Span<byte> Buffer(int index) => _buffers.Bytes.Slice(OffsetOf(index), Ethernet.BufferSize);

    public uint Status(int index) => Volatile.Read(ref At(index).Status);

    public bool IsOurs(int index) => (Status(index) & CardOwns) == 0;

    /// <summary>Of a received frame, with its CRC.</summary>
    public int Length(int index) => (int)(Volatile.Read(ref At(index).Outcome) & LengthMask);

    /// <summary>Hands a descriptor to the card, which wants the length negated.</summary>
    public void Give(int index, int length, uint flags)
    {
        ref Descriptor descriptor = ref At(index);
        descriptor.Address = (uint)_buffers.PhysicalAddress + (uint)OffsetOf(index);
        descriptor.Outcome = 0;
        Volatile.Write(ref descriptor.Status, CardOwns | flags | (ushort)-length);
    }

    private int OffsetOf(int index) => (index & (count - 1)) * Ethernet.BufferSize;

    private ref Descriptor At(int index) => ref MemoryMarshal.Cast<byte, Descriptor>(_descriptors.Bytes)[index & (count - 1)];

    [StructLayout(LayoutKind.Sequential, Size = DescriptorSize)]
    private struct Descriptor
    {
        public uint Address;
        public uint Status;
        public uint Outcome;
    }
}
