namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>Whether the local APIC's timer starts again when it has run out: SDM volume 3, 12.5.4.</summary>
internal enum ApicTimerMode : uint
{
    OneShot = 0,
    Periodic = 1,
}
