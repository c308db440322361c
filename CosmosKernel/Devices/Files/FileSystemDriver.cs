using CosmosKernel.Core;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Devices;

/// <summary>A driver for a format on disks. It is asked about each disk and partition that holds neither FAT nor ISO 9660.</summary>
public abstract class FileSystemDriver : Driver
{
    private static readonly Lock ListLock = new();
    private static volatile FileSystemDriver[] _started = [];

    /// <summary>Asks each driver in turn. One that throws is logged, and has not recognized the device.</summary>
    internal static FileSystem? Recognize(BlockDevice device, VolumeOptions options)
    {
        foreach (FileSystemDriver driver in _started)
        {
            try
            {
                var medium = new MediumStream(device, options);
                if (driver.Probe(medium) is { } volume)
                {
                    return new VolumeAdapter(volume, options.Changed, medium) { Driver = driver };
                }
            }
            catch (Exception error)
            {
                KernelLog.Write($"{driver.Name} {device.Name}: left out: {error.Message}");
            }
        }

        return null;
    }

    internal override void StartOnFreeDevices()
    {
        lock (ListLock)
        {
            _started = [.. _started, this];
        }

        // At boot there are no disks yet, and each is shown to the driver as it comes.
        foreach (DeviceContents contents in OfferedDisks.Manager.List())
        {
            bool isMine = contents.Volume is VolumeAdapter adapter && adapter.Driver == this;
            if (isMine && OfferedDisks.Manager.FindMount(contents.Device) is null)
            {
                OfferedDisks.Manager.Mount(contents.Device.Name);
            }
        }
    }

    /// <summary>The volume on a medium, which is then mounted at the next <c>/diskN</c>; or null if it is of another format.</summary>
    /// <param name="medium">
    /// The disk or partition, with a cache; any offset and length will do. This call must only read it, since <c>disks</c> asks too.
    /// The volume keeps it, and the system flushes it after the volume.
    /// </param>
    protected abstract Volume? Probe(Stream medium);
}
