using CosmosKernel.Drivers.Pci;

namespace CosmosKernel.Shell.Commands.Firmware;

internal sealed class PciCommand() : Command("pci", "List the PCI devices and their interrupts")
{
    public override IReadOnlyList<string> Aliases => ["lspci"];

    public override string Group => "Hardware";

    public override string Details => "IRQ is the global interrupt that the firmware routes the device's pin to, or ? if it gives no route.";

    public override int Run(CommandContext context)
    {
        var listing = new Table("ADDRESS", "ID", "PIN", "IRQ", "DEVICE") { RightAligned = [3] };
        foreach (PciFunction function in PciBus.Functions)
        {
            int? pin = function.InterruptPin;
            listing.Add(
                (function.Address.ToString(), Tint.Accent),
                $"{function.VendorId:x4}:{function.DeviceId:x4}",
                pin is null ? "-" : (char)('A' + pin.Value),
                pin is null ? "-" : PciBus.RouteInterrupt(function)?.Number ?? (object)("?", Tint.Warning),
                PciNames.Describe(function) + (function.Bridge is { } bridge ? $" (behind {bridge.Address})" : ""));
        }

        listing.WriteTo(context);
        return 0;
    }
}
