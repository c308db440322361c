namespace CosmosKernel.Devices;

/// <summary>
/// A drive, as its driver offers it. The system names it, reads its partitions and mounts its volumes.
/// <para>
/// Calls come one at a time, and ask only for whole sectors within the disk. A command that fails throws an
/// <see cref="IOException"/>, and one that is not answered a <see cref="TimeoutException"/>; the message gives the reason alone.
/// The system then calls <see cref="Reset"/> and tries again, twice. When a call ends, the device must have let go of the buffer.
/// A flush is repeated only after a time-out, since a drive that reports a failed one has dropped the data.
/// </para>
/// </summary>
/// <param name="namePrefix">The start of its name in small letters, which a number follows: <c>nvme</c> gives <c>nvme0</c>.</param>
public abstract class Disk(string namePrefix)
{
    private const int UsualSectorSize = 512;
    private const int LargestSectorSize = 4096;
    private const int UsualTransfer = 128 * 1024;

    /// <summary>The drive's model.</summary>
    public virtual string Description => "";

    /// <summary>512, 1024, 2048 or 4096 bytes.</summary>
    public virtual int SectorSize => UsualSectorSize;

    /// <summary>It is 0 while the drive has no medium.</summary>
    public abstract long SectorCount { get; }

    /// <summary>Whether <see cref="Write"/> and <see cref="Flush"/> are never to be called.</summary>
    public virtual bool IsReadOnly => false;

    /// <summary>The most bytes that one read or write is asked for.</summary>
    public virtual int MaxTransfer => UsualTransfer;

    internal string NamePrefix => namePrefix;

    internal void Validate()
    {
        if (string.IsNullOrEmpty(namePrefix) || !namePrefix.All(char.IsAsciiLetterLower))
        {
            throw new ArgumentException($"A disk's name must start with small letters alone, and '{namePrefix}' does not.");
        }

        if (!int.IsPow2(SectorSize) || SectorSize is < UsualSectorSize or > LargestSectorSize)
        {
            throw new NotSupportedException($"Sectors of {SectorSize} bytes are not supported.");
        }
    }

    /// <summary>Fills the buffer from the sectors that start at <paramref name="sector"/>.</summary>
    protected internal abstract void Read(long sector, Span<byte> buffer);

    /// <summary>Writes sectors. They may wait in the drive's cache until <see cref="Flush"/>.</summary>
    protected internal virtual void Write(long sector, ReadOnlySpan<byte> bytes) => throw new IOException("the driver cannot write");

    /// <summary>Returns when all that was written would outlast a power cut.</summary>
    protected internal virtual void Flush()
    {
    }

    /// <summary>Brings the drive back to a known state, after a command has failed.</summary>
    protected internal virtual void Reset()
    {
    }

    /// <summary>Asks a drive with a removable medium whether that may have changed since <see cref="Refresh"/>.</summary>
    protected internal virtual bool HasMediumChanged() => false;

    /// <summary>Accepts the medium that is in the drive now, and brings <see cref="SectorCount"/> up to date.</summary>
    protected internal virtual void Refresh()
    {
    }
}
