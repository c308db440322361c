namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>What an interrupt message asks of a CPU: SDM volume 3, 12.6.1, and the 82093AA data sheet, 3.2.4.</summary>
internal enum DeliveryMode : byte
{
    Fixed = 0,
    LowestPriority = 1,
    SystemManagement = 2,
    Nmi = 4,
    Init = 5,

    /// <summary>Only between CPUs.</summary>
    Startup = 6,

    /// <summary>Only from a line: the vector comes from an 8259.</summary>
    External = 7,
}
