namespace CosmosKernel.Devices;

/// <summary>A driver's hold on a PCI function. Taking DMA memory or a message interrupt turns its bus mastering on.</summary>
public sealed class PciDevice : Device
{
    private bool _isBusMaster;
    private bool _hasInterrupts;

    internal PciDevice(string driverName, PciFunction function)
        : base(driverName, function.ToString()) => Function = function;

    /// <summary>Its ids and its configuration space.</summary>
    public PciFunction Function { get; }

    /// <summary>Maps the memory of a base address register. <see cref="Device.MapMemory"/> can map a part of a large one.</summary>
    /// <exception cref="InvalidOperationException">The BAR is no memory, is 2 GB or more, or the firmware gave it no address.</exception>
    public MemoryRange MapBar(int index, MemoryCaching caching = MemoryCaching.Uncached) =>
        Function.GetBar(index) is { IsPort: false, Address: not 0, Length: <= int.MaxValue } bar
            ? MapMemory(bar.Address, (int)bar.Length, caching)
            : throw new InvalidOperationException($"BAR {index} of {Function} is no memory below 2 GB in size with an address.");

    /// <summary>The I/O ports of a base address register.</summary>
    /// <exception cref="InvalidOperationException">The BAR is not for ports, or the firmware gave it no address.</exception>
    public PortRange GetPortBar(int index) =>
        TryClaimBar(index) ?? throw new InvalidOperationException($"BAR {index} of {Function} is no range of ports with an address.");

    /// <summary>The device's interrupt: by MSI-X if it can, or else by MSI, or else by its pin.</summary>
    /// <exception cref="InvalidOperationException">It has none of the kinds, or its interrupts have already been taken.</exception>
    public Interrupt GetInterrupt(InterruptKinds kinds = InterruptKinds.Any) => GetInterrupts(1, kinds) is [Interrupt only]
        ? only
        : throw new InvalidOperationException($"{Function} has no interrupt of the kinds '{kinds}', or its pin has no route.");

    /// <summary>
    /// Up to <paramref name="most"/> entries of the device's MSI-X table, from the first on; or else its one interrupt by MSI or by
    /// its pin; or else none. Finding a pin's line waits for the firmware's AML, so a disk's driver does that after the boot.
    /// </summary>
    /// <exception cref="InvalidOperationException">An earlier call has given interrupts.</exception>
    public IReadOnlyList<Interrupt> GetInterrupts(int most, InterruptKinds kinds = InterruptKinds.Any)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(most);
        ThrowIfLeftOut();
        if (Interlocked.Exchange(ref _hasInterrupts, true))
        {
            throw new InvalidOperationException($"The interrupts of {Function} have already been taken.");
        }

        InterruptPath[] paths = FindPaths(most, MachineAcpi.AllowsMessages ? kinds : kinds & InterruptKinds.Line);
        _hasInterrupts = paths.Length > 0;
        if (paths is [{ Kind: not InterruptKinds.Line } first, ..])
        {
            Function.MessageKind = first.Kind;
            Function.Switch(PciCommand.InterruptDisable, isOn: true);
        }

        return Array.ConvertAll(paths, Own);
    }

    /// <summary>Any BAR may lead to the device's DMA, so all its ports are kept from programs.</summary>
    internal void Prepare()
    {
        for (int index = 0; index < PciFunction.BarCount; index++)
        {
            TryClaimBar(index);
        }

        DisableMessages();
        Function.Enable();
    }

    internal override void PrepareDma()
    {
        base.PrepareDma();
        if (!_isBusMaster)
        {
            Function.EnableBusMastering();
            _isBusMaster = true;
        }
    }

    private protected override void LeaveOut()
    {
        base.LeaveOut();
        DisableMessages();
        Function.Switch(PciCommand.InterruptDisable, isOn: true);

        // A bridge passes on the DMA of the devices behind it.
        Function.Switch(PciCommand.BusMaster, isOn: Function.IsBridge);
        Function.Release();
    }

    private PortRange? TryClaimBar(int index) =>
        Function.GetBar(index) is { IsPort: true, Address: not 0 } bar && bar.Address + bar.Length <= ushort.MaxValue + 1
            ? ClaimPorts((int)bar.Address, (int)bar.Length)
            : null;

    private InterruptPath[] FindPaths(int most, InterruptKinds kinds)
    {
        if (kinds.HasFlag(InterruptKinds.MsiX)
            && Function.FindCapabilities(MsiXPath.CapabilityId) is [int table, ..]
            && MsiXPath.Start(this, table, most) is [_, ..] entries)
        {
            return entries;
        }

        if (kinds.HasFlag(InterruptKinds.Msi) && Function.FindCapabilities(MsiPath.CapabilityId) is [int capability, ..])
        {
            return [new MsiPath(this, capability)];
        }

        return kinds.HasFlag(InterruptKinds.Line) && PciBus.RouteInterrupt(Function) is { } source ? [new LinePath(source, Function)] : [];
    }

    private void DisableMessages()
    {
        Function.MessageKind = InterruptKinds.None;
        foreach (int capability in Function.FindCapabilities(MsiPath.CapabilityId))
        {
            MsiPath.Disable(Function, capability);
        }

        foreach (int capability in Function.FindCapabilities(MsiXPath.CapabilityId))
        {
            MsiXPath.Disable(Function, capability);
        }
    }
}
