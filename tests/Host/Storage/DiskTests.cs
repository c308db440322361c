using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class DiskTests : IDisposable
{
    private const string Classic = "label: dos\n2048,2048,1\n4096,8192,5\n6144,2048,1\n10240,2048,1\n";
    private const string Guid = "label: gpt\nstart=2048,size=2048,name=Data\nstart=4096,size=4096\n";

    private readonly Judges _judges = new();
    private readonly FileTree _tree = new();
    private readonly DiskManager _disks;

    public DiskTests() => _disks = new DiskManager(_tree, new VolumeOptions());

    private string[] Mounts => [.. _tree.Mounts.All.Select(mount => $"{mount.Source} {mount.Path}")];

    public void Dispose() => _judges.Dispose();

    [Theory]
    [InlineData(Classic, "ata0p1 2048 2048", "ata0p5 6144 2048", "ata0p6 10240 2048")]
    [InlineData(Guid, "ata0p1 2048 2048", "ata0p2 4096 4096")]
    public void Partitions_are_where_sfdisk_put_them(string script, params string[] expected) =>
        Assert.Equal(expected, PartitionTable.Read(Partitioned(script)).Select(partition => $"{partition.Name} {partition.FirstSector} {partition.SectorCount}"));

    [Fact]
    public void A_damaged_GPT_is_read_from_its_backup()
    {
        MemoryDisk disk = Partitioned(Guid);
        disk.Patch((2 * 512) + 32, 1);
        Assert.Equal((2048, "GPT Data"), (PartitionTable.Read(disk)[0].FirstSector, PartitionTable.Read(disk)[0].Description));
        disk.Patch(disk.Length - 512 + 40, 1);
        Assert.Contains("neither copy", _disks.Add(disk)[0].Summary);
    }

    [Theory]
    [InlineData(446 + 15, 0x7F, "does not lie within")]
    [InlineData(446 + 13, 0x18, "overlaps")]
    [InlineData((4096 * 512) + 462 + 9, 0, "loops")]
    public void A_damaged_MBR_mounts_nothing_and_says_why(long offset, byte value, string reason)
    {
        MemoryDisk disk = Partitioned(Classic);
        disk.Patch(offset, value);
        Assert.Contains(reason, Assert.Single(_disks.Add(disk)).Summary);
    }

    [Fact]
    public void Volumes_are_numbered_in_order_and_the_rest_is_left_alone()
    {
        MemoryDisk disk = Partitioned(Classic);
        PartitionTable.Read(disk).Skip(1).ToList().ForEach(partition => FatFormatter.Format(partition));
        var whole = new MemoryDisk(1 << 20, "ata1");
        FatFormatter.Format(whole);
        disk.Log.Clear();
        Assert.Equal(["3 partitions", "no known file system", "FAT12", "FAT12"], _disks.Add(disk).Select(contents => contents.Summary));
        _disks.Add(whole);
        Assert.Equal(["ata0p5 /disk0", "ata0p6 /disk1", "ata1 /disk2"], Mounts);
        Assert.Empty(disk.Log);

        _tree.CreateDirectory(@"1:\made");
        _tree.Mounts.FlushAll();
        Assert.Equal("made", Assert.Single(_tree.List("/disk1")).Name);
        Assert.All(disk.Log.Where(write => write.Bytes is not null), write => Assert.InRange(write.Sector, 10240, 10240 + 2047));
        Assert.Equal("There is no disk 3: nothing is mounted at /disk3", Fails(FileError.NoDevice, () => _tree.List("3:/")));
    }

    [Fact]
    public void A_boot_sector_with_an_entry_for_itself_is_a_volume()
    {
        _disks.Add(_judges.MakeVolume(8192, "--mbr=y"));
        Assert.Equal(["ata0 /disk0"], Mounts);
    }

    [Fact]
    public void A_volume_in_use_is_neither_unmounted_nor_formatted()
    {
        _disks.Add(Formatted(12));
        using (_tree.Open("/disk0/file", FileMode.Create, FileAccess.Write))
        {
            Fails(FileError.Busy, () => _disks.Unmount("/disk0"));
            Fails(FileError.Busy, () => _disks.Format(new FatFormatter(_disks.Find("0:").Device)));
            Fails(FileError.Busy, () => _disks.Mount("ata0"));
        }

        _disks.Unmount("ata0");
        Assert.Empty(Mounts);
        _disks.Mount("ata0", "/data", FileAccess.Read);
        Assert.Equal("file", Assert.Single(_tree.List("/data")).Name);
        Fails(FileError.ReadOnly, () => _tree.Remove("/data/file", FileKind.Regular));
        Assert.Equal("There is no disk 'ata7'; there is ata0", Fails(FileError.NoDevice, () => _disks.Mount("ata7")));
    }

    [Fact]
    public void Formatting_a_whole_disk_replaces_its_partitions()
    {
        MemoryDisk disk = Partitioned(Guid);
        PartitionTable.Read(disk).ForEach(partition => FatFormatter.Format(partition));
        _disks.Add(disk);
        _disks.Format(new FatFormatter(disk));
        Assert.Equal(["ata0 /disk0"], Mounts);
        Assert.Throws<InvalidOperationException>(() => disk.Find("EFI PART"u8));
        _judges.AssertClean(disk);
    }

    [Fact]
    public void A_Joliet_disc_shows_its_long_names_and_its_programs()
    {
        var files = new Snapshot { ["/bin"] = null, ["/bin/hello"] = Noise(200_000), ["/Größe und Länge.text"] = [], ["/many"] = null };
        Enumerable.Range(0, 100).ToList().ForEach(index => files[$"/many/file number {index}"] = Noise(index));
        TestVolume volume = new(_disks.Add(Disc(files, "-J"))[0].Volume);
        files.AssertSameAs(volume.Contents());
        Assert.Equal(["ata0 /bin", "ata0 /cdrom"], Mounts);
        Assert.Equal(("DISC", 200_000), (volume.Volume.Label, _tree.GetStatus("/bin/HELLO").Length));
        Assert.InRange(volume.Status("/bin").Modified, DateTime.UtcNow.AddMinutes(-10), DateTime.UtcNow);
        Fails(FileError.ReadOnly, () => volume.Remove("/bin/hello"));
        _disks.Unmount("/cdrom");
        Assert.Empty(Mounts);
    }

    [Fact]
    public void A_plain_disc_shows_its_names_without_versions()
    {
        _disks.Add(Disc(new Snapshot { ["/readme"] = [1], ["/notes.txt"] = [2] }));
        Assert.Equal(["NOTES.TXT", "README"], _tree.List("/cdrom").Select(item => item.Name));
        Assert.Equal(["ata0 /cdrom"], Mounts);
    }

    private MemoryDisk Partitioned(string script)
    {
        new MemoryDisk(8 << 20).Save(_judges.Image);
        Tool.Run("sfdisk", ["--no-reread", "--no-tell-kernel", _judges.Image], script, mustSucceed: true);
        return MemoryDisk.Load(_judges.Image);
    }

    private MemoryDisk Disc(Snapshot files, params string[] options)
    {
        Tool.Run("xorriso", ["-as", "mkisofs", "-V", "DISC", .. options, "-o", _judges.Image, _judges.Lay(files)]);
        return MemoryDisk.Load(_judges.Image, sectorSize: 2048);
    }
}
