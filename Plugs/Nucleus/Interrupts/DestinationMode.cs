namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>Whether a destination is one APIC id or a set of logical ids.</summary>
internal enum DestinationMode : byte
{
    Physical,
    Logical,
}
