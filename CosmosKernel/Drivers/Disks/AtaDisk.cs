using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A hard disk, on IDE or AHCI.</summary>
internal sealed class AtaDisk(IAtaLink link, DriveIdentity identity, string name) : BlockDevice
{
    private readonly bool _usesDma = link.HasDma && identity.HasDma;

    public override string Name => name;

    public override string Description => identity.Model;

    public override int SectorSize { get; } = (int)identity.SectorSize;

    public override long SectorCount { get; } = identity.SectorCount;

    public static bool Supports(DriveIdentity identity) =>
        !identity.IsPacketDevice && identity is { HasLogicalAddresses: true, SectorSize: SmallestSector or LargestSector };

    public override void Flush()
    {
        // Old drives have no such command and refuse it; some emulated ones have it without saying so.
        AtaResult result = link.Execute(new AtaCommand(identity.HasLongFlush ? AtaOperation.FlushCacheLong : AtaOperation.FlushCache));
        if (!result.Succeeded && (identity.HasFlush || result.TimedOut))
        {
            throw new FileSystemException(FileError.InputOutput, $"Cannot flush {Name}: {result}");
        }
    }

    protected override void ReadSectors(long sector, Span<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            AtaCommand command = Transfer(FileAccess.Read, sector, buffer);
            Check(link.Execute(command, input: buffer[..(command.Count * SectorSize)]), "read", command);
            buffer = buffer[(command.Count * SectorSize)..];
            sector += command.Count;
        }
    }

    protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            AtaCommand command = Transfer(FileAccess.Write, sector, bytes);
            Check(link.Execute(command, output: bytes[..(command.Count * SectorSize)]), "write", command);
            bytes = bytes[(command.Count * SectorSize)..];
            sector += command.Count;
        }
    }

    /// <summary>The command for as much of the data as one can take.</summary>
    private AtaCommand Transfer(FileAccess direction, long sector, ReadOnlySpan<byte> data)
    {
        const long ShortAddressLimit = (1 << 28) - 1;
        const int ShortCountLimit = 256;
        int count = Math.Min(data.Length, identity.HasLongAddresses ? link.LargestTransferOf(data) : IAtaLink.MaxTransfer) / SectorSize;
        AtaOperation operation = (direction == FileAccess.Read, _usesDma, IsLong: sector + count > ShortAddressLimit || count > ShortCountLimit) switch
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

    private void Check(AtaResult result, string verb, AtaCommand command)
    {
        if (!result.Succeeded)
        {
            throw new FileSystemException(FileError.InputOutput, $"Cannot {verb} sector {command.Sector} of {Name}: {result}");
        }
    }
}
