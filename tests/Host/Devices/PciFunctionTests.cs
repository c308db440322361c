using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Devices;
using CosmosKernel.Tests.Host.Acpi;

namespace CosmosKernel.Tests.Host.Devices;

public class PciFunctionTests
{
    private readonly SimulatedPci _pci = new();

    [Fact]
    public void The_scan_goes_behind_bridges_and_survives_a_circle()
    {
        _pci.Add(new(0, 0, 0));
        _pci.Add(new(0, 0, 1));
        _pci.Add(new(0, 1, 0), PciRegister.MultiFunction);
        _pci.AddBridge(new(0, 1, 7), secondaryBus: 2);
        _pci.AddBridge(new(2, 4, 0), secondaryBus: 3);
        _pci.AddBridge(new(3, 0, 0), secondaryBus: 2);
        _pci.Add(new(0, 31, 0));
        _pci.Add(new(0x80, 0, 0));

        IReadOnlyList<PciFunction> functions = PciScanner.Scan(_pci, [default, new(0x80, 0, 0)]);

        Assert.Equal("00:00.0 00:01.0 00:01.7 02:04.0 03:00.0 00:1f.0 80:00.0", string.Join(' ', functions));
        Assert.Equal("00:01.7 02:04.0 03:00.0", string.Join(' ', functions[4].Path));
    }

    [Fact]
    public void BARs_are_measured_with_decoding_off_and_then_restored()
    {
        byte[] registers = _pci.Add(default);
        (uint Value, uint ReadOnly)[] bars =
            [(0xC041, 0xFFFF000F), (0, uint.MaxValue), (0xC, uint.MaxValue), (0x42, 1), (0xFEB00000, 0xFFF), (0, uint.MaxValue)];
        foreach ((int index, (uint value, uint readOnly)) in bars.Index())
        {
            BitConverter.GetBytes(value).CopyTo(registers, 0x10 + (4 * index));
            _pci.ReadOnlyBits[0x10 + (4 * index)] = readOnly;
        }

        registers[PciRegister.Command] = 7;
        byte[] before = [.. registers];
        var function = new PciFunction(_pci, default, bridge: null);

        Assert.Equal(
            [new(0xC040, 16, true), null, new(0x42_0000_0000, 8UL << 30, false), null, new(0xFEB00000, 4096, false), null],
            Enumerable.Range(0, 6).Select(function.GetBar));
        Assert.Equal("00:00.0 4=4", _pci.Writes[0]);
        Assert.Equal(before, registers);
    }

    [Fact]
    public void Bus_mastering_is_enabled_on_the_bridges_too()
    {
        _pci.AddBridge(new(0, 1, 0), secondaryBus: 1);
        _pci.Add(new(1, 0, 0));

        PciScanner.Scan(_pci, [default])[1].EnableBusMastering();

        Assert.Equal(["01:00.0 4=4", "00:01.0 4=4"], _pci.Writes);
    }

    [Fact]
    public void Capabilities_are_found_in_a_list_that_runs_in_a_circle()
    {
        byte[] registers = _pci.Add(default);
        var function = new PciFunction(_pci, default, bridge: null);
        registers[0x34] = 0x81;
        foreach ((int offset, byte id, byte next) in ((int, byte, byte)[])[(0x80, 9, 0x40), (0x40, 5, 0x50), (0x50, 9, 0x80)])
        {
            (registers[offset], registers[offset + 1]) = (id, next);
        }

        Assert.Empty(function.FindCapabilities(9));
        registers[0x06] = 0x10;
        Assert.Equal([0x80, 0x50], function.FindCapabilities(9));
    }
}
