using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.ExFat;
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
        Assert.Equal(expected, PartitionTable.Read(Partitioned(script))
            .Select(part => $"{part.Name} {part.FirstSector} {part.SectorCount}"));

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
        TestVolume volume = new(_disks.Add(Disc(files, "-J", "--norock"))[0].Volume);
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
        _disks.Add(Disc(new Snapshot { ["/readme"] = [1], ["/notes.txt"] = [2] }, "--norock"));
        Assert.Equal(["NOTES.TXT", "README"], _tree.List("/cdrom").Select(item => item.Name));
        Assert.Equal(["ata0 /cdrom"], Mounts);
    }

    [Theory]
    [InlineData(false, "start= *2048, size= *14336, type=7$")]
    [InlineData(true, "start= *2048, size= *12288, type=EBD0A0A2-B9E5-4433-87C0-68B6B72699C7")]
    public void Format_makes_a_table_that_sfdisk_reads(bool usesGuids, string entry)
    {
        MemoryDisk disk = Partitioned(usesGuids ? Classic : Guid);
        _disks.Add(disk);
        _disks.Format(new PartitioningFormatter(disk, usesGuids, partition => new ExFatFormatter(partition)));
        Assert.Equal(["ata0p1 /disk0"], Mounts);
        disk.Save(_judges.Image);
        Assert.Matches($@"\Alabel: (?s:.*)\n\n\S+ : {entry}[^\n]*\n\z", Tool.Run("sfdisk", "--dump", _judges.Image));
        Assert.Contains("No errors detected", Tool.Run("sfdisk", "--verify", _judges.Image));
    }

    [Theory]
    [InlineData("label: dos\n2048,,c\n")]
    [InlineData("label: dos\n63,,6\n")]
    [InlineData("label: gpt\n2048,,U\n")]
    public void A_table_written_over_a_CD_image_counts(string script)
    {
        MemoryDisk disk = Stick(script, replacesTable: true);
        byte[] descriptors = disk.Read(64, 4096);
        FatFormatter.Format(PartitionTable.Read(disk)[0], kind: FatKind.Fat12);
        disk.Write(64, descriptors.AsSpan(0, 512));
        _disks.Add(disk);
        Assert.Equal(["ata0p1 /disk0"], Mounts);
    }

    [Fact]
    public void A_CD_image_for_sticks_is_a_CD_and_a_partition_added_behind_it_shows_too()
    {
        MemoryDisk disk = Stick("8192,,1\n", replacesTable: false);
        Assert.Equal("ISO 9660", DeviceContents.Examine(disk, new VolumeOptions()).Summary);
        FatFormatter.Format(PartitionTable.ReadUnchecked(disk)[^1]);
        _disks.Add(disk);
        Assert.Equal(["ata0p1 /cdrom", "ata0p2 /disk0"], Mounts);
        Assert.Equal(2 << 20, _tree.GetStatus("/cdrom/large").Length);
    }

    [Fact]
    public void A_CD_image_whose_one_partition_is_its_boot_image_is_a_CD()
    {
        MemoryDisk firmware = Formatted(12);
        var files = new Snapshot { ["/efi.img"] = firmware.Read(0, (int)firmware.Length) };
        MemoryDisk disc = Disc(files, "-e", "efi.img", "-no-emul-boot");
        long start = disc.Find("MSWIN4.1"u8) / 512;
        Tool.Run("sfdisk", ["--no-reread", "--no-tell-kernel", "--wipe=never", _judges.Image], $"{start},2880,ef\n", mustSucceed: true);
        _disks.Add(MemoryDisk.Load(_judges.Image));
        Assert.Equal(["ata0 /cdrom"], Mounts);
    }

    private MemoryDisk Stick(string script, bool replacesTable)
    {
        Disc(new Snapshot { ["/large"] = new byte[2 << 20] }, "--protective-msdos-label");
        Tool.Run("truncate", "-s", "8M", _judges.Image);
        string[] append = replacesTable ? [] : ["--append"];
        Tool.Run("sfdisk", ["--no-reread", "--no-tell-kernel", "--wipe=never", .. append, _judges.Image], script, mustSucceed: true);
        return MemoryDisk.Load(_judges.Image);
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
