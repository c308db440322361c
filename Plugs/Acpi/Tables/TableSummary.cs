namespace CosmosKernel.Acpi.Tables;

/// <summary>A table's main facts in one line.</summary>
internal static class TableSummary
{
    /// <summary>Empty for a table that this library does not decode.</summary>
    public static string Of(AcpiTable table) => table.Signature switch
    {
        "FACP" => Of(new Fadt(table)),
        "APIC" => Of(new Madt(table)),
        "HPET" => Of(new Hpet(table)),
        "MCFG" => string.Join(", ", McfgWindow.Parse(table).Select(window => $"buses {window.FirstBus}-{window.LastBus} at 0x{window.Address:X}")),
        _ => "",
    };

    private static string Of(Fadt fadt) =>
        (fadt.IsHardwareReduced ? "reduced hardware" : $"SCI {fadt.SciInterrupt}, {fadt.PmTimerBits}-bit timer at 0x{fadt.PmTimer.Address:X}")
        + (fadt.ResetRegister.Exists ? $", reset at 0x{fadt.ResetRegister.Address:X}" : "");

    private static string Of(Madt madt) =>
        $"CPUs {madt.Processors.Count(processor => processor.IsEnabled)}, I/O APICs {madt.IoApics.Count}, overrides {madt.Overrides.Count}";

    private static string Of(Hpet hpet) => $"{hpet.Comparators} timers of {hpet.CounterBits} bits at 0x{hpet.Registers.Address:X}";
}
