using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>The machine's local APICs, all in x2APIC mode where the CPUs have it.</summary>
internal static unsafe class Apic
{
    private const ulong ExtendedMode = 1 << 10;
    private const ulong GlobalEnable = 1 << 11;

    private static LocalApic<ApicRegisters> s_local;

    public static ref LocalApic<ApicRegisters> Local => ref s_local;

    /// <summary>Level ½, at boot.</summary>
    public static void Map()
    {
        ulong page = Limits.RoundDownToPages(Instructions.ReadMsr(Msr.ApicBase));
        s_local = new(new ApicRegisters(CpuFeatures.HasX2Apic ? null : KernelSpace.MapAtBoot(page, Limits.PageSize, Caching.Uncached)));
    }

    /// <summary>Each CPU calls this once for itself.</summary>
    public static void Enable(Cpu* cpu, in Topology topology)
    {
        // A disabled APIC cannot go to x2APIC mode in one step.
        ulong mode = Instructions.ReadMsr(Msr.ApicBase) | GlobalEnable;
        Instructions.WriteMsr(Msr.ApicBase, mode);
        if (s_local.IsExtended)
        {
            Instructions.WriteMsr(Msr.ApicBase, mode | ExtendedMode);
        }

        s_local.Initialize(cpu->Index);
        cpu->ApicId = s_local.Id;
        cpu->ApicVersion = s_local.Version;
        for (int pin = 0; pin < Topology.LocalPins; pin++)
        {
            if (topology.IsNmiPin(cpu->ApicId, pin, out Polarity polarity))
            {
                s_local.UsePinForNmi(pin, polarity);
            }
        }
    }

    /// <summary>Any level.</summary>
    public static void Send(Cpu* cpu, byte vector)
    {
        using var interrupts = InterruptsOff.Begin();
        if (!s_local.Send(IpiAudience.One, vector, cpu->ApicId))
        {
            Panic.Stop("the local APIC does not deliver its interrupts"u8);
        }
    }
}
