namespace CosmosKernel.Drivers.Disks;

/// <summary>The command codes of ATA8-ACS. Those named <c>Long</c> take 48-bit addresses.</summary>
internal enum AtaOperation : byte
{
    Read = 0x20,
    ReadLong = 0x24,
    ReadDmaLong = 0x25,
    Write = 0x30,
    WriteLong = 0x34,
    WriteDmaLong = 0x35,
    Packet = 0xA0,
    IdentifyPacketDevice = 0xA1,
    ReadDma = 0xC8,
    WriteDma = 0xCA,
    FlushCache = 0xE7,
    FlushCacheLong = 0xEA,
    Identify = 0xEC,
}
