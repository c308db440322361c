namespace CosmosKernel.Acpi.Regions;

/// <summary>Address space ids (ACPI 6.5, table 5.1). Those from 0x80 belong to vendors.</summary>
internal enum RegionSpace : byte
{
    SystemMemory = 0,
    SystemIO = 1,
    PciConfig = 2,
    EmbeddedControl = 3,
    SMBus = 4,
    SystemCmos = 5,
    PciBarTarget = 6,
    Ipmi = 7,
    GeneralPurposeIO = 8,
    GenericSerialBus = 9,
    PlatformChannel = 10,
    PlatformRuntime = 11,
    FunctionalFixedHardware = 0x7F,
}
