using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace AmlDump;

/// <summary>The machine that acpiexec simulates. Its time passes only by waiting and by looking at the clock, so runs repeat exactly.</summary>
internal sealed class SimulatedHost(byte fill = 0) : IAcpiHost
{
    private TimeSpan _now;

    public SimulatedSpace Memory { get; } = new(fill);

    public SimulatedSpace Ports { get; } = new(fill);

    public IPciConfiguration Pci { get; init; } = new SimulatedSpace(fill);

    public List<string> Warnings { get; } = [];

    public TimeSpan ClockStep { get; init; } = TimeSpan.FromMilliseconds(1);

    /// <summary>Runs during each sleep, when other threads may use the namespace.</summary>
    public Action? Sleeping { get; set; }

    public TimeSpan Now => _now += ClockStep;

    IAddressSpace IAcpiHost.Memory => Memory;

    IAddressSpace IAcpiHost.Ports => Ports;

    /// <summary>Loads tables with acpiexec's address spaces: memory, ports, the embedded controller, and one configuration space.</summary>
    public AcpiNamespace Load(IReadOnlyList<AcpiTable> tables)
    {
        var space = new AcpiNamespace(this, tables);
        var configuration = new SimulatedSpace(fill);
        var controller = new SimulatedSpace(fill);
        space.AddHandler(RegionSpace.PciConfig, _ => configuration);
        space.AddHandler(RegionSpace.EmbeddedControl, _ => controller);
        space.Load();
        return space;
    }

    public void CopyMemory(ulong address, Span<byte> destination)
    {
        for (int index = 0; index < destination.Length; index++)
        {
            destination[index] = (byte)Memory.Read(address + (ulong)index, 1);
        }
    }

    public bool TryExchange(ulong address, uint expected, uint value)
    {
        bool isExpected = Memory.Read(address, sizeof(uint)) == expected;
        if (isExpected)
        {
            Memory.Write(address, sizeof(uint), value);
        }

        return isExpected;
    }

    public void Sleep(TimeSpan time)
    {
        _now += time;
        Sleeping?.Invoke();
    }

    public void Stall(TimeSpan time) => _now += time;

    public void Warn(string message) => Warnings.Add(message);
}
