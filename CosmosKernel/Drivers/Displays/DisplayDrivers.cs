namespace CosmosKernel.Drivers.Displays;

/// <summary>The drivers that change the screen's mode. None is marked for the boot, so only a kernel that draws links them.</summary>
internal sealed class DisplayDrivers : PciDriver
{
    private const byte DisplayClass = 0x03;

    /// <summary>What every Bochs card has, for one whose memory is no BAR of its own.</summary>
    private const ulong LeastBochsMemory = 4 << 20;

    private readonly Func<PciFunction, bool> _matches;
    private readonly Func<PciDevice, Display?> _create;
    private bool _hasStarted;

    private DisplayDrivers(Func<PciFunction, bool> matches, Func<PciDevice, Display?> create)
    {
        _matches = matches;
        _create = create;
    }

    /// <summary>Starts the best that fits. VMware's card also has the registers of Bochs's.</summary>
    public static void Add()
    {
        if (!TryAdd("vmware-svga", VMwareAdapter.Matches, VMwareAdapter.Find) && !TryAdd("bochs-vga", HoldsBootScreen, FindBochs))
        {
            DeviceManager.Add("bochs-vga", new BochsWithoutPci());
        }
    }

    protected override bool Probe(PciFunction function) => !_hasStarted && function.Class == DisplayClass && _matches(function);

    protected override void Start(PciDevice device)
    {
        device.Offer(_create(device) ?? throw new NotSupportedException("the card does not answer as one of this kind"));
        _hasStarted = true;
    }

    private static bool TryAdd(string name, Func<PciFunction, bool> matches, Func<PciDevice, Display?> create)
    {
        var driver = new DisplayDrivers(matches, create);
        DeviceManager.Add(name, driver);
        return driver._hasStarted;
    }

    private static bool HoldsBootScreen(PciFunction card) => card.GetBar(0)?.Address == Display.BootScreenAddress;

    private static Display? FindBochs(PciDevice card) => BochsAdapter.Find(card, card.Function.GetBar(0)?.Length ?? LeastBochsMemory);

    private sealed class BochsWithoutPci : LegacyDriver
    {
        protected override void Start(Device device)
        {
            if (BochsAdapter.Find(device, LeastBochsMemory) is { } adapter)
            {
                device.Offer(adapter);
            }
        }
    }
}
