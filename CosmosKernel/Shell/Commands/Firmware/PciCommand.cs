using CosmosKernel.Devices;
using CosmosKernel.Shell.Commands.Processors;

namespace CosmosKernel.Shell.Commands.Firmware;

internal sealed class PciCommand() : Command("pci", "List the PCI devices and their drivers")
{
    public override IReadOnlyList<string> Aliases => ["lspci"];

    public override string Group => "Hardware";

    public override string Details =>
        "IRQ is the global interrupt that the firmware routes the device's pin to, or ? if it gives no route.\n"
        + "It is MSI or MSI-X where the driver uses messages, which irq lists.";

    public override int Run(CommandContext context)
    {
        DeviceBoot.AwaitDisks();
        var listing = new Table("ADDRESS", "ID", "PIN", "IRQ", "DEVICE", "DRIVER") { RightAligned = [3] };
        foreach (PciFunction function in PciBus.Functions)
        {
            int? pin = function.InterruptPin;
            listing.Add(
                (function.Address.ToString(), Tint.Accent),
                $"{function.VendorId:x4}:{function.DeviceId:x4}",
                pin is null ? "-" : (char)('A' + pin.Value),
                DescribeInterrupt(function),
                PciNames.Describe(function) + (function.Bridge is { } bridge ? $" (behind {bridge.Address})" : ""),
                function.DriverName ?? "");
        }

        listing.WriteTo(context);
        return 0;
    }

    private static object DescribeInterrupt(PciFunction function)
    {
        if (IrqCommand.NameOfMessage(function.MessageKind) is { } message)
        {
            return message;
        }

        return function.InterruptPin is null ? "-" : PciBus.RouteInterrupt(function)?.Number ?? (object)("?", Tint.Warning);
    }
}
