using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>What each disk driver must do.</summary>
public class DriverTests : DiskTest
{
    public static TheoryData<string> Drivers => Controller.Drivers;

    [Theory]
    [MemberData(nameof(Drivers))]
    public void Files_outlast_a_reboot_and_a_pulled_plug_on_every_kind_of_disk(string driver)
    {
        string drive = Controller.Of(driver).DiskPrefix;
        string mbr = NewImage(28, "label: dos\n1M,16M,6\n18M,9M,5\n19M,4M,1\n");
        string gpt = NewImage(38, "label: gpt\nstart=1M,size=36M,name=Data\n");
        TestVolume[] volumes =
        [
            new TestVolume(mbr, 1, 16).Format(16, "FIRST"),
            new TestVolume(mbr, 19, 4).Format(12, "LOGICAL"),
            new TestVolume(gpt, 1, 36).Format(32, "GUID"),
            NewVolume(4, 12),
        ];
        byte[] data = Noise(1_234_567);
        volumes[0].Write("Données du jour.bin", data);
        MachineSpec spec = Controller.Of(driver).With(mbr, gpt, volumes[3].Image);
        using (var machine = Machine.Boot(spec))
        {
            Assert.Matches(
                $@"(?s){drive}0p1 +16.0 MB +MBR type 06 +/disk0 +FIRST +FAT16\n +{drive}0p5 .* /disk1 +LOGICAL +FAT12"
                + $@".*{drive}1p1 .* GPT Data +/disk2 +GUID +FAT32.*\n{drive}2 [^\n]* /disk3 +PLAIN +FAT12",
                machine.Run("disks"));
            Assert.Equal("", machine.Run(@"mkdir '1:\A long name'; cp 0:/*.bin '1:\A long name\copy.bin' 2>&1 | cat"));
            Assert.Equal("", machine.Run("cp -r /disk1/* /cdrom/boot/kernel.bin /disk2 2>&1 | cat; echo Привет > 3:/note.txt"));
            Assert.DoesNotContain("polled", machine.Run("dmesg"));
            Assert.Matches($@"(?m) {driver}$", machine.Run("pci"));

            // NVMe has no ports. Those of the others would give a program their DMA.
            Assert.Equal(driver != "nvme", Regex.IsMatch(machine.Run("ports"), $@"0x[c-f][0-9a-f]{{3}} +{driver}\b"));

            // Through its data port, IDE would move one sector at a time.
            JsonNode counts = machine.Qemu.Execute("query-blockstats").AsArray()
                .Select(disk => disk["stats"]).MaxBy(stats => (long)stats["wr_bytes"]);
            Assert.InRange((long)counts["wr_bytes"] / (long)counts["wr_operations"], 16 << 10, long.MaxValue);

            machine.Enter("echo last > /disk3/before-reboot; reboot");
            machine.WaitForReset();
        }

        using (var machine = Machine.Boot(spec))
        {
            Assert.Equal(
                $"Привет\nlast\n{Sum(data)}  -",
                machine.Run("cat /disk3/note.txt /disk3/before-reboot; sha256sum < /disk2/a*/COPY.BIN"));
            Assert.Equal("", machine.Run("mv /disk1/A* /disk3/moved 2>&1 | cat; mv /disk3/note.txt /disk3/NOTE.txt"));
            Assert.Equal("", machine.Run("rm /disk0/*; echo end > /disk0/end"));
        }

        Array.ForEach(volumes, volume => volume.AssertClean());
        Assert.Equal(".shell/ .shell/history end", volumes[0].List());
        Assert.Equal("NOTE.txt before-reboot moved/ moved/copy.bin", volumes[3].List());
        Assert.Equal(("end\n", Sum(data)), (volumes[0].ReadText("end"), Sum(volumes[3].Read("moved/copy.bin"))));
        string kernel = NewPath();
        Tool.Run("xorriso", "-osirrox", "on", "-indev", Images.Shipped, "-extract", "/boot/kernel.bin", kernel);
        Assert.Equal(Sum(File.ReadAllBytes(kernel)), Sum(volumes[2].Read("kernel.bin")));
    }

    [Theory]
    [MemberData(nameof(Drivers))]
    public void A_failing_sector_gives_an_error_and_harms_no_other_file(string driver)
    {
        TestVolume volume = NewVolume(16, 16);
        byte[] good = Noise(200_000), unreadable = Noise(100_000), unwritable = Noise(300_000);
        volume.Write("good", good);
        volume.Write("unreadable", unreadable);
        volume.Write("last", unwritable);
        long badToRead = volume.FindSector(unreadable) + 100, badToWrite = volume.FindSector(unwritable) + 700;
        string rules = NewPath();
        File.WriteAllText(rules, ErrorRule("read", badToRead) + ErrorRule("write", badToWrite));
        string drive = Controller.Of(driver).DiskPrefix + 0;
        using (var machine = Machine.Boot(Controller.Of(driver).With($"blkdebug:{rules}:{volume.Image}")))
        {
            Assert.Matches(
                $@"^cp: /disk0/unreadable: cannot read sector {badToRead} of {drive}: the drive reports an error",
                machine.Run("cp /disk0/unreadable /tmp; ls /tmp"));
            Assert.Equal($"{Sum(good)}  /disk0/good", machine.Run("ls /tmp; sha256sum /disk0/good"));
            Assert.Matches($@"annot write sector {badToWrite} of {drive}", machine.Run("cp /disk0/last /disk0/good"));
            Assert.Contains("read-only until it is mounted again", machine.Run("touch /disk0/new"));
            Assert.EndsWith($"{Sum(good)}  /disk0/good", machine.Run("sha256sum /disk0/good"));
            Assert.Equal($"{drive} is mounted at /disk0 (FAT16)", machine.Run($"umount /disk0; mount {drive}; echo fine > /disk0/new"));
        }

        volume.AssertClean();
        Assert.Equal(
            ("good last new unreadable", "fine\n", Sum(good)),
            (volume.List(), volume.ReadText("new"), Sum(volume.Read("good"))));
    }

    [Theory]
    [MemberData(nameof(Drivers))]
    public void The_checks_of_system_io_pass_on_a_real_disk(string driver)
    {
        TestVolume volume = NewVolume(34, 32);
        using (var machine = Machine.Boot(Controller.Of(driver).With(volume.Image) with { Image = Images.TestKernel }))
        {
            string[] checks =
            [
                "FileChecks.Streams", "FileChecks.ManyThreads", "FileChecks.DrivePaths",
                "StreamingChecks.BuffersAtAnyAddress", "StreamingChecks.LargeFile",
            ];
            foreach (string check in checks)
            {
                Assert.EndsWith("passed", machine.Run($"check Storage.{check}"));
            }
        }

        volume.AssertClean();
    }
}
