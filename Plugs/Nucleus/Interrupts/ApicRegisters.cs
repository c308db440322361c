namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>A local APIC's registers, in memory (xAPIC) or, with no address, as MSRs (x2APIC): SDM volume 3, 12.12.1.</summary>
internal readonly unsafe struct ApicRegisters(byte* page) : IApicRegisters
{
    private const int RegisterSpacing = 16;

    public bool IsExtended => page == null;

    public uint Read(ApicRegister register) =>
        IsExtended ? (uint)Instructions.ReadMsr(AsMsr(register)) : DeviceRegister.Read<uint>(page + (uint)register);

    public void Write(ApicRegister register, ulong value)
    {
        if (!IsExtended)
        {
            DeviceRegister.Write(page + (uint)register, (uint)value);
            return;
        }

        if (register == ApicRegister.Command)
        {
            Instructions.FullFence();
        }

        Instructions.WriteMsr(AsMsr(register), value);
    }

    private static Msr AsMsr(ApicRegister register) => Msr.FirstX2Apic + ((uint)register / RegisterSpacing);
}
