namespace CosmosKernel.Drivers.Virtio;

/// <summary>
/// The way to a virtio device's status, features and first queue (Virtio 1.2, sections 3.1 and 4.1). Call <see cref="Negotiate"/>,
/// read the configuration, and then <see cref="Run"/>.
/// </summary>
internal abstract class VirtioTransport(PciDevice device)
{
    public const ushort VendorId = 0x1AF4;

    protected const ushort NoVector = 0xFFFF;

    private const byte Acknowledged = 1;
    private const byte HasDriver = 2;
    private const byte DriverReady = 4;
    private const byte FeaturesAccepted = 8;

    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(10);

    /// <summary>Whether MSI-X is on. The queue then uses its first entry.</summary>
    public bool UsesMessages { get; set; }

    /// <summary>The entries that the first queue is to have, or 0 if there is none.</summary>
    public abstract int QueueSize { get; }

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
        queue.Clear();
        StartQueue(queue, UsesMessages ? (ushort)0 : NoVector);
        Status |= DriverReady;
    }

    public abstract uint ReadConfiguration(int offset);

    public abstract void Notify();

    /// <summary>Lets the pin fall. A message needs no answer.</summary>
    public void AcknowledgeInterrupt()
    {
        if (!UsesMessages)
        {
            ReadInterruptStatus();
        }
    }

    protected abstract void ReadInterruptStatus();

    protected abstract ulong ChooseFeatures(ulong wanted);

    protected abstract void StartQueue(VirtioQueue queue, ushort vector);
}
