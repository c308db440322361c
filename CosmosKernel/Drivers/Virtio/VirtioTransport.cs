namespace CosmosKernel.Drivers.Virtio;

/// <summary>
/// The way to a virtio device's status, features and queues (Virtio 1.2, sections 3.1 and 4.1). Call <see cref="Negotiate"/>, read the
/// configuration, and then <see cref="Run"/>; or, for several queues, <see cref="AddQueue"/> for each and <see cref="SetReady"/>.
/// </summary>
internal abstract class VirtioTransport(PciDevice device)
{
    public const ushort VendorId = 0x1AF4;
    public const ushort NoVector = 0xFFFF;

    private const byte ConfigurationChanged = 2;

    private const byte Acknowledged = 1;
    private const byte HasDriver = 2;
    private const byte DriverReady = 4;
    private const byte FeaturesAccepted = 8;

    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(10);

    /// <summary>Whether MSI-X is on. <see cref="Run"/> then gives the queue its first entry.</summary>
    public bool UsesMessages { get; set; }

    /// <summary>The entries that the first queue is to have, or 0 if there is none.</summary>
    public int QueueSize => GetQueueSize(0);

    protected abstract byte Status { get; set; }

    /// <summary>Whether the device answers the choice of features.</summary>
    protected abstract bool ConfirmsFeatures { get; }

    public static VirtioTransport For(PciDevice device) =>
        ModernTransport.TryCreate(device) ?? (VirtioTransport)new LegacyTransport(device);

    /// <summary>The device has let go of all buffers when this returns, even if it throws.</summary>
    public void Reset()
    {
        Status = 0;
        bool isReset = Poll.Until(() => Status == 0, ResetLimit);
        device.Function.AllowDma(isReset);
        if (!isReset)
        {
            throw new TimeoutException("the device does not reset");
        }
    }

    /// <summary>Resets the device, and returns those of the wanted features that it has.</summary>
    public ulong Negotiate(ulong wanted)
    {
        Reset();
        Status = Acknowledged;
        Status = Acknowledged | HasDriver;
        ulong agreed = ChooseFeatures(wanted);
        if (ConfirmsFeatures)
        {
            Status |= FeaturesAccepted;
            if ((Status & FeaturesAccepted) == 0)
            {
                throw new IOException("the device refuses the driver's features");
            }
        }

        return agreed;
    }

    public void Run(VirtioQueue queue)
    {
        AddQueue(0, queue, UsesMessages ? (ushort)0 : NoVector);
        SetReady();
    }

    public void AddQueue(int number, VirtioQueue queue, ushort vector)
    {
        queue.Clear();
        StartQueue((ushort)number, queue, vector);
    }

    public void SetReady() => Status |= DriverReady;

    public abstract int GetQueueSize(int number);

    /// <summary>Chooses the entry of the MSI-X table that tells of a changed configuration.</summary>
    public abstract void SetConfigurationVector(ushort vector);

    public abstract byte ReadConfiguration8(int offset);

    public abstract ushort ReadConfiguration16(int offset);

    public abstract uint ReadConfiguration(int offset);

    public abstract void Notify(int queue = 0);

    /// <summary>Lets the pin fall. A message needs no answer.</summary>
    public void AcknowledgeInterrupt()
    {
        if (!UsesMessages)
        {
            ReadInterruptStatus();
        }
    }

    /// <summary>Lets the pin fall, and returns whether it was raised for a changed configuration.</summary>
    public bool TakeConfigurationChange() => (ReadInterruptStatus() & ConfigurationChanged) != 0;

    protected abstract byte ReadInterruptStatus();

    protected abstract ulong ChooseFeatures(ulong wanted);

    protected abstract void StartQueue(ushort number, VirtioQueue queue, ushort vector);
}
