namespace Cosmos.HAL;

public class PCIBaseAddressBar(uint raw)
{
    private const uint PortFlags = 0x3;
    private const uint MemoryFlags = 0xF;

    public bool IsIO => (raw & 1) != 0;

    public uint BaseAddress => raw & ~(IsIO ? PortFlags : MemoryFlags);
}
