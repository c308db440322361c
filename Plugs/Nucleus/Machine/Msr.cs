namespace CosmosKernel.Nucleus.Machine;

/// <summary>Model-specific registers: Intel SDM volume 4, table 2-2.</summary>
internal enum Msr : uint
{
    ApicBase = 0x1B,
    MachineCheckCapabilities = 0x179,
    MachineCheckControl = 0x17B,
    PageAttributes = 0x277,
    FirstMachineCheckBank = 0x400,
    FirstX2Apic = 0x800,
    ExtendedFeatures = 0xC000_0080,
    SystemCallSelectors = 0xC000_0081,
    SystemCallEntry = 0xC000_0082,
    SystemCallFlagMask = 0xC000_0084,
    FsBase = 0xC000_0100,
    GsBase = 0xC000_0101,
    OtherGsBase = 0xC000_0102,
}
