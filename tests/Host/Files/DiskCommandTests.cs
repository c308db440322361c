using CosmosKernel.Shell.Commands.Disks;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Files;

public class DiskCommandTests : CommandTest
{
    private readonly byte[] _image = new byte[2 << 20];
    private readonly byte[] _second = new byte[1 << 20];
    private readonly FileTree _tree;

    public DiskCommandTests()
        : this(new FileTree())
    {
    }

    private DiskCommandTests(FileTree tree)
        : this(tree, new DiskManager(tree, new VolumeOptions()))
    {
    }

    private DiskCommandTests(FileTree tree, DiskManager disks)
        : base(
            new FreeSpaceCommand { Disks = disks },
            new ListDisksCommand { Disks = disks },
            new MountCommand { Disks = disks },
            new UnmountCommand { Disks = disks },
            new FormatCommand { Disks = disks },
            new AttributeCommand { Tree = tree },
            new CheckDiskCommand { Disks = disks })
    {
        _tree = tree;
        var disk = new StreamDevice(new MemoryStream(_image), "ata0");
        FatFormatter.Format(disk, "OLD");
        disks.Add(disk);
        disks.Add(new StreamDevice(new MemoryStream(_second), "ata1"));
    }

    [Fact]
    public void The_tables_say_what_is_where()
    {
        Expect("disks", "Device    Size  Kind  Mounted  Label  Contents\n"
            + "ata0    2.0 MB        /disk0   OLD    FAT12\nata1    1.0 MB                        no known file system");
        Assert.Matches(@"\n/disk0 +ata0 +FAT12 +(\d{7}) +0 +\1 +0% +·{16}$", Shell.Run("df -b"));
        Expect("umount 0:; mount -r ata0 /data; mount", "ata0 is mounted at /data (FAT12, read-only)\n"
            + "Volume  Device  Format  Access     Label\n/data   ata0    FAT12   read-only  OLD");
        Expect("mount ata1", "mount: ata1 cannot be mounted: no known file system", status: 1);
        Expect("umount ata7", "umount: There is no disk 'ata7'; there are ata0, ata1", status: 1);
    }

    [Theory]
    [InlineData("format ata0", "\r", "nothing was changed")]
    [InlineData("format ata0", "no\r", "nothing was changed")]
    [InlineData("format ata0", "\x04", "nothing was changed")]
    [InlineData("echo y | format /disk0", "n\r", "nothing was changed")]
    [InlineData("format --yes -t fat32 ata0", "", "ata0 is too small for FAT32")]
    [InlineData("format --yes -t ntfs ata0", "", "the type is fat12, fat16, fat32 or exfat")]
    [InlineData("format --yes -p apm ata0", "", "the table is mbr or gpt")]
    [InlineData("format --yes -p gpt ata0", "", "ata0 is too small for a partition table")]
    [InlineData("format --yes -l 'a?b' ata0", "", "A label has up to 11")]
    public void Format_writes_nothing_without_a_yes_and_a_valid_plan(string line, string answer, string message)
    {
        byte[] before = [.. _image];
        Shell.Type(answer);
        Assert.Contains($"format: {message}", Shell.Run(line));
        Assert.True(_image.AsSpan().SequenceEqual(before) && Shell.Status != 0);
    }

    [Fact]
    public void Format_waits_for_open_files_and_then_empties_the_volume()
    {
        using (_tree.Open("/disk0/file", FileMode.Create, FileAccess.Write))
        {
            Expect("format --yes ata0", "format: The volume is in use: 1 of its files is open", status: 1);
        }

        Shell.Type("y\r");
        Expect("format -l new 0:", "Erase everything on ata0 (2.0 MB, FAT12, mounted at /disk0)? [y/N] y\n"
            + "ata0 is mounted at /disk0 (FAT12)");
        Assert.Empty(_tree.List("/disk0"));
        Assert.Equal("NEW", _tree.GetVolume("/disk0").Label);
    }

