namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>The offsets of a local APIC's registers: SDM volume 3, table 12-1.</summary>
internal enum ApicRegister : uint
{
    Id = 0x20,
    Version = 0x30,
    TaskPriority = 0x80,
    EndOfInterrupt = 0xB0,
    LogicalDestination = 0xD0,
    DestinationFormat = 0xE0,
    SpuriousVector = 0xF0,
    FirstInService = 0x100,
    LastInService = 0x170,
    ErrorStatus = 0x280,
    Command = 0x300,
    CommandDestination = 0x310,
    Timer = 0x320,
    Pin0 = 0x350,
    Pin1 = 0x360,
    Error = 0x370,
    InitialCount = 0x380,
    CurrentCount = 0x390,
    TimerDivider = 0x3E0,
}
