using System.Diagnostics;
using CosmosKernel.Abi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>This machine, as the ACPI library sees it.</summary>
internal sealed class MachineHost : IAcpiHost
{
    // A damaged table must not push all else out of the log.
    private const int WarningsPerPeriod = 40;

    // Most of what AML touches is RAM, which must not also be mapped uncached. The firmware's MTRRs keep devices uncached.
    private readonly PhysicalMemory _memory = new(Caching.WriteBack);
    private readonly Lock _warningsLock = new();
    private TimeSpan _warningPeriodEnd;
    private int _warnings;

    public static MachineHost Instance { get; } = new();

    public IAddressSpace Memory => _memory;

    public IAddressSpace Ports => PortSpace.Instance;

    public IPciConfiguration Pci => PciConfiguration.Instance;

    public TimeSpan Now => Stopwatch.GetElapsedTime(0);

    private static TimeSpan WarningPeriod => TimeSpan.FromSeconds(10);

    public void CopyMemory(ulong address, Span<byte> destination) => _memory.CopyTo(address, destination);

    public bool TryExchange(ulong address, uint expected, uint value) => _memory.TryExchange(address, expected, value);

    public void Sleep(TimeSpan time) => Thread.Sleep(time);

    public void Stall(TimeSpan time)
    {
        TimeSpan end = Now + time;
        while (Now < end)
        {
            Thread.SpinWait(1);
        }
    }

    public void Warn(string message)
    {
        lock (_warningsLock)
        {
            if (Now >= _warningPeriodEnd)
            {
                (_warningPeriodEnd, _warnings) = (Now + WarningPeriod, 0);
            }

            if (++_warnings <= WarningsPerPeriod)
            {
                string note = _warnings == WarningsPerPeriod ? " (further warnings are left out for a while)" : "";
                KernelLog.Write($"acpi: {message}{note}");
            }
        }
    }
}
