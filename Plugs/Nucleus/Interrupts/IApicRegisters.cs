namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>Access to the local APIC of the CPU that calls.</summary>
internal interface IApicRegisters
{
    /// <summary>x2APIC mode, in which the command register is one 64-bit register and ids have 32 bits.</summary>
    bool IsExtended { get; }

    uint Read(ApicRegister register);

    void Write(ApicRegister register, ulong value);
}