    [Fact]
    public void Fsck_asks_before_it_frees_lost_clusters_and_waits_for_open_files()
    {
        Expect("chkdsk 0:", "ata0 is sound: 0 files, 0 directories, 2.0 MB free");
        Expect("fsck ata1", "fsck: ata1 cannot be checked as FAT: no known file system", status: 1);
        using (FileHandle file = _tree.Open("/disk0/LOST", FileMode.Create, FileAccess.Write))
        {
            file.Write(0, new byte[1 << 20]);
        }

        Shell.Run("umount ata0");
        _image[_image.AsSpan().IndexOf("LOST    "u8)] = DirectorySlot.FreeMark;
        byte[] before = [.. _image];
        Assert.EndsWith("ata0 has faults; nothing was changed", Shell.Run("fsck -n ata0"));
        Assert.EndsWith("read-only. To repair it, unmount it with 'umount', and run fsck again", Shell.Run("mount -r ata0; fsck -y 0:"));
        Shell.Type("n\r");
        Assert.EndsWith("Free the lost 1.0 MB? [y/N] n\nfsck: nothing was changed", Shell.Run("umount 0:; mount ata0; fsck ata0"));
        Assert.True(_image.AsSpan().SequenceEqual(before) && Shell.Status == 1);

        using (_tree.Open("/disk0/open", FileMode.Create, FileAccess.Write))
        {
            Assert.Equal(["1.0 MB of /disk0 belong to no file. 'fsck ata0' gives the space back."], DiskAdvice.TakeNotices(_tree.Mounts));
            Assert.Contains("1 of its files is open. To repair it, end the jobs", Shell.Run("fsck -y ata0"));
        }

        Shell.Type("y\r");
        Assert.EndsWith("ata0 is repaired: 1 file, 0 directories, 2.0 MB free", Shell.Run("fsck /disk0"));
        Assert.Equal(0, Shell.Status);
    }

    [Fact]
    public void Format_names_all_that_it_would_erase()
    {
        "NTFS    "u8.CopyTo(_second.AsSpan(3));
        Shell.Type("n\rn\r");
        Assert.StartsWith("Erase everything on ata1 (1.0 MB, NTFS, whose files this system cannot show)?", Shell.Run("format ata1"));
        Expect("format --yes -p mbr -t exfat -l Größe ata0; umount ata0p1", "ata0p1 is mounted at /disk0 (exFAT)");
        Assert.Contains("(2.0 MB, 1 partition: ata0p1 has exFAT named Größe)?", Shell.Run("format ata0"));
        Assert.StartsWith("ata0p1 is sound: 0 files", Shell.Run("fsck -p /dev/ata0p1"));

        "NTFS    "u8.CopyTo(_image.AsSpan((1 << 20) + 3));
        Shell.Type("n\r");
        Assert.Contains("1 partition: ata0p1 has NTFS, whose", Shell.Run("format ata0"));
    }

    [Fact]
    public void The_options_of_Linux_work()
    {
        Expect("mount -o remount,ro,codepage=866 /disk0", "ata0 is mounted at /disk0 (FAT12, read-only)");
        Expect("umount -av; mount -t exfat ata0", "/disk0 is unmounted\nmount: ata0 holds FAT12, not exfat", status: 1);
        Assert.StartsWith("mount: Code page 932 is not supported; there are 437,", Shell.Run("mount -o codepage=932 ata0"));
        Expect("mount -a -t vfat", "ata0 is mounted at /disk0 (FAT12)");
        Assert.Matches(@"^Filesystem +1024-blocks +Used .* Mounted on\nata0 +(2\d{3}) +0 +\1 +0% +/disk0$", Shell.Run("df -P"));
        Assert.Matches(@"\n/disk0 +ata0 +FAT12 +2 +0 +2 .*\ntotal +- +- +2 +0 +2 ", Shell.Run("df -mT --total -x exfat"));
    }

    [Fact]
    public void Attrib_shows_and_changes_the_four_attributes()
    {
        _tree.CreateDirectory("/disk0/d");
        _tree.Open("/disk0/d/file", FileMode.Create, FileAccess.Write).Dispose();
        Expect("attrib +S +hr -a /disk0/d/file; umount 0:; mount ata0 > /dev/null; attrib /disk0/d/file", "-SHR  /disk0/d/file");
        Expect("attrib -R -h +a /s /disk0; attrib --recursive /disk0/d", "A---  /disk0/d\nAS--  /disk0/d/file");
        Assert.StartsWith("attrib: +x is no attribute", Shell.Run("attrib +x /disk0/d"));
        Assert.StartsWith("attrib: PATH is missing", Shell.Run("attrib +r"));
        Expect("attrib +r /disk0/missing", "attrib: /disk0/missing: no such file or directory", status: 1);
    }

    [Fact]
    public void Sync_reports_a_failed_write()
    {
        Shell.Flushing = () => throw new IOException("/disk0: Cannot flush");
        Expect("sync", "sync: /disk0: Cannot flush", status: 1);
    }

    [Fact]
    public void Keymap_selects_and_marks_a_layout()
    {
        Expect("keymap DE; keymap | grep '^\\*'", "*  de      German (QWERTZ)");
        Expect("keymap xx", "keymap: there is no layout 'xx'; there are us, uk, de, fr, es, dvorak", status: 1);
    }
}
