namespace CosmosKernel.Acpi.Resources;

/// <summary>A small descriptor's item name, or a large one's first byte.</summary>
internal enum ResourceType : byte
{
    Irq = 0x04,
    Dma = 0x05,
    StartDependent = 0x06,
    EndDependent = 0x07,
    Ports = 0x08,
    FixedPorts = 0x09,
    FixedDma = 0x0A,
    End = 0x0F,
    Memory24 = 0x81,
    Register = 0x82,
    Memory32 = 0x85,
    FixedMemory32 = 0x86,
    DWordSpace = 0x87,
    WordSpace = 0x88,
    Interrupt = 0x89,
    QWordSpace = 0x8A,
    ExtendedSpace = 0x8B,
    Gpio = 0x8C,
    SerialBus = 0x8E,
}
