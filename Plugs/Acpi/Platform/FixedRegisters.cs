using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Platform;

/// <summary>The PM1 registers and their stand-ins on reduced hardware (ACPI 6.5, section 4.8.3). Each may be split over two blocks.</summary>
internal sealed class FixedRegisters(IAcpiHost host, Fadt fadt)
{
    public const ushort PowerButtonEvent = 1 << 8;

    private const ushort AllEvents = 0xC731;
    private const ushort SciEnable = 1 << 0;
    private const ushort GlobalRelease = 1 << 2;
    private const int SleepTypeShift = 10;
    private const int SleepTypeMask = 7;
    private const ushort SleepEnable = 1 << 13;
    private const int ReducedSleepTypeShift = 2;
    private const byte ReducedSleepEnable = 1 << 5;
    private const byte ReducedWakeStatus = 1 << 7;

    private static TimeSpan EnableTimeout => TimeSpan.FromSeconds(3);

    public ushort Status => Read(fadt.Pm1aEvent, fadt.Pm1bEvent);

    private ushort Control => Read(fadt.Pm1aControl, fadt.Pm1bControl);

    /// <summary>Takes the power management hardware over from the firmware, unless that has been done.</summary>
    public void EnterAcpiMode()
    {
        if (fadt.IsHardwareReduced || !fadt.SmiCommand.Exists || fadt.AcpiEnable == 0 || (Control & SciEnable) != 0)
        {
            return;
        }

        fadt.SmiCommand.Write(host, sizeof(byte), fadt.AcpiEnable);
        if (!host.Poll(EnableTimeout, () => (Control & SciEnable) != 0))
        {
            throw new AcpiException($"the firmware did not switch to ACPI mode within {EnableTimeout.TotalSeconds} s");
        }
    }

    public void ClearStatus(ushort events = AllEvents) => Write(fadt.Pm1aEvent, fadt.Pm1bEvent, events);

    /// <summary>Lets these events, and no others, raise the SCI. The register is the second half of the block.</summary>
    public void EnableOnly(ushort events)
    {
        int offset = Math.Max(fadt.Pm1EventLength / 2, sizeof(ushort));
        Write(fadt.Pm1aEvent.Plus(offset), fadt.Pm1bEvent.Plus(offset), events);
    }

    public void SignalGlobalRelease() => Write(fadt.Pm1aControl, fadt.Pm1bControl, (ushort)((Control & ~SleepEnable) | GlobalRelease));

    /// <summary>Enters the sleep state whose types, for blocks A and B, an _Sx object gave.</summary>
    public void Sleep(int typeA, int typeB)
    {
        if (!(fadt.IsHardwareReduced ? fadt.SleepControl : fadt.Pm1aControl).Exists)
        {
            throw new AcpiException("the FADT has no sleep control register");
        }

        if (fadt.IsHardwareReduced)
        {
            fadt.SleepStatus.Write(host, sizeof(byte), ReducedWakeStatus);
            fadt.SleepControl.Write(host, sizeof(byte), (byte)(((typeA & SleepTypeMask) << ReducedSleepTypeShift) | ReducedSleepEnable));
            return;
        }

        ClearStatus();
        int kept = Control & ~((SleepTypeMask << SleepTypeShift) | SleepEnable | GlobalRelease);

        // Some chipsets need the type to be in place before the enable bit comes.
        foreach (int enable in (ReadOnlySpan<int>)[0, SleepEnable])
        {
            fadt.Pm1aControl.Write(host, sizeof(ushort), (ushort)(kept | ((typeA & SleepTypeMask) << SleepTypeShift) | enable));
            fadt.Pm1bControl.Write(host, sizeof(ushort), (ushort)(kept | ((typeB & SleepTypeMask) << SleepTypeShift) | enable));
        }
    }

    private ushort Read(GenericAddress first, GenericAddress second) => (ushort)(first.Read(host, sizeof(ushort)) | second.Read(host, sizeof(ushort)));

    private void Write(GenericAddress first, GenericAddress second, ushort value)
    {
        first.Write(host, sizeof(ushort), value);
        second.Write(host, sizeof(ushort), value);
    }
}
