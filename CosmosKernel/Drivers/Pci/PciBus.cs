using CosmosKernel.Abi;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Core;
using CosmosKernel.Drivers.Acpi;

namespace CosmosKernel.Drivers.Pci;

/// <summary>This machine's PCI functions. Only the firmware's AML knows the root buses and the wiring, so both members wait for it.</summary>
internal static class PciBus
{
    private const int LastIsaInterrupt = 15;

    private static readonly Lazy<IReadOnlyList<PciFunction>> Scanned = new(Scan);

    public static IReadOnlyList<PciFunction> Functions => Scanned.Value;

    /// <summary>The line that a function's interrupt pin is wired to, or null if it has no pin or no route.</summary>
    public static InterruptSource? RouteInterrupt(PciFunction function)
    {
        if (function.InterruptPin is not { } pin)
        {
            return null;
        }

        if (AcpiDriver.TryGetSystem()?.Router is not { RootBridges.Count: > 0 } router)
        {
            // Without ACPI the wiring is still as the BIOS left it, and noted it.
            return function.Read8(PciRegister.InterruptLine) is > 0 and <= LastIsaInterrupt and byte line ? AcpiDriver.SourceOf(new InterruptRoute(line)) : null;
        }

        try
        {
            return router.Route(function.Path, pin) is { } route ? AcpiDriver.SourceOf(route) : null;
        }
        catch (AcpiException error)
        {
            KernelLog.Write($"pci: {function.Address} has no interrupt: {error.Message}");
            return null;
        }
    }

    private static IReadOnlyList<PciFunction> Scan()
    {
        IEnumerable<PciRootBridge> roots = AcpiDriver.TryGetSystem()?.Router.RootBridges ?? [];
        return PciScanner.Scan(PciConfiguration.Instance, [default, .. roots.Select(root => new PciAddress(root.Bus, 0, 0, root.Segment))]);
    }
}
