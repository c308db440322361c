using System.IO.Compression;
using System.Text;

namespace CosmosKernel.Builder.Launch;

/// <summary>Writes the compressed disks that an appliance carries: VMware's Virtual Disk Format 5.0, "Stream-Optimized Compressed Sparse Extents".</summary>
internal static class StreamVmdk
{
    private const int SectorSize = DataDisk.SectorSize;
    private const int GrainSectors = 128;
    private const int GrainsPerTable = 512;
    private const int DescriptorSectors = 2;
    private const long DirectoryIsAtEnd = -1;

    private enum Marker
    {
        End,
        GrainTable,
        GrainDirectory,
        Footer,
    }

    /// <summary>Converts a raw disk, whose length is a multiple of 64 KB.</summary>
    public static byte[] Convert(Stream disk, string name)
    {
        long sectors = disk.Length / SectorSize;
        var output = new MemoryStream();
        using var writer = new BinaryWriter(output);
        WriteHeader(writer, sectors, DirectoryIsAtEnd);
        writer.Write(Encoding.UTF8.GetBytes(VmdkDescriptor.Text("streamOptimized", sectors, $"SPARSE \"{name}\"")));
        Pad(writer, GrainSectors * SectorSize);

        disk.Position = 0;
        byte[] grain = new byte[GrainSectors * SectorSize];
        List<uint> directory = [];
        while (disk.Position < disk.Length)
        {
            uint[] table = new uint[GrainsPerTable];
            for (int i = 0; i < table.Length && disk.Position < disk.Length; i++)
            {
                long sector = disk.Position / SectorSize;
                disk.ReadExactly(grain);
                table[i] = grain.AsSpan().ContainsAnyExcept((byte)0) ? WriteGrain(writer, sector, grain) : 0;
            }

            directory.Add(WriteTable(writer, Marker.GrainTable, table));
        }

        uint directorySector = WriteTable(writer, Marker.GrainDirectory, [.. directory]);
        WriteMarker(writer, Marker.Footer, sectors: 1);
        WriteHeader(writer, sectors, directorySector);
        WriteMarker(writer, Marker.End, sectors: 0);
        return output.ToArray();
    }

    private static void WriteHeader(BinaryWriter writer, long sectors, long directorySector)
    {
        const int Version = 3, NewlineTest = 1, Compressed = 1 << 16, HasMarkers = 1 << 17;
        const ushort Deflate = 1;
        writer.Write("KDMV"u8);
        writer.Write(Version);
        writer.Write(NewlineTest | Compressed | HasMarkers);
        writer.Write(sectors);
        writer.Write((long)GrainSectors);
        writer.Write(1L); // the descriptor follows the header
        writer.Write((long)DescriptorSectors);
        writer.Write(GrainsPerTable);
        writer.Write(0L); // no second directory
        writer.Write(directorySector);
        writer.Write((long)GrainSectors); // where the grains start
        writer.Write(false); // not left open
        writer.Write("\n \r\n"u8);
        writer.Write(Deflate);
        Pad(writer);
    }

    private static uint WriteGrain(BinaryWriter writer, long sector, byte[] grain)
    {
        var compressed = new MemoryStream();
        using (var compressor = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            compressor.Write(grain);
        }

        uint place = CurrentSector(writer);
        writer.Write(sector);
        writer.Write((int)compressed.Length);
        writer.Write(compressed.ToArray());
        Pad(writer);
        return place;
    }

    private static uint WriteTable(BinaryWriter writer, Marker kind, uint[] entries)
    {
        WriteMarker(writer, kind, ((entries.Length * sizeof(uint)) + SectorSize - 1) / SectorSize);
        uint place = CurrentSector(writer);
        Array.ForEach(entries, writer.Write);
        Pad(writer);
        return place;
    }

    private static void WriteMarker(BinaryWriter writer, Marker kind, long sectors)
    {
        writer.Write(sectors);
        writer.Write(0); // no compressed bytes, unlike a grain
        writer.Write((int)kind);
        Pad(writer);
    }

    private static uint CurrentSector(BinaryWriter writer) => (uint)(writer.BaseStream.Position / SectorSize);

    private static void Pad(BinaryWriter writer, int boundary = SectorSize) => writer.Write(new byte[-writer.BaseStream.Position & (boundary - 1)]);
}
