using CosmosKernel.Core;
using CosmosKernel.Drivers.Pci;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A SATA controller (AHCI 1.3.1, section 3.1). The links stay as the firmware has brought them up.</summary>
internal sealed class AhciController(PciFunction function) : IDiskController
{
    private const int RegistersBar = 5;
    private const int Capabilities = 0x00;
    private const int Control = 0x04;
    private const int InterruptStatus = 0x08;
    private const int PortsImplemented = 0x0C;
    private const int MoreCapabilities = 0x24;
    private const int Handoff = 0x28;
    private const int FirstPort = 0x100;
    private const int PortSize = 0x80;
    private const int MaxPorts = 32;
    private const ushort VMware = 0x15AD;
    private const uint HasLongAddresses = 1u << 31;
    private const uint AhciEnable = 1u << 31;
    private const uint InterruptEnable = 1u << 1;
    private const uint HasHandoff = 1u << 0;
    private const uint FirmwareOwns = 1u << 0;
    private const uint SystemOwns = 1u << 1;

    private static readonly TimeSpan HandoffLimit = TimeSpan.FromSeconds(2);

    private readonly string _name = $"ahci {function.Address}";
    private readonly List<AhciPort> _ports = [];

    public string DiskPrefix => "sata";

    private DeviceMemory Registers => field ??= function.GetBar(RegistersBar) is { IsPort: false, Address: not 0, Length: > FirstPort } bar
        ? DeviceMemory.Map(bar.Address, (int)Math.Min(bar.Length, FirstPort + (MaxPorts * PortSize)))
        : throw new InvalidOperationException($"The firmware gave {_name} no address.");

    public List<(IAtaLink Link, DriveIdentity Identity)> FindDrives()
    {
        DeviceMemory registers = Registers;
        ClaimPorts();
        function.Enable();
        function.EnableBusMastering();
        if ((registers.Read32(MoreCapabilities) & HasHandoff) != 0)
        {
            registers.Write32(Handoff, registers.Read32(Handoff) | SystemOwns);
            CommandWaiter.Poll(() => (registers.Read32(Handoff) & FirmwareOwns) == 0, HandoffLimit);
        }

        registers.Write32(Control, AhciEnable);
        uint implemented = registers.Read32(PortsImplemented);

        // VMware's controller is reported to mishandle a first region that does not start on a page.
        bool reachesAllMemory = (registers.Read32(Capabilities) & HasLongAddresses) != 0 && function.VendorId != VMware;
        List<(IAtaLink, DriveIdentity)> drives = [];
        for (int number = 0; FirstPort + ((number + 1) * PortSize) <= registers.Length; number++)
        {
            if ((implemented & (1u << number)) != 0
                && AhciPort.TryOpen($"{_name} port {number}", registers, FirstPort + (number * PortSize), reachesAllMemory) is { } port
                && DriveIdentity.Ask(port, port.HasPacketDevice) is { } identity)
            {
                _ports.Add(port);
                drives.Add((port, identity));
            }
        }

        return drives;
    }

    public void UseInterrupts()
    {
        if (_ports.Count > 0 && CommandWaiter.TryAttach(PciBus.RouteInterrupt(function), "ahci", Serve))
        {
            Registers.Write32(Control, AhciEnable | InterruptEnable);
            _ports.ForEach(port => port.UseInterrupt());
        }
    }

    /// <summary>The other BARs may offer the same registers, and so DMA, through I/O ports.</summary>
    private void ClaimPorts()
    {
        for (int index = 0; index < RegistersBar; index++)
        {
            if (function.GetBar(index) is { IsPort: true, Address: not 0 } bar)
            {
                PortOwners.Claim((int)bar.Address, (int)bar.Length, "AHCI");
            }
        }
    }

    /// <summary>The ports' causes are cleared before the controller's summary of them, which would otherwise come back.</summary>
    private void Serve()
    {
        uint pending = Registers.Read32(InterruptStatus);
        _ports.ForEach(port => port.Serve());
        Registers.Write32(InterruptStatus, pending);
    }
}
