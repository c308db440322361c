using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Drivers.Pci;
using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Drivers.Disks;

/// <summary>Finds the disk controllers on the PCI bus, and names their drives in the order of the bus. Without PCI, IDE may still be there.</summary>
internal sealed class DiskControllers
{
    private const byte MassStorageClass = 0x01;
    private const byte IdeSubclass = 0x01;
    private const byte SataSubclass = 0x06;
    private const byte AhciInterface = 0x01;
    private const byte HasBusMaster = 0x80;
    private const int BusMasterBar = 4;
    private const int ControlPortOffset = 2;

    private static readonly (ushort Command, ushort Control, int Irq)[] LegacyChannels = [(0x1F0, 0x3F6, 14), (0x170, 0x376, 15)];

    private readonly List<IDiskController> _controllers = [];
    private readonly List<BlockDevice> _drives = [];
    private readonly bool[] _isLegacyTaken = new bool[LegacyChannels.Length];

    public DiskControllers()
    {
        foreach (PciFunction function in PciBus.Functions.Where(function => function.Class == MassStorageClass))
        {
            if (function is { Subclass: SataSubclass, ProgrammingInterface: AhciInterface })
            {
                Add(new AhciController(function));
            }
            else if (function.Subclass == IdeSubclass)
            {
                AddIde(function);
            }
            else
            {
                KernelLog.Write($"The disk controller {function.VendorId:X4}:{function.DeviceId:X4} at {function.Address} has no driver; IDE and AHCI do");
            }
        }

        for (int index = 0; PciBus.Functions.Count == 0 && index < LegacyChannels.Length; index++)
        {
            AddLegacy(index, busMaster: null);
        }
    }

    public IReadOnlyList<BlockDevice> Drives => _drives;

    private string NextChannelName => $"ide{_controllers.Count(controller => controller is IdeChannel)}";

    public void UseInterrupts() => _controllers.ForEach(controller => controller.UseInterrupts());

    /// <summary>Each channel is either at the ports and IRQ of the PC/AT, or "native", with those of its PCI function.</summary>
    private void AddIde(PciFunction function)
    {
        ushort? PortsOf(int bar) => function.GetBar(bar) is { IsPort: true, Address: not 0 and ulong address } ? (ushort)address : null;

        ushort? masterPorts = (function.ProgrammingInterface & HasBusMaster) != 0 ? PortsOf(BusMasterBar) : null;
        function.Enable();
        function.EnableBusMastering();
        for (int index = 0; index < LegacyChannels.Length; index++)
        {
            IdeBusMaster? busMaster = masterPorts is { } first ? new IdeBusMaster((ushort)(first + (index * IdeBusMaster.PortCount))) : null;
            bool isNative = (function.ProgrammingInterface & (1 << (2 * index))) != 0;
            if (isNative && PortsOf(2 * index) is { } commandPorts && PortsOf((2 * index) + 1) is { } controlPorts)
            {
                Add(new IdeChannel(NextChannelName, commandPorts, (ushort)(controlPorts + ControlPortOffset), busMaster, () => PciBus.RouteInterrupt(function)));
            }
            else if (!isNative && !_isLegacyTaken[index])
            {
                AddLegacy(index, busMaster);
            }
        }
    }

    private void AddLegacy(int index, IdeBusMaster? busMaster)
    {
        (ushort command, ushort control, int irq) = LegacyChannels[index];
        _isLegacyTaken[index] = true;
        Add(new IdeChannel(NextChannelName, command, control, busMaster, () => InterruptSource.Isa(irq)));
    }

    private void Add(IDiskController controller)
    {
        try
        {
            foreach ((IAtaLink link, DriveIdentity identity) in controller.FindDrives())
            {
                if (identity.IsOpticalDrive)
                {
                    Add(new OpticalDrive(link, identity));
                }
                else if (AtaDisk.Supports(identity))
                {
                    Add(new AtaDisk(link, identity, controller.DiskPrefix));
                }
                else
                {
                    KernelLog.Write($"The drive '{identity.Model}' is of a kind that is not supported");
                }
            }

            _controllers.Add(controller);
        }
        catch (InvalidOperationException error)
        {
            KernelLog.Write(error.Message);
        }
    }

    private void Add(Disk disk) => _drives.Add(new DiskDevice(disk, NextName(disk.NamePrefix), KernelLog.Write));

    private string NextName(string prefix) => prefix + _drives.Count(drive => drive.Name.StartsWith(prefix, StringComparison.Ordinal));
}
