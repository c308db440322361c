using System.Buffers.Binary;
using System.Diagnostics;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A CD or DVD drive (ATAPI), on IDE or AHCI. It has no sectors until <see cref="Refresh"/> has found a disc.</summary>
internal sealed class OpticalDrive(IAtaLink link, DriveIdentity identity) : Disk("cd")
{
    private const int BlockSize = 2048;
    private const byte TestUnitReady = 0x00;
    private const byte RequestSense = 0x03;
    private const byte ReadCapacity = 0x25;
    private const byte Read10 = 0x28;
    private const int AddressOffset = 2;
    private const int CountOffset = 7;
    private const byte SenseLength = 18;
    private const int SenseKeyOffset = 2;
    private const int SenseKeyMask = 0xF;
    private const int SenseCodeOffset = 12;
    private const byte NotReady = 0x02;
    private const byte UnitAttention = 0x06;
    private const byte BecomingReady = 0x04;
    private const byte MediumChanged = 0x28;
    private const byte NoMedium = 0x3A;
    private const int MaxAttentions = 4;

    private static readonly TimeSpan SpinUpLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan SpinUpPause = TimeSpan.FromMilliseconds(100);

    private long _sectorCount;
    private bool _hasChanged;

    public override string Description => identity.Model;

    public override int SectorSize => BlockSize;

    public override long SectorCount => _sectorCount;

    public override bool IsReadOnly => true;

    public override int MaxTransfer => IAtaLink.MaxTransfer;

    protected override void Refresh()
    {
        Span<byte> capacity = stackalloc byte[2 * sizeof(uint)];
        _sectorCount = 0;
        if (TryRun(AtaCommand.ForPacket([ReadCapacity], usesDma: false), capacity))
        {
            _sectorCount = BinaryPrimitives.ReadUInt32BigEndian(capacity) + 1L;
        }

        _hasChanged = false;
    }

    protected override bool HasMediumChanged()
    {
        bool hasDisc = TryRun(AtaCommand.ForPacket([TestUnitReady], usesDma: false), input: []);
        return _hasChanged || hasDisc != (_sectorCount > 0);
    }

    protected override void Read(long sector, Span<byte> buffer)
    {
        byte[] packet = new byte[AtaCommand.PacketSize];
        packet[0] = Read10;
        BinaryPrimitives.WriteUInt32BigEndian(packet.AsSpan(AddressOffset), (uint)sector);
        BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(CountOffset), (ushort)(buffer.Length / BlockSize));
        if (_hasChanged || !TryRun(AtaCommand.ForPacket(packet, link.HasDma && identity.HasDma), buffer))
        {
            throw new MediumChangedException();
        }
    }

    protected override void Reset() => link.Reset();

    /// <summary>
    /// Returns false if there is no disc, or if a read has met another one. A drive fails one command for each piece of news that
    /// it has, such as a reset. After a change it may also say once that it is empty.
    /// </summary>
    private bool TryRun(AtaCommand command, Span<byte> input)
    {
        long start = Stopwatch.GetTimestamp();
        int attentions = 0;
        bool wasEmpty = false;
        while (true)
        {
            // The time is read first, so that the drive is asked once more after it has run out.
            bool isLate = Stopwatch.GetElapsedTime(start) > SpinUpLimit;
            AtaResult result = link.Execute(command, input);
            if (result.Succeeded)
            {
                return true;
            }

            (int key, byte code) = AskWhy(result);
            _hasChanged |= code == MediumChanged || (code == NoMedium && _sectorCount > 0);
            if ((code == NoMedium && wasEmpty) || (_hasChanged && command.Packet is [Read10, ..]))
            {
                return false;
            }

            if (code == NoMedium)
            {
                wasEmpty = true;
            }
            else if (key == NotReady && code == BecomingReady && !isLate)
            {
                Thread.Sleep(SpinUpPause);
            }
            else if (key != UnitAttention || ++attentions > MaxAttentions)
            {
                throw new IOException($"{DiskFailures.Reported} (sense key {key:X}, code {code:X2})");
            }
        }
    }

    private (int Key, byte Code) AskWhy(AtaResult failure)
    {
        Span<byte> sense = stackalloc byte[SenseLength];
        if (failure.TimedOut || !link.Execute(AtaCommand.ForPacket([RequestSense, 0, 0, 0, SenseLength], usesDma: false), sense).Succeeded)
        {
            failure.ThrowIfFailed();
        }

        return (sense[SenseKeyOffset] & SenseKeyMask, sense[SenseCodeOffset]);
    }
}
