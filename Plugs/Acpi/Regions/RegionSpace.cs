namespace CosmosKernel.Acpi.Regions;

/// <summary>Address space ids (ACPI 6.5, table 5.1). Those from 0x80 on belong to vendors, and are written as casts.</summary>
public enum RegionSpace : byte
{
    /// <summary>Physical memory.</summary>
    SystemMemory = 0,

    /// <summary>I/O ports.</summary>
    SystemIO = 1,

    /// <summary>A PCI function's configuration space.</summary>
    PciConfig = 2,

    /// <summary>An embedded controller's registers.</summary>
    EmbeddedControl = 3,

    /// <summary>The system management bus.</summary>
    SMBus = 4,

    /// <summary>The clock chip's memory.</summary>
    SystemCmos = 5,

    /// <summary>What a PCI function's BAR points to.</summary>
    PciBarTarget = 6,

    /// <summary>A management controller's commands.</summary>
    Ipmi = 7,

    /// <summary>GPIO pins.</summary>
    GeneralPurposeIO = 8,

    /// <summary>I2C, SPI and UART connections.</summary>
    GenericSerialBus = 9,

    /// <summary>The platform communications channel.</summary>
    PlatformChannel = 10,

    /// <summary>The platform runtime mechanism.</summary>
    PlatformRuntime = 11,

    /// <summary>Registers that the CPU's maker defines.</summary>
    FunctionalFixedHardware = 0x7F,
}
