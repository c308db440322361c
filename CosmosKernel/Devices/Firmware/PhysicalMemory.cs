using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>Physical memory, mapped a page at a time as it is touched. A region may span gigabytes of which AML reads a word.</summary>
internal sealed class PhysicalMemory(Caching caching) : IAddressSpace
{
    private const int PageSize = 4096;
    private const int MaximumMappings = 256;
    private const ulong AddressLimit = 1UL << 52;

    private readonly Lock _lock = new();
    private readonly Dictionary<ulong, DeviceMemory> _pages = [];

    public ulong Read(ulong address, int size)
    {
        lock (_lock)
        {
            (DeviceMemory page, int offset) = Locate(address);
            return size switch
            {
                sizeof(byte) => page.Read8(offset),
                sizeof(ushort) => page.Read16(offset),
                sizeof(uint) => page.Read32(offset),
                _ => page.Read64(offset),
            };
        }
    }

    public void Write(ulong address, int size, ulong value)
    {
        RequireForeign(address, size);
        lock (_lock)
        {
            (DeviceMemory page, int offset) = Locate(address);
            switch (size)
            {
                case sizeof(byte): page.Write8(offset, (byte)value); break;
                case sizeof(ushort): page.Write16(offset, (ushort)value); break;
                case sizeof(uint): page.Write32(offset, (uint)value); break;
                default: page.Write64(offset, value); break;
            }
        }
    }

    public bool TryExchange(ulong address, uint expected, uint value)
    {
        RequireForeign(address, sizeof(uint));
        lock (_lock)
        {
            (DeviceMemory page, int offset) = Locate(address);
            return Interlocked.CompareExchange(ref MemoryMarshal.AsRef<uint>(page.Bytes[offset..]), value, expected) == expected;
        }
    }

    public void CopyTo(ulong address, Span<byte> destination)
    {
        using DeviceMemory range = Map(address, destination.Length);
        range.Bytes.CopyTo(destination);
    }

    /// <summary>A damaged table can aim a region anywhere.</summary>
    private static void RequireForeign(ulong address, int size)
    {
        if (DeviceMemory.IsSystemRam(address, size))
        {
            throw new AcpiException($"a write to 0x{address:X} is refused, because that memory is the kernel's");
        }
    }

    private (DeviceMemory Page, int Offset) Locate(ulong address)
    {
        ulong start = address - (address % PageSize);
        if (!_pages.TryGetValue(start, out DeviceMemory? page))
        {
            if (_pages.Count == MaximumMappings)
            {
                _pages.Values.ToList().ForEach(old => old.Dispose());
                _pages.Clear();
            }

            // The extra bytes serve an unaligned access at the page's end.
            _pages[start] = page = Map(start, PageSize + sizeof(ulong));
        }

        return (page, (int)(address - start));
    }

    private DeviceMemory Map(ulong address, int length)
    {
        if (address >= AddressLimit)
        {
            throw new AcpiException($"0x{address:X} is not a physical address");
        }

        try
        {
            return DeviceMemory.Map(address, length, caching);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or InsufficientMemoryException)
        {
            throw new AcpiException(error.Message);
        }
    }
}
