using CosmosKernel.Compatibility.Files;
using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed class DriveTests
{
    private const int Megabyte = 2048;

    private readonly FirstSector _disk = new();

    private IEnumerable<(long, long)> Partitions => PartitionTable.Read(_disk).Select(partition => (partition.FirstSector, partition.SectorCount));

    [Theory]
    [InlineData("/disk0", @"0:\")]
    [InlineData("/disk12/a/b/", @"12:\a\b\")]
    [InlineData("/diskette/a", "/diskette/a")]
    [InlineData("/tmp/a", "/tmp/a")]
    public void Full_paths_are_written_with_drives(string path, string expected) => Assert.Equal(expected, DrivePaths.ToDrive(path));

    [Theory]
    [InlineData(@"0:\", "a", @"0:\a")]
    [InlineData(@"0:\a", "b", @"0:\a\b")]
    [InlineData(@"0:\a", @"1:\b", @"1:\b")]
    [InlineData(@"0:\a", "2024", @"0:\a\2024")]
    [InlineData(@"0:\a", "", @"0:\a")]
    [InlineData("", "b", "b")]
    public void Paths_are_joined_with_backslashes(string first, string second, string expected) => Assert.Equal(expected, DrivePaths.Combine(first, second));

    [Fact]
    public void Partitions_fill_the_first_gap_and_the_last_is_cut_to_fit()
    {
        var table = new BootRecordEditor(_disk);
        Array.ForEach([3, 3, 4], table.Add);
        table.Remove(63);
        table.Add(2);
        Assert.Equal([(63, 2 * Megabyte), (63 + (3 * Megabyte), 3 * Megabyte), (63 + (6 * Megabyte), (4 * Megabyte) - 63)], Partitions);
        Assert.Contains("no room", Assert.Throws<IOException>(() => table.Add(2)).Message);
        table.Add(1);
        Assert.Contains("4 partitions", Assert.Throws<IOException>(() => table.Add(1)).Message);
        table.Clear();
        Assert.Empty(Partitions);
    }

    [Fact]
    public void A_GUID_table_is_left_alone()
    {
        (_disk.Bytes[450], _disk.Bytes[510], _disk.Bytes[511]) = (0xEE, 0x55, 0xAA);
        Assert.Throws<NotSupportedException>(() => new BootRecordEditor(_disk).Add(1));
    }

    private sealed class FirstSector : BlockDevice
    {
        public byte[] Bytes { get; } = new byte[SmallestSector];

        public override string Name => "disk";

        public override long SectorCount => 10 * Megabyte;

        public override void Flush()
        {
        }

        protected override void ReadSectors(long sector, Span<byte> buffer) => Bytes.CopyTo(buffer);

        protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes) => bytes.CopyTo(Bytes);
    }
}
