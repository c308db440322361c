using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Acpi;

public sealed class PciTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    /// <summary>
    /// INTA of device 4 behind device 2 behind device 0x11 reaches the root bus as INTC. On pc that is link C, which the BIOS
    /// has set to IRQ 11, and on q35 it is GSI 20 + (0x11 + 2) mod 4.
    /// </summary>
    [Theory]
    [InlineData("pc", 11)]
    [InlineData("q35", 23)]
    public void A_disk_behind_two_bridges_interrupts_on_the_line_that_is_listed(string chipset, int irq)
    {
        using var machine = Machine.Boot(new()
        {
            Chipset = chipset,
            Extra =
            [
                "-device", "pci-bridge,id=outer,chassis_nr=1,addr=0x11,shpc=off",
                "-device", "pci-bridge,id=inner,chassis_nr=2,bus=outer,addr=2,shpc=off",
                "-device", "ahci,id=sata,bus=inner,addr=4",
                "-drive", $"if=none,id=data,format=raw,file={Qemu.Escape(_bench.Disk)}", "-device", "ide-hd,drive=data,bus=sata.0",
                "-device", $"{(chipset == "pc" ? "pxb" : "pxb-pcie")},id=second,bus_nr=0x40,addr=0x12",
                "-device", $"{(chipset == "pc" ? "pci-testdev" : "pcie-root-port")},bus=second",
            ],
        });

        string listing = machine.Run("pci");

        Assert.Matches($@"\n02:04\.0 +8086:2922 +A +{irq} +SATA controller: Intel ICH9 AHCI \(behind 01:02\.0\) +ahci\n", listing);
        Assert.Matches(@"\n40:00\.0 +1b36:", listing);
        machine.Wait("the disk's interrupt", () =>
        {
            machine.Run("echo data > /disk0/file.txt");
            return Regex.IsMatch(machine.Run("irq"), $@"\n *{irq} +\S+ +ahci +level \D+\d+ .*[1-9]");
        });
    }
}
