namespace CosmosKernel.Acpi.Hardware;

/// <summary>Offsets in the configuration header (PCI Local Bus Specification 3.0, section 6.1).</summary>
internal static class PciRegister
{
    public const int VendorId = 0x00;
    public const int DeviceId = 0x02;
    public const int Command = 0x04;
    public const int ProgrammingInterface = 0x09;
    public const int Subclass = 0x0A;
    public const int Class = 0x0B;
    public const int HeaderType = 0x0E;
    public const int FirstBar = 0x10;
    public const int SecondaryBus = 0x19;
    public const int InterruptLine = 0x3C;
    public const int InterruptPin = 0x3D;

    /// <summary>The bit of <see cref="HeaderType"/> which says that functions 1 to 7 may exist.</summary>
    public const int MultiFunction = 0x80;

    private const int PciBridgeHeader = 1;
    private const int CardBusBridgeHeader = 2;

    public static bool IsBridge(uint headerType) => (headerType & ~MultiFunction) is PciBridgeHeader or CardBusBridgeHeader;
}
