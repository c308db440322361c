using CosmosKernel.Abi;
using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Drivers.Pci;

/// <summary>This machine's PCI functions.</summary>
internal static class PciBus
{
    private static readonly Lazy<IReadOnlyList<PciFunction>> Scanned = new(() => PciScanner.Scan(PciConfiguration.Instance, [0]));

    public static IReadOnlyList<PciFunction> Functions => Scanned.Value;

    /// <summary>The line that a function's interrupt pin is wired to, or null if it has no pin or no route.</summary>
    public static InterruptSource? RouteInterrupt(PciFunction function) =>
        function.Read8(PciRegister.InterruptPin) != 0 && function.Read8(PciRegister.InterruptLine) is > 0 and < 16 and byte line
            ? new InterruptSource(line, IsIsa: true, TriggerMode.Level, Polarity.ActiveLow)
            : null;
}
