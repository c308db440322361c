using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// A driver's hold on one device. Through it the driver takes ports, memory and interrupts, and offers what the device provides.
/// </summary>
/// <remarks>
/// Any thread may call any member. Ports and memory stay the driver's for as long as the machine runs, so no range ever dangles.
/// If the driver's <c>Start</c> throws, its interrupts are detached, its offers withdrawn, and a PCI device's DMA is turned off.
/// </remarks>
public class Device
{
    private const int DmaAddressBits = 32;

    private readonly string? _place;
    private readonly Lock _lock = new();
    private readonly List<Interrupt> _interrupts = [];

    // What waits for Start to return. Null once it has.
    private List<Action>? _onceStarted = [];
    private volatile object[] _offers = [];
    private bool _isLeftOut;

    internal Device(string driverName, string? place)
    {
        DriverName = driverName;
        _place = place;
    }

    /// <summary>
    /// Raised before the machine powers off or restarts, when all files are stored; the device that started last is told first.
    /// A handler has 10 seconds. If the firmware fails to turn the machine off, the device may be used again afterwards.
    /// </summary>
    public event Action? Stopping;

    internal string DriverName { get; }

    internal object[] Offers => _offers;

    internal Action? StopHandlers => Stopping;

    /// <summary>Writes a line to the kernel's log, which <c>dmesg</c> shows, after the device's name.</summary>
    public void Log(string message) => KernelLog.Write($"{this}: {message}");

    /// <summary>Gives access to I/O ports, and keeps programs in ring 3 from being granted them.</summary>
    public PortRange ClaimPorts(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, ushort.MaxValue + 1 - first);
        PortOwners.Claim(first, count, DriverName);
        return new PortRange(first, count);
    }

    /// <summary>Maps a device's registers or memory.</summary>
    /// <exception cref="ArgumentException">The range touches the kernel's RAM, or is no physical address.</exception>
    public MemoryRange MapMemory(ulong physicalAddress, int length, MemoryCaching caching = MemoryCaching.Uncached)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        if (DeviceMemory.IsSystemRam(physicalAddress, length))
        {
            throw new ArgumentException($"{this} cannot map 0x{physicalAddress:X}: that is the kernel's RAM.", nameof(physicalAddress));
        }

        Caching mapping = caching switch
        {
            MemoryCaching.Uncached => Caching.Uncached,
            MemoryCaching.WriteCombining => Caching.WriteCombining,
            MemoryCaching.Cached => Caching.WriteBack,
            _ => throw new ArgumentOutOfRangeException(nameof(caching)),
        };
        return MemoryRange.Of(DeviceMemory.Map(physicalAddress, length, mapping));
    }

    /// <summary>Takes RAM that the device can reach: zeroed, contiguous, starting on a page, and below 4 GB.</summary>
    /// <param name="length">In bytes.</param>
    /// <param name="addressBits">The width of the device's addresses, if it is less than 32.</param>
    /// <exception cref="InsufficientMemoryException">No such range is free.</exception>
    public MemoryRange AllocateDma(int length, int addressBits = DmaAddressBits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(addressBits);
        PrepareDma();

        // The nucleus gives the lowest range that is free, so no other would do.
        var memory = DeviceMemory.AllocateDma(length);
        if (memory.PhysicalAddress + (ulong)length > 1UL << Math.Min(addressBits, DmaAddressBits))
        {
            memory.Dispose();
            throw new InsufficientMemoryException($"No {length} bytes are free that {this} could reach with {addressBits} address bits.");
        }

        return MemoryRange.Of(memory);
    }

    /// <summary>Lets a device with 64-bit addresses read or fill a buffer in place. The buffer does not move until this returns.</summary>
    /// <param name="buffer">At most 4 MB.</param>
    /// <param name="transfer">Is given a region for each page of the buffer. It returns only when the device has let go of them.</param>
    public TResult LendForDma<TResult>(ReadOnlySpan<byte> buffer, Func<ReadOnlySpan<DmaRegion>, TResult> transfer)
    {
        ArgumentNullException.ThrowIfNull(transfer);
        PrepareDma();
        return DmaRegion.Lend(buffer, transfer);
    }

    /// <summary>One of the PC's 16 edge-triggered IRQs, wherever the firmware has wired it.</summary>
    public Interrupt GetIsaInterrupt(int irq)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(irq);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(irq, MachineAcpi.IsaInterrupts);
        return Own(new LinePath(InterruptSource.Isa(irq)));
    }

    /// <summary>Offers what the device provides, which <see cref="DeviceManager.Find"/> then lists.</summary>
    /// <param name="service">
    /// Any object. The system itself mounts a <see cref="Disk"/> once <c>Start</c> has returned, joins a <see cref="ConsoleDevice"/>
    /// to the console and a <see cref="NetworkCard"/> to the network at once, and draws on a <see cref="Display"/>.
    /// </param>
    public void Offer(object service)
    {
        ArgumentNullException.ThrowIfNull(service);
        (service as Disk)?.Validate();
        lock (_lock)
        {
            ThrowIfLeftOut();
            if (Array.IndexOf(_offers, service) >= 0)
            {
                throw new ArgumentException($"{this} has already offered it.", nameof(service));
            }

            _offers = [.. _offers, service];
            (service as ConsoleDevice)?.Connect(this, ConsoleHardware.Session);
            (service as NetworkCard)?.Connect(this);
        }

        if (service is Disk disk)
        {
            OnceStarted(() => DeviceBoot.Mount(disk));
        }
    }

    /// <summary>Puts work off until <c>Start</c> has returned and the boot has mounted its disks. What it throws is logged.</summary>
    public void AfterBoot(Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        OnceStarted(() => DeviceBoot.RunAfterBoot(() => Attempt(work)));
    }

    /// <summary>The driver's name and the device's place, such as <c>ahci 00:1f.2</c>.</summary>
    public override string ToString() => _place is null ? DriverName : $"{DriverName} {_place}";

    /// <summary>Runs a driver's start. Returns false if it threw, and has been left out.</summary>
    internal bool TryStart(Action start)
    {
        try
        {
            start();
        }
        catch (Exception error)
        {
            LeaveOut();
            Log($"left out: {error.Message}");
            return false;
        }

        RunningDevices.Add(this);
        List<Action>? due;
        lock (_lock)
        {
            due = _onceStarted;
            _onceStarted = null;
        }

        due?.ForEach(Attempt);
        return true;
    }

    internal void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Log(error.Message);
        }
    }

    internal void ThrowIfLeftOut()
    {
        if (Volatile.Read(ref _isLeftOut))
        {
            throw new InvalidOperationException($"{this} has been left out.");
        }
    }

    internal virtual void PrepareDma() => ThrowIfLeftOut();

    private protected Interrupt Own(InterruptPath path)
    {
        var interrupt = new Interrupt(this, path);
        lock (_lock)
        {
            _interrupts.Add(interrupt);
        }

        return interrupt;
    }

    private protected virtual void LeaveOut()
    {
        lock (_lock)
        {
            _isLeftOut = true;
            _interrupts.ForEach(interrupt => interrupt.Detach());
            Array.ForEach(_offers, offer => (offer as ConsoleDevice)?.Disconnect());
            Array.ForEach(_offers, offer => (offer as NetworkCard)?.Disconnect(this));
            _offers = [];
        }
    }

    private void OnceStarted(Action work)
    {
        lock (_lock)
        {
            if (_onceStarted is not null)
            {
                _onceStarted.Add(work);
                return;
            }
        }

        work();
    }
}
