using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Devices;

/// <summary>Finds the size of each base address register, by which of its bits can be written.</summary>
internal static class PciBars
{
    public const int MostBars = 6;

    private const int BridgeBarCount = 2;
    private const int UpperShift = 32;
    private const uint IsPortFlag = 0x1;
    private const uint WidthMask = 0x6;
    private const uint Is64Bit = 0x4;
    private const uint PortFlags = 0x3;
    private const uint MemoryFlags = 0xF;

    /// <summary>The function's decoding must be off.</summary>
    public static PciBar?[] Measure(PciFunction function)
    {
        var bars = new PciBar?[MostBars];
        int count = function.IsBridge ? BridgeBarCount : MostBars;
        for (int index = 0; index < count; index++)
        {
            int first = index;
            (ulong address, ulong writable) = Probe(function, index);
            bool isPort = (address & IsPortFlag) != 0;
            if (!isPort && (address & WidthMask) == Is64Bit && index + 1 < count)
            {
                (ulong upperAddress, ulong upperWritable) = Probe(function, ++index);
                address |= upperAddress << UpperShift;
                writable |= upperWritable << UpperShift;
            }

            ulong flags = isPort ? PortFlags : MemoryFlags;
            writable &= ~flags;
            if (writable != 0)
            {
                bars[first] = new PciBar(address & ~flags, length: writable & (~writable + 1), isPort);
            }
        }

        return bars;
    }

    private static (uint Value, uint Writable) Probe(PciFunction function, int index)
    {
        int offset = PciRegister.FirstBar + (index * sizeof(uint));
        uint value = function.Read32(offset);
        function.Write32(offset, uint.MaxValue);
        uint writable = function.Read32(offset);
        function.Write32(offset, value);
        return (value, writable);
    }
}
