using System.Text.Json.Nodes;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>QEMU's <c>pc</c> has IDE, and its <c>q35</c> has AHCI.</summary>
public class DriverTests : DiskTest
{
    [Theory]
    [InlineData("pc", "ata")]
    [InlineData("q35", "sata")]
    public void Files_outlast_a_reboot_and_a_pulled_plug_on_every_kind_of_disk(string chipset, string drive)
    {
        string mbr = NewImage(28, "label: dos\n1M,16M,6\n18M,9M,5\n19M,4M,1\n"), gpt = NewImage(38, "label: gpt\nstart=1M,size=36M,name=Data\n");
        TestVolume[] volumes = [new TestVolume(mbr, 1, 16).Format(16, "FIRST"), new TestVolume(mbr, 19, 4).Format(12, "LOGICAL"), new TestVolume(gpt, 1, 36).Format(32, "GUID"), NewVolume(4, 12)];
        byte[] data = Noise(1_234_567);
        volumes[0].Write("Données du jour.bin", data);
        var spec = new MachineSpec { Chipset = chipset, Disks = [mbr, gpt, volumes[3].Image] };
        using (var machine = Machine.Boot(spec))
        {
            Assert.Matches(
                $@"(?s){drive}0p1 +16.0 MB +MBR type 06 +/disk0 +FIRST +FAT16\n +{drive}0p5 .* /disk1 +LOGICAL +FAT12.*{drive}1p1 .* GPT Data +/disk2 +GUID +FAT32.*\n{drive}2 [^\n]* /disk3 +PLAIN +FAT12",
                machine.Run("disks"));
            Assert.Equal("", machine.Run(@"mkdir '1:\A long name'; cp 0:/*.bin '1:\A long name\copy.bin'; cp -r /disk1/* /disk2; cp /cdrom/boot/kernel.bin /disk2; echo Привет > 3:/note.txt"));
            Assert.DoesNotContain("polled", machine.Run("dmesg"));
            Assert.Matches(chipset == "pc" ? @"(?s)0x1f0-0x1f7 +IDE\n.*IDE bus master" : "AHCI", machine.Run("ports"));

            // Through its data port, IDE would move one sector at a time.
            JsonNode counts = machine.Qemu.Execute("query-blockstats").AsArray().Select(disk => disk["stats"]).MaxBy(stats => (long)stats["wr_bytes"]);
            Assert.InRange((long)counts["wr_bytes"] / (long)counts["wr_operations"], 16 << 10, long.MaxValue);

            machine.Enter("echo last > /disk3/before-reboot; reboot");
            machine.WaitForReset();
        }

        using (var machine = Machine.Boot(spec))
        {
            Assert.Equal($"Привет\nlast\n{Sum(data)}  -", machine.Run("cat /disk3/note.txt /disk3/before-reboot; sha256sum < /disk2/a*/COPY.BIN"));
            Assert.Equal("", machine.Run("mv /disk1/A* /disk3/moved; mv /disk3/note.txt /disk3/NOTE.txt; rm /disk0/*; echo end > /disk0/end"));
        }

        Array.ForEach(volumes, volume => volume.AssertClean());
        Assert.Equal(("end", "NOTE.txt before-reboot moved/ moved/copy.bin"), (volumes[0].List(), volumes[3].List()));
        Assert.Equal(("end\n", Sum(data)), (volumes[0].ReadText("end"), Sum(volumes[3].Read("moved/copy.bin"))));
        string kernel = NewPath();
        Tool.Run("xorriso", "-osirrox", "on", "-indev", Images.Shipped, "-extract", "/boot/kernel.bin", kernel);
        Assert.Equal(Sum(File.ReadAllBytes(kernel)), Sum(volumes[2].Read("kernel.bin")));
    }

    [Theory]
    [InlineData("pc")]
    [InlineData("q35")]
    public void A_failing_sector_gives_an_error_and_harms_no_other_file(string chipset)
    {
        TestVolume volume = NewVolume(16, 16);
        byte[] good = Noise(200_000), unreadable = Noise(100_000), unwritable = Noise(300_000);
        volume.Write("good", good);
        volume.Write("unreadable", unreadable);
        volume.Write("last", unwritable);
        long badToRead = volume.FindSector(unreadable) + 100, badToWrite = volume.FindSector(unwritable) + 700;
        string rules = NewPath();
        File.WriteAllText(rules, ErrorRule("read", badToRead) + ErrorRule("write", badToWrite));
        using (var machine = Machine.Boot(new() { Chipset = chipset, Extra = ["-drive", $"file=blkdebug:{rules}:{volume.Image},format=raw,if=ide,index=0,rerror=report,werror=report"] }))
        {
            Assert.Matches(@"^cp: /disk0/unreadable: cannot read sector \d+ of s?ata0: the drive reports an error", machine.Run("cp /disk0/unreadable /tmp; ls /tmp"));
            Assert.Equal($"{Sum(good)}  /disk0/good", machine.Run("ls /tmp; sha256sum /disk0/good"));
            Assert.Matches(@"annot write sector \d+ of s?ata0", machine.Run("cp /disk0/last /disk0/good"));
            Assert.Contains("read-only until it is mounted again", machine.Run("touch /disk0/new"));
            Assert.EndsWith($"{Sum(good)}  /disk0/good", machine.Run("sha256sum /disk0/good"));
            Assert.Matches("^s?ata0 is mounted at /disk0 .FAT16.$", machine.Run($"umount /disk0; mount {(chipset == "pc" ? "ata0" : "sata0")}; echo fine > /disk0/new"));
        }

        volume.AssertClean();
        Assert.Equal(("good last new unreadable", "fine\n", Sum(good)), (volume.List(), volume.ReadText("new"), Sum(volume.Read("good"))));
    }

    [Theory]
    [InlineData("pc")]
    [InlineData("q35")]
    public void The_checks_of_system_io_pass_on_a_real_disk(string chipset)
    {
        TestVolume volume = NewVolume(34, 32);
        using (var machine = Machine.Boot(new() { Image = Images.TestKernel, Chipset = chipset, Disks = [volume.Image] }))
        {
            foreach (string check in (string[])["FileChecks.Streams", "FileChecks.ManyThreads", "FileChecks.DrivePaths", "StreamingChecks.BuffersAtAnyAddress", "StreamingChecks.LargeFile"])
            {
                Assert.EndsWith("passed", machine.Run($"check Storage.{check}"));
            }
        }

        volume.AssertClean();
    }
}
