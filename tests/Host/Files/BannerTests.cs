using System.Text.RegularExpressions;
using CosmosKernel.Shell.Display;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Host.Files;

public sealed partial class BannerTests : CommandTest
{
    private const string TwoPartitions = "printf '2048,4096\\n6144,\\n' | sfdisk -q image";

    [Theory]
    [InlineData("true", "ata0 (16.0 MB) is blank. To keep files on it, type format ata0.")]
    [InlineData(TwoPartitions, "ata0p2 (13.0 MB) is blank. To keep files on it, type format ata0p2.")]
    public void A_blank_disk_is_offered_for_formatting(string preparation, string advice) =>
        Assert.Contains(advice, HintsAfter(preparation));

    [Theory]
    [InlineData("mke2fs -q -t ext4 image", "ata0 (16.0 MB) holds ext4, which this system cannot read.")]
    [InlineData("mke2fs -q -t ext3 image", "holds ext3,")]
    [InlineData("mke2fs -q -t ext2 image", "holds ext2,")]
    [InlineData("mkswap image", "holds Linux swap,")]
    [InlineData("printf '...NTFS    ' | dd of=image conv=notrunc", "holds NTFS,")]
    [InlineData("printf '...EXFAT   ' | dd of=image conv=notrunc", "the volume is damaged: both copies of its exFAT boot sector")]
    [InlineData(TwoPartitions + " && mke2fs -q -t ext4 -E offset=3145728 image 12M", "ata0p2 (13.0 MB) holds ext4,")]
    [InlineData("mkfs.minix image", "ata0 (16.0 MB) is not mounted, and may hold data: no known file system.")]
    [InlineData("mkfs.fat image && truncate -s 8M image", "may hold data: the volume is damaged: it claims")]
    [InlineData("echo 'label: gpt' | sfdisk -q image && dd if=/dev/zero of=image bs=1M count=1 conv=notrunc", "may hold data")]
    public void A_disk_with_anything_on_it_is_named_and_never_offered(string preparation, string advice)
    {
        string hints = HintsAfter(preparation);
        Assert.Contains(advice, hints);
        Assert.Contains("attach another disk", hints);
        Assert.DoesNotContain("format", hints);
    }

    [Fact]
    public void Without_a_drive_there_is_no_disk() => Assert.Contains("There is no disk", Banner.Hints(hasVolume: false, []));

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Colour();

    private string HintsAfter(string preparation)
    {
        Tool.Run("sh", "-c", $"PATH=$PATH:/usr/sbin; cd '{Shell.Folder}' && truncate -s 16M image && {preparation}");
        var disks = new DiskManager(new FileTree(), new VolumeOptions());
        using FileStream image = File.Open(Shell.PathOf("image"), FileMode.Open);
        disks.Add(new StreamDevice(image, "ata0"));
        image.Position = 1;
        string hints = Banner.Hints(hasVolume: false, disks.FirstSeen);
        Assert.True(image.Position == 1, "The banner must not read the disk.");
        return Colour().Replace(hints, "");
    }
}
