namespace CosmosKernel.Drivers.Disks;

/// <summary>A SATA controller (AHCI 1.3.1, section 3.1). The links stay as the firmware has brought them up.</summary>
internal sealed class AhciController(PciDevice device)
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

    private readonly MemoryRange _registers = device.MapBar(RegistersBar);
    private readonly List<AhciPort> _ports = [];

    public void OfferDrives()
    {
        if ((_registers.Read32(MoreCapabilities) & HasHandoff) != 0)
        {
            _registers.Write32(Handoff, _registers.Read32(Handoff) | SystemOwns);
            Poll.Until(() => (_registers.Read32(Handoff) & FirmwareOwns) == 0, HandoffLimit);
        }

        _registers.Write32(Control, AhciEnable);
        uint implemented = _registers.Read32(PortsImplemented);

        // VMware's controller is reported to mishandle a first region that does not start on a page.
        bool reachesAllMemory = (_registers.Read32(Capabilities) & HasLongAddresses) != 0 && device.Function.VendorId != VMware;
        int portCount = Math.Min((_registers.Length - FirstPort) / PortSize, MaxPorts);
        for (int number = 0; number < portCount; number++)
        {
            MemoryRange registers = _registers.Slice(FirstPort + (number * PortSize), PortSize);
            if ((implemented & (1u << number)) != 0
                && AhciPort.TryOpen(device, number, registers, reachesAllMemory) is { } port
                && DriveIdentity.Ask(port, port.HasPacketDevice) is { } identity)
            {
                _ports.Add(port);
                AtaDrives.Offer(device, port, identity, "sata");
            }
        }

        device.AfterBoot(UseInterrupt);
    }

    private void UseInterrupt()
    {
        if (_ports.Count > 0 && CommandWaiter.TryAttach(device, () => device.GetInterrupt(InterruptKinds.Line), Serve))
        {
            _registers.Write32(Control, AhciEnable | InterruptEnable);
            _ports.ForEach(port => port.UseInterrupt());
        }
    }

    /// <summary>The ports' causes are cleared before the controller's summary of them, which would otherwise come back.</summary>
    private void Serve()
    {
        uint pending = _registers.Read32(InterruptStatus);
        _ports.ForEach(port => port.Serve());
        _registers.Write32(InterruptStatus, pending);
    }
}
