using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// A device's registers, or RAM that it shares. Offsets count from its start, and one outside it is an
/// <see cref="ArgumentOutOfRangeException"/>. It holds no object, so an <see cref="IInterruptRoutine{TSelf}"/> may use it.
/// </summary>
public readonly unsafe struct MemoryRange
{
    private readonly byte* _start;

    private MemoryRange(byte* start, ulong physicalAddress, int length)
    {
        _start = start;
        PhysicalAddress = physicalAddress;
        Length = length;
    }

    /// <summary>The address by which a device knows it.</summary>
    public ulong PhysicalAddress { get; }

    /// <summary>In bytes.</summary>
    public int Length { get; }

    /// <summary>For copying to and from DMA memory. Registers need the methods, whose accesses are never split or left out.</summary>
    public Span<byte> Bytes => new(_start, Length);

    internal byte* Start => _start;

    /// <summary>A part of it.</summary>
    public MemoryRange Slice(int offset, int length) => new(At(offset, length), PhysicalAddress + (ulong)offset, length);

    /// <summary>Reads 8 bits in one access.</summary>
    public byte Read8(int offset) => DeviceRegister.Read<byte>(At(offset, sizeof(byte)));

    /// <summary>Writes 8 bits in one access.</summary>
    public void Write8(int offset, byte value) => DeviceRegister.Write(At(offset, sizeof(byte)), value);

    /// <summary>Reads 16 bits in one access.</summary>
    public ushort Read16(int offset) => DeviceRegister.Read<ushort>(At(offset, sizeof(ushort)));

    /// <summary>Writes 16 bits in one access.</summary>
    public void Write16(int offset, ushort value) => DeviceRegister.Write(At(offset, sizeof(ushort)), value);

    /// <summary>Reads 32 bits in one access.</summary>
    public uint Read32(int offset) => DeviceRegister.Read<uint>(At(offset, sizeof(uint)));

    /// <summary>Writes 32 bits in one access.</summary>
    public void Write32(int offset, uint value) => DeviceRegister.Write(At(offset, sizeof(uint)), value);

    /// <summary>Reads 64 bits in one access.</summary>
    public ulong Read64(int offset) => DeviceRegister.Read<ulong>(At(offset, sizeof(ulong)));

    /// <summary>Writes 64 bits in one access.</summary>
    public void Write64(int offset, ulong value) => DeviceRegister.Write(At(offset, sizeof(ulong)), value);

    internal static MemoryRange Of(DeviceMemory memory) => new(AddressOf(memory.Bytes), memory.PhysicalAddress, memory.Length);

    private static byte* AddressOf(Span<byte> bytes) => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(bytes));

    /// <summary>The span checks the bounds, since code that may run in a prologue cannot throw by itself.</summary>
    private byte* At(int offset, int length) => AddressOf(Bytes.Slice(offset, length));
}
