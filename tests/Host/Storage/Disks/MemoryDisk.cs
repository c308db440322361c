using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>A sparse disk that records its writes, and fails on request.</summary>
internal sealed class MemoryDisk(long length, string name = "ata0", int sectorSize = 512) : BlockDevice
{
    private Dictionary<long, byte[]> _sectors = [];

    public override string Name => name;

    public override int SectorSize => sectorSize;

    public override long SectorCount => length / sectorSize;

    /// <summary>Every sector written. A flush is an entry without bytes.</summary>
    public List<(long Sector, byte[] Bytes)> Log { get; } = [];

    public long SectorsRead { get; private set; }

    public int Transfers { get; private set; }

    public Func<long, bool> FailsRead { get; set; } = _ => false;

    public Func<long, bool> FailsWrite { get; set; } = _ => false;

    public static MemoryDisk Load(string path, int sectorSize = 512)
    {
        using FileStream file = File.OpenRead(path);
        var disk = new MemoryDisk(file.Length, sectorSize: sectorSize);
        byte[] sector = new byte[sectorSize];
        for (long number = 0; file.Read(sector) > 0; number++)
        {
            if (sector.AsSpan().ContainsAnyExcept((byte)0))
            {
                disk.Put(number, [.. sector]);
            }
        }

        return disk;
    }

    public void Save(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Create, FileAccess.Write);
        RandomAccess.SetLength(file, length);
        foreach ((long number, byte[] bytes) in _sectors)
        {
            RandomAccess.Write(file, bytes, number * sectorSize);
        }
    }

    public MemoryDisk Clone() => new(length, name, sectorSize) { _sectors = new(_sectors) };

    public void Put(long sector, byte[] bytes)
    {
        if (bytes.AsSpan().ContainsAnyExcept((byte)0))
        {
            _sectors[sector] = bytes;
        }
        else
        {
            _sectors.Remove(sector);
        }
    }

    public void Patch(long offset, params ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            byte[] sector = Read(offset / sectorSize, sectorSize);
            sector[offset % sectorSize] = value;
            Put(offset++ / sectorSize, sector);
        }
    }

    public long Find(ReadOnlySpan<byte> pattern)
    {
        foreach (long sector in UsedSectors())
        {
            if (_sectors[sector].AsSpan().IndexOf(pattern) is >= 0 and int index)
            {
                return (sector * sectorSize) + index;
            }
        }

        throw new InvalidOperationException("The disk does not hold the pattern.");
    }

    public long[] UsedSectors() => [.. _sectors.Keys.Order()];

    public override void Flush() => Log.Add((0, null));

    protected override void ReadSectors(long sector, Span<byte> buffer)
    {
        Transfers++;
        buffer.Clear();
        for (; !buffer.IsEmpty; buffer = buffer[sectorSize..], sector++, SectorsRead++)
        {
            Fail(FailsRead(sector), sector);
            _sectors.GetValueOrDefault(sector).AsSpan().CopyTo(buffer);
        }
    }

    protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes)
    {
        Transfers++;
        for (; !bytes.IsEmpty; bytes = bytes[sectorSize..], sector++)
        {
            Fail(FailsWrite(sector), sector);
            Log.Add((sector, bytes[..sectorSize].ToArray()));
            Put(sector, Log[^1].Bytes);
        }
    }

    private static void Fail(bool fails, long sector)
    {
        if (fails)
        {
            throw new FileSystemException(FileError.InputOutput, $"Sector {sector} is bad");
        }
    }
}
