using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>What one CPU's machine-check banks hold: SDM volume 3, "Machine-Check Architecture". It takes no lock.</summary>
internal unsafe struct MachineChecks
{
    private const int MaxErrors = 8;
    private const ulong Cr4MachineCheck = 1 << 6;
    private const ulong HasGlobalControl = 1 << 8;
    private const ulong ReportAll = ulong.MaxValue;

    private Errors _errors;

    private enum BankRegister : uint
    {
        Control,
        Status,
        Address,
        Details,
        Count,
    }

    public int Count { readonly get; private set; }

    private static int Banks => CpuFeatures.HasMachineCheckBanks ? (byte)Instructions.ReadMsr(Msr.MachineCheckCapabilities) : 0;

    public readonly BankError this[int index] => _errors[index];

    /// <summary>
    /// Each CPU calls this once for itself, when it has an IDT. Without it a machine check shuts the CPU down in silence.
    /// </summary>
    public static void Enable(Cpu* cpu)
    {
        // The banks outlast a reset, so they may say why there was one.
        cpu->MachineChecks.Record();
        for (int index = 0; index < cpu->MachineChecks.Count; index++)
        {
            Log.Write(Line.Of("machine check before this boot: "u8).Add(cpu->MachineChecks[index].Describe(cpu->Index).Text));
        }

        int banks = Banks;
        if (banks != 0 && (Instructions.ReadMsr(Msr.MachineCheckCapabilities) & HasGlobalControl) != 0)
        {
            Instructions.WriteMsr(Msr.MachineCheckControl, ReportAll);
        }

        for (int bank = 0; bank < banks; bank++)
        {
            Instructions.WriteMsr(RegisterOf(bank, BankRegister.Control), ReportAll);
            Instructions.WriteMsr(RegisterOf(bank, BankRegister.Status), 0);
        }

        if (CpuFeatures.HasMachineCheck)
        {
            Instructions.WriteCr4(Instructions.ReadCr4() | Cr4MachineCheck);
        }
    }

    /// <summary>Copies the errors of the calling CPU's banks, which no other CPU can read.</summary>
    public void Record()
    {
        Count = 0;
        for (int bank = 0, banks = Banks; bank < banks && Count < MaxErrors; bank++)
        {
            var error = new BankError { Bank = bank, Status = Instructions.ReadMsr(RegisterOf(bank, BankRegister.Status)) };
            if (error.IsValid)
            {
                // A bank need not have these two, and reading one that is not there faults.
                error.Address = error.HasAddress ? Instructions.ReadMsr(RegisterOf(bank, BankRegister.Address)) : 0;
                error.Details = error.HasDetails ? Instructions.ReadMsr(RegisterOf(bank, BankRegister.Details)) : 0;
                _errors[Count++] = error;
            }
        }
    }

    private static Msr RegisterOf(int bank, BankRegister register) =>
        Msr.FirstMachineCheckBank + ((uint)bank * (uint)BankRegister.Count) + (uint)register;

    [InlineArray(MaxErrors)]
    private struct Errors
    {
        private BankError _first;
    }
}
