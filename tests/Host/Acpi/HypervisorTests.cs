using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>The tables of VMware and VirtualBox, on simulated hardware.</summary>
public class HypervisorTests
{
    private const ulong VirtualBoxIndexPort = 0x4048;
    private const ulong VirtualBoxDataPort = 0x404C;
    private const ulong UsesIoApic = 0x04;
    private const ulong IsaBridgeAddress = 0x48;

    private readonly SimulatedPci _pci = new();

    [Theory]
    [InlineData("virtualbox", "442E=A1", "4004=1401", "4004=3401", "4050=10")]
    [InlineData("vmware-bios", "B2=F0", "1004=0001", "1004=2001", "CF9=06")]
    [InlineData("vmware-efi", null, "444=0001", "444=2001", "CF9=06")]
    public void Enabling_power_off_and_reset_write_the_right_registers(string machine, string? enable, string prepare, string off, string reset)
    {
        (AcpiSystem system, SimulatedHost host, List<string> writes) = Boot(machine);
        Assert.Equal(enable, writes.SingleOrDefault(write => write.StartsWith($"{system.Fadt.SmiCommand.Address:X}=", StringComparison.Ordinal)));
        writes.Clear();

        system.PowerOff();
        Assert.Equal([prepare, off], writes.Where(write => write.StartsWith($"{system.Fadt.Pm1aControl.Address:X}=", StringComparison.Ordinal)));

        writes.Clear();
        MachineReset.Attempt(host, system.Fadt);
        Assert.Equal(reset, writes[0]);
        Assert.Empty(host.Warnings);
    }

    [Fact]
    public void VirtualBox_switches_its_wiring_when_the_routes_are_read()
    {
        AcpiSystem system = Boot("virtualbox").System;

        for (byte device = 2; device < 32; device++)
        {
            Assert.All([0, 1, 2, 3], pin => Assert.Equal(new InterruptRoute((uint)(16 + ((device + pin) % 8))), system.Router.Route([new(0, device, 0)], pin)));
        }

        Assert.Equal(["00:01.0 DE=BE", "00:01.0 AD=EF"], _pci.Writes.TakeLast(2));
    }

    [Theory]
    [InlineData("vmware-bios")]
    [InlineData("vmware-efi")]
    public void VMware_routes_through_bridges_that_have_no_table(string machine)
    {
        AcpiSystem system = Boot(machine).System;

        for (byte device = 15; device < 32; device++)
        {
            Assert.All([0, 1, 2, 3], pin => Assert.Equal(new InterruptRoute((uint)(16 + ((device - 15 + pin) % 4))), system.Router.Route([new(0, device, 0)], pin)));
        }

        Assert.Equal(new InterruptRoute(19), system.Router.Route([new(0, 0x11, 0), new(2, 1, 0)], pin: 0));
    }

    [Theory]
    [InlineData("vmware-bios")]
    [InlineData("vmware-efi")]
    public void VMware_is_told_of_the_power_off_through_its_host_bridge(string machine)
    {
        AcpiSystem system = Boot(machine).System;
        _pci.Writes.Clear();

        system.PowerOff();

        Assert.StartsWith("00:00.0 ", Assert.Single(_pci.Writes));
    }

    private (AcpiSystem System, SimulatedHost Host, List<string> Writes) Boot(string machine)
    {
        var host = new SimulatedHost { Pci = _pci };
        List<AcpiTable> tables = MachineFolder.Read(Firmware.CorpusFolder(machine), host);
        Fadt fadt = Fadt.From(tables);
        _pci.Add(new(0, 0, 0));
        _pci.Add(new(0, 1, 0));

        // SCI_EN is set from the start where there is no command to set it.
        host.Ports.Set(fadt.Pm1aControl.Address, (byte)(fadt.AcpiEnable == 0 ? 1 : 0));
        host.Ports.Written = (address, _, value) =>
        {
            if (address == fadt.SmiCommand.Address && value == fadt.AcpiEnable)
            {
                host.Ports.Set(fadt.Pm1aControl.Address, 1);
            }
            else if (address == VirtualBoxIndexPort)
            {
                host.Ports.Set(VirtualBoxDataPort, BitConverter.GetBytes(value switch { UsesIoApic => 1, IsaBridgeAddress => 0x10000, _ => 0 }));
            }
        };
        List<string> writes = host.Ports.Record();
        return (new AcpiSystem(host, tables), host, writes);
    }
}
