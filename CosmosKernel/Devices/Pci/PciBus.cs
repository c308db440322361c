using CosmosKernel.Abi;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>This machine's PCI functions. The firmware's AML knows the root buses and the wiring, so most members wait for it.</summary>
internal static class PciBus
{
    private const int LastIsaInterrupt = 15;

    private static readonly PciScanner Scanner = new(PciConfiguration.Instance);
    private static readonly Lazy<IReadOnlyList<PciFunction>> ScannedFirst = new(() => Scanner.Scan([default]));
    private static readonly Lazy<IReadOnlyList<PciFunction>> Scanned = new(Scan);

    public static IReadOnlyList<PciFunction> Functions => Scanned.Value;

    /// <summary>Those on and behind bus 0, which every PC has. It waits for nothing.</summary>
    public static IReadOnlyList<PciFunction> FirstFunctions => ScannedFirst.Value;

    private static TimeSpan ScanPatience => TimeSpan.FromSeconds(2);

    /// <summary>The line that a function's interrupt pin is wired to, or null if it has no pin or no route.</summary>
    public static InterruptSource? RouteInterrupt(PciFunction function)
    {
        if (function.InterruptPin is not { } pin)
        {
            return null;
        }

        if (MachineAcpi.TryGetSystem()?.Router is not { RootBridges.Count: > 0 } router)
        {
            // Without ACPI the wiring is still as the BIOS left it, and noted it.
            byte line = function.Read8(PciRegister.InterruptLine);
            return line is > 0 and <= LastIsaInterrupt ? MachineAcpi.SourceOf(new InterruptRoute(line)) : null;
        }

        try
        {
            return router.Route(function.Path, pin) is { } route ? MachineAcpi.SourceOf(route) : null;
        }
        catch (AcpiException error)
        {
            KernelLog.Write($"pci: {function.Address} has no interrupt: {error.Message}");
            return null;
        }
    }

    private static IReadOnlyList<PciFunction> Scan()
    {
        _ = FirstFunctions;

        // The disks must not wait for AML that runs away. Trying every bus number finds the roots too, only more slowly.
        IEnumerable<PciAddress> roots = MachineAcpi.TryGetSystem(ScanPatience)?.Router.RootBridges is { Count: > 0 } bridges
            ? bridges.Select(root => new PciAddress(root.Bus, 0, 0, root.Segment))
            : Enumerable.Range(0, byte.MaxValue + 1).Select(bus => new PciAddress((byte)bus, 0, 0));
        return Scanner.Scan(roots);
    }
}
