namespace CosmosKernel.Drivers.Disks;

/// <summary>A hard disk, on IDE or AHCI.</summary>
internal sealed class AtaDisk(IAtaLink link, DriveIdentity identity, string namePrefix) : Disk(namePrefix)
{
    private const int LongSectorSize = 4096;

    private readonly bool _usesDma = link.HasDma && identity.HasDma;

    public override string Description => identity.Model;

    public override int SectorSize { get; } = (int)identity.SectorSize;

    public override long SectorCount { get; } = identity.SectorCount;

    /// <summary>How much one command takes depends on the buffer's address, so longer transfers are split here.</summary>
    public override int MaxTransfer => AhciCommandTable.MaxTransferInPlace;

    public static bool Supports(DriveIdentity identity) =>
        identity is { IsPacketDevice: false, HasLogicalAddresses: true, SectorSize: DriveIdentity.UsualSectorSize or LongSectorSize };

    protected override void Flush()
    {
        // Old drives have no such command and refuse it; some emulated ones have it without saying so.
        AtaResult result = link.Execute(new AtaCommand(identity.HasLongFlush ? AtaOperation.FlushCacheLong : AtaOperation.FlushCache));
        if (identity.HasFlush || result.TimedOut)
        {
            result.ThrowIfFailed();
        }
    }

    protected override void Read(long sector, Span<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            AtaCommand command = Transfer(FileAccess.Read, sector, buffer);
            link.Execute(command, input: buffer[..(command.Count * SectorSize)]).ThrowIfFailed();
            buffer = buffer[(command.Count * SectorSize)..];
            sector += command.Count;
        }
    }

    protected override void Write(long sector, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            AtaCommand command = Transfer(FileAccess.Write, sector, bytes);
            link.Execute(command, output: bytes[..(command.Count * SectorSize)]).ThrowIfFailed();
            bytes = bytes[(command.Count * SectorSize)..];
            sector += command.Count;
        }
    }

    protected override void Reset() => link.Reset();

    /// <summary>The command for as much of the data as one can take.</summary>
    private AtaCommand Transfer(FileAccess direction, long sector, ReadOnlySpan<byte> data)
    {
        const long ShortAddressLimit = (1 << 28) - 1;
        const int ShortCountLimit = 256;
        int largest = identity.HasLongAddresses ? link.LargestTransferOf(data) : IAtaLink.MaxTransfer;
        int count = Math.Min(data.Length, largest) / SectorSize;
        bool isLong = sector + count > ShortAddressLimit || count > ShortCountLimit;
        AtaOperation operation = (direction == FileAccess.Read, _usesDma, isLong) switch
        {
            (true, true, true) => AtaOperation.ReadDmaLong,
            (true, true, false) => AtaOperation.ReadDma,
            (true, false, true) => AtaOperation.ReadLong,
            (true, false, false) => AtaOperation.Read,
            (false, true, true) => AtaOperation.WriteDmaLong,
            (false, true, false) => AtaOperation.WriteDma,
            (false, false, true) => AtaOperation.WriteLong,
            (false, false, false) => AtaOperation.Write,
        };
        return new AtaCommand(operation, sector, count) { UsesDma = _usesDma };
    }
}
