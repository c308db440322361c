using System.Buffers.Binary;
using System.Diagnostics;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A CD or DVD drive (ATAPI), on IDE or AHCI. It has no sectors until <see cref="Refresh"/> has found a disc.</summary>
internal sealed class OpticalDrive(IAtaLink link, DriveIdentity identity, string name) : BlockDevice
{
    private const int BlockSize = 2048;
    private const byte RequestSense = 0x03;
    private const byte ReadCapacity = 0x25;
    private const byte Read10 = 0x28;
    private const byte SenseLength = 18;
    private const byte NotReady = 0x02;
    private const byte UnitAttention = 0x06;
    private const byte BecomingReady = 0x04;
    private const byte MediumChanged = 0x28;
    private const byte NoMedium = 0x3A;
    private const int MaxAttentions = 4;

    private static readonly TimeSpan SpinUpLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan SpinUpPause = TimeSpan.FromMilliseconds(100);

    // A command and the question why it failed belong together.
    private readonly Lock _lock = new();
    private long _sectorCount;
    private bool _hasChanged;

    public override string Name => name;

    public override string Description => identity.Model;

    public override int SectorSize => BlockSize;

    public override long SectorCount => _sectorCount;

    public override bool IsReadOnly => true;

    public override void Refresh()
    {
        lock (_lock)
        {
            Span<byte> capacity = stackalloc byte[2 * sizeof(uint)];
            _sectorCount = 0;
            if (TryRun(AtaCommand.ForPacket([ReadCapacity], usesDma: false), capacity, acceptsNewDisc: true))
            {
                _sectorCount = BinaryPrimitives.ReadUInt32BigEndian(capacity) + 1L;
            }

            _hasChanged = false;
        }
    }

    public override void Flush()
    {
    }

    protected override void ReadSectors(long sector, Span<byte> buffer)
    {
        lock (_lock)
        {
            for (int done = 0; done < buffer.Length; done += IAtaLink.MaxTransfer)
            {
                Span<byte> part = buffer.Slice(done, Math.Min(buffer.Length - done, IAtaLink.MaxTransfer));
                byte[] packet = new byte[AtaCommand.PacketSize];
                packet[0] = Read10;
                BinaryPrimitives.WriteUInt32BigEndian(packet.AsSpan(2), (uint)(sector + (done / BlockSize)));
                BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(7), (ushort)(part.Length / BlockSize));
                if (_hasChanged || !TryRun(AtaCommand.ForPacket(packet, link.HasDma && identity.HasDma), part, acceptsNewDisc: false))
                {
                    _hasChanged = true;
                    throw new FileSystemException(FileError.NoMedium, $"The disc in {Name} was taken out or changed; unmount it and mount it again");
                }
            }
        }
    }

    protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes) => throw FileSystemException.ReadOnly();

    /// <summary>Returns false if the disc is gone. A drive fails one command for each piece of news that it has, such as a reset.</summary>
    private bool TryRun(AtaCommand command, Span<byte> input, bool acceptsNewDisc)
    {
        Span<byte> sense = stackalloc byte[SenseLength];
        long start = Stopwatch.GetTimestamp();
        int attentions = 0;
        while (link.Execute(command, input) is { Succeeded: false } result)
        {
            if (result.TimedOut || !link.Execute(AtaCommand.ForPacket([RequestSense, 0, 0, 0, SenseLength], usesDma: false), sense).Succeeded)
            {
                throw new FileSystemException(FileError.InputOutput, $"Cannot read {Name}: {result}");
            }

            (int key, byte code) = (sense[2] & 0xF, sense[12]);
            if (code == NoMedium || (code == MediumChanged && !acceptsNewDisc))
            {
                return false;
            }

            if (key == NotReady && code == BecomingReady && Stopwatch.GetElapsedTime(start) < SpinUpLimit)
            {
                Thread.Sleep(SpinUpPause);
            }
            else if (key != UnitAttention || ++attentions > MaxAttentions)
            {
                throw new FileSystemException(FileError.InputOutput, $"Cannot read {Name}: the drive reports an error (sense key {key:X}, code {code:X2})");
            }
        }

        return true;
    }
}
