namespace CosmosKernel.Acpi.Regions;

/// <summary>The access attributes of SMBus and serial bus fields (ACPI 6.5, section 5.5.2.4).</summary>
internal enum SerialProtocol : byte
{
    Quick = 0x02,
    SendReceive = 0x04,
    Byte = 0x06,
    Word = 0x08,
    Block = 0x0A,
    Bytes = 0x0B,
    ProcessCall = 0x0C,
    BlockProcessCall = 0x0D,
    RawBytes = 0x0E,
    RawProcessBytes = 0x0F,
}
