using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>A window on physical memory: a device's registers, firmware data, or RAM for DMA.</summary>
internal sealed unsafe class DeviceMemory : IDisposable
{
    private const int PageSize = 4096;
    private byte* _start;

    private DeviceMemory(long address, ulong physicalAddress, int length)
    {
        _start = (byte*)address;
        PhysicalAddress = physicalAddress;
        Length = length;
    }

    public ulong PhysicalAddress { get; }

    public int Length { get; }

    public Span<byte> Bytes => new(At(0, Length), Length);

    /// <summary>Maps a range, which need not be aligned.</summary>
    public static DeviceMemory Map(ulong physicalAddress, int length, Caching caching = Caching.Uncached)
    {
        long offset = (long)(physicalAddress % PageSize);
        long result = NucleusGate.Call(DriverCall.MapDevice, (long)physicalAddress - offset, length + offset, (long)caching);
        NucleusGate.Check(result, $"map {length} bytes at 0x{physicalAddress:X}");
        return new DeviceMemory(result + offset, physicalAddress, length);
    }

    /// <summary>Whether a range touches RAM that the kernel may use.</summary>
    public static bool IsSystemRam(ulong physicalAddress, int length) =>
        NucleusGate.Call(DriverCall.IsSystemRam, (long)physicalAddress, length) != 0;

    /// <summary>Allocates zeroed, page-aligned, physically contiguous RAM below 4 GB.</summary>
    public static DeviceMemory AllocateDma(int length)
    {
        ulong physicalAddress;
        long result = NucleusGate.Call(DriverCall.AllocateDma, length, (long)&physicalAddress);
        return new DeviceMemory(NucleusGate.Check(result, $"allocate {length} bytes for DMA"), physicalAddress, length);
    }

    public byte Read8(int offset) => DeviceRegister.Read<byte>(At(offset, sizeof(byte)));

    public void Write8(int offset, byte value) => DeviceRegister.Write(At(offset, sizeof(byte)), value);

    public ushort Read16(int offset) => DeviceRegister.Read<ushort>(At(offset, sizeof(ushort)));

    public void Write16(int offset, ushort value) => DeviceRegister.Write(At(offset, sizeof(ushort)), value);

    public uint Read32(int offset) => DeviceRegister.Read<uint>(At(offset, sizeof(uint)));

    public void Write32(int offset, uint value) => DeviceRegister.Write(At(offset, sizeof(uint)), value);

    public ulong Read64(int offset) => DeviceRegister.Read<ulong>(At(offset, sizeof(ulong)));

    public void Write64(int offset, ulong value) => DeviceRegister.Write(At(offset, sizeof(ulong)), value);

    public void Dispose()
    {
        if (_start != null)
        {
            long offset = (long)_start % PageSize;
            NucleusGate.Check(NucleusGate.Call(NucleusCall.ReleaseMemory, (long)_start - offset, Length + offset), "unmap device memory");
            _start = null;
        }
    }

    private byte* At(int offset, int size)
    {
        ObjectDisposedException.ThrowIf(_start == null, this);
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(offset, Length - size);
        return _start + offset;
    }
}
