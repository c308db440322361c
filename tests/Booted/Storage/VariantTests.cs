using System.Text.RegularExpressions;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>The ways in which NVMe and virtio devices differ from QEMU's defaults.</summary>
public class VariantTests : DiskTest
{
    private const string LongSectors = "logical_block_size=4096,physical_block_size=4096";

    [Theory]
    [InlineData("virtio-blk-pci,disable-modern=on", "virtio-blk", "MSI-X")]
    [InlineData("virtio-blk-pci,disable-modern=on,vectors=0", "virtio-blk", "level")]
    [InlineData("virtio-blk-pci,disable-legacy=on,vectors=0,queue-size=8," + LongSectors, "virtio-blk", "level")]
    [InlineData("nvme,serial=1,mdts=1," + LongSectors, "nvme", "MSI-X")]
    public void A_file_is_copied_by_interrupts_that_can_be_routed(string device, string driver, string trigger)
    {
        string image = NewImage(32);
        using (var machine = Machine.Boot(new() { Extra = [.. Drive("data", image), "-device", $"{device},drive=data"] }))
        {
            machine.Run($"format --yes {Controller.Of(driver).DiskPrefix}0");
            Assert.EndsWith("now interrupts CPU 1", machine.Run($"irq {driver} 1"));
            Assert.Equal("", machine.Run("cp /cdrom/boot/kernel.bin /disk0 2>&1 | cat"));
            string sum = machine.Run("sha256sum < /cdrom/boot/kernel.bin");
            Assert.EndsWith(sum, machine.Run($"umount /disk0; mount {Controller.Of(driver).DiskPrefix}0; sha256sum < /disk0/kernel.bin"));
            Assert.Matches(new Regex($@" {driver} +{trigger}\D+1 +\d+ +[1-9]\d*\n"), machine.Run("irq"));
            Assert.DoesNotContain("polled", machine.Run("dmesg"));
        }

        Tool.Run("fsck.fat", "-n", image);
    }

    [Fact]
    public void Each_namespace_is_a_disk_and_a_protected_disk_is_read_only()
    {
        using var machine = Machine.Boot(new()
        {
            Chipset = "q35",
            Extra =
            [
                "-device", "pcie-root-port,id=root,chassis=1", "-device", "nvme,id=controller,serial=1,bus=root",
                .. Drive("first", NewVolume(4, 12).Image), "-device", "nvme-ns,drive=first,nsid=2",
                .. Drive("marked", NewImage(4)), "-device", "nvme-ns,drive=marked,nsid=3,ms=8",
                .. Drive("second", NewVolume(16, 16).Image), "-device", "nvme-ns,drive=second,nsid=200",
                .. Drive("locked", NewVolume(4, 12).Image, ",readonly=on"), "-device", "virtio-blk-pci,drive=locked",
            ],
        });
        Assert.Matches(@"(?s)\nnvme0 [^\n]*/disk0 .*\nnvme1 [^\n]*/disk1 [^\n]*FAT16.*\nvirtio0 [^\n]*/disk2 ", machine.Run("disks"));
        Assert.Contains("namespace 3 is left out", machine.Run("dmesg"));
        Assert.Equal("", machine.Run("touch /disk0/a /disk1/b"));
        Assert.Contains("read-only", machine.Run("touch /disk2/c"));
    }

    private static string[] Drive(string id, string image, string options = "") =>
        ["-drive", $"if=none,id={id},format=raw,file={image}{options}"];
}
