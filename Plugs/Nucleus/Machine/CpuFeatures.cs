namespace CosmosKernel.Nucleus.Machine;

/// <summary>What the CPUs offer beyond the x86-64 baseline. All CPUs are taken to be like the first.</summary>
internal static unsafe class CpuFeatures
{
    private const uint BasicLeaf = 1;
    private const uint StructuredLeaf = 7;
    private const uint ExtendedLeaf = 0x8000_0001;
    private const uint AddressSizeLeaf = 0x8000_0008;
    private const uint BasicX2Apic = 1 << 21;
    private const uint BasicXsaveAndAvx = (1 << 26) | (1 << 28);
    private const uint BasicRandom = 1 << 30;
    private const uint BasicMachineCheck = 1 << 7;
    private const uint BasicApic = 1 << 9;
    private const uint BasicMachineCheckBanks = 1 << 14;
    private const uint ExtendedNoExecute = 1 << 20;

    private const uint StructuredSmep = 1 << 7;
    private const uint StructuredSmap = 1 << 20;

    private const ulong Cr4Xsave = 1 << 18;
    private const ulong Cr4Smep = 1 << 20;
    private const ulong Cr4Smap = 1 << 21;
    private const ulong EferSystemCalls = 1 << 0;
    private const ulong EferNoExecute = 1 << 11;

    // The power-on attribute table, with write-combining in place of write-through (SDM volume 3, 12.12).
    private const ulong PageAttributeTable = 0x0007_0106_0007_0106;

    // SYSCALL clears the trap, interrupt, direction, nested-task and alignment-check flags; the last would switch SMAP off.
    private const ulong FlagsClearedBySystemCall = 0x4_4700;

    private static ulong s_protections;

    public static bool HasApic { get; private set; }

    public static bool HasX2Apic { get; private set; }

    public static bool HasAvx { get; private set; }

    public static bool HasRandom { get; private set; }

    public static bool HasNoExecute { get; private set; }

    public static bool HasMachineCheck { get; private set; }

    public static bool HasMachineCheckBanks { get; private set; }

    /// <summary>The end of the physical addresses that a page table entry can hold.</summary>
    public static ulong PhysicalLimit { get; private set; }

    public static void Detect()
    {
        CpuidResult basic = Read(BasicLeaf);
        HasApic = (basic.Edx & BasicApic) != 0;
        HasX2Apic = (basic.Ecx & BasicX2Apic) != 0;
        HasAvx = (basic.Ecx & BasicXsaveAndAvx) == BasicXsaveAndAvx;
        HasRandom = (basic.Ecx & BasicRandom) != 0;
        HasMachineCheck = (basic.Edx & BasicMachineCheck) != 0;
        HasMachineCheckBanks = (basic.Edx & BasicMachineCheckBanks) != 0;
        uint structured = Read(0).Eax >= StructuredLeaf ? Read(StructuredLeaf).Ebx : 0;
        s_protections = ((structured & StructuredSmep) != 0 ? Cr4Smep : 0) | ((structured & StructuredSmap) != 0 ? Cr4Smap : 0);
        PhysicalLimit = 1UL << (byte)Read(AddressSizeLeaf).Eax;
        HasNoExecute = (Read(ExtendedLeaf).Edx & ExtendedNoExecute) != 0;
    }

    /// <summary>Each CPU calls this before it takes an interrupt or loads the kernel's page tables.</summary>
    public static void Enable()
    {
        Instructions.WriteMsr(Msr.PageAttributes, PageAttributeTable);
        ulong extensions = EferSystemCalls | (HasNoExecute ? EferNoExecute : 0);
        Instructions.WriteMsr(Msr.ExtendedFeatures, Instructions.ReadMsr(Msr.ExtendedFeatures) | extensions);
        Instructions.WriteCr4(Instructions.ReadCr4() | s_protections);

        // SYSRET finds the user's data and code selectors in the two entries after the one named here.
        ulong selectors = ((ulong)(Selectors.UserData - sizeof(ulong)) << 48) | ((ulong)Selectors.KernelCode << 32);
        Instructions.WriteMsr(Msr.SystemCallSelectors, selectors);
        Instructions.WriteMsr(Msr.SystemCallEntry, Labels.SystemCall());
        Instructions.WriteMsr(Msr.SystemCallFlagMask, FlagsClearedBySystemCall);
        Instructions.WriteMsr(Msr.OtherGsBase, 0);
        if (HasAvx)
        {
            Instructions.WriteCr4(Instructions.ReadCr4() | Cr4Xsave);
            Instructions.EnableXsave();
        }
    }

    private static CpuidResult Read(uint leaf)
    {
        CpuidResult result;
        Instructions.ReadCpuid(leaf, &result);
        return result;
    }
}
