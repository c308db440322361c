using System.Text;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>What the commands do on real volumes, which this computer's folders cannot show.</summary>
public class CommandTests : DiskTest
{
    [Fact]
    public void A_blank_disk_is_formatted_only_after_a_yes_and_a_full_one_loses_nothing()
    {
        var volume = new TestVolume(NewImage(2), 0, 2);
        using (var machine = Machine.Boot(new() { Disks = [volume.Image] }))
        {
            Assert.Contains("ata0 (2.0 MB) is blank.", machine.Serial.Text);
            Assert.Equal("ls: 0:: there is no disk 0: nothing is mounted at /disk0", machine.Run("ls 0:"));
            Assert.Equal("n\nformat: nothing was changed", Format(machine, "n"));
            Assert.Equal(-1, File.ReadAllBytes(volume.Image).AsSpan().IndexOfAnyExcept((byte)0));
            Assert.Equal("y\nata0 is mounted at /disk0 (FAT12)", Format(machine, "y"));

            machine.Run("cd /disk0; mkdir Folder; echo kept > 'a long name.txt'; head -c 3M /cdrom/boot/kernel.bin > /tmp/large");
            Assert.StartsWith("cp: /tmp/large: no space: a long name.txt needs 3.0 MB beside the file", machine.Run("cp /tmp/large a*"));
            Assert.Equal("cat: /disk0/filler: no space is left on the volume", machine.Run("cat /tmp/large /tmp/large > filler"));
            machine.Run("hexdump -v /tmp/large >> filler; A=12345678; A=$A$A$A$A$A$A$A$A; A=$A$A$A$A$A$A$A$A; A=$A$A$A$A$A$A$A$A");
            Assert.Contains("IOException: No space", machine.Run("hello $A $A $A $A >> filler"));
            Assert.Equal(
                "mv: /tmp/d: was kept, because not all of it could be copied\n/tmp/d/large",
                machine.Run("mkdir /tmp/d; mv /tmp/large /tmp/d; mv /tmp/d . 2>&1 | tail -1; ls /tmp/d/*"));
            machine.Run("rm -r filler d");

            // One file under two names, and two files that FAT would give one.
            Assert.Equal("cp: a long name.txt: is the same file as ALONGN~1.TXT", machine.Run("cp a* ALONGN~1.TXT"));
            Assert.Equal("mv: Folder: cannot go into itself, as FOLDER/inner", machine.Run("mv Folder FOLDER/inner"));
            Assert.Contains("has just written", machine.Run("echo 1 > /tmp/x; echo 2 > /tmp/X; mv /tmp/X /tmp/x Folder"));
            Assert.Equal("1", machine.Run("mv Folder FOLDER; cat /tmp/x"));
            machine.Run("mkdir /tmp/two; echo 1 > /tmp/two/longfilename; echo 2 > /tmp/two/LONGFI~1");
            Assert.Contains("which this command has just written", machine.Run("cp -r /tmp/two .; rm -r two"));
            Assert.Equal("rm: /disk0: a mount point cannot be removed", machine.Run("rm -rf /disk0"));
        }

        volume.AssertClean();
        Assert.Equal(("FOLDER/ FOLDER/X a long name.txt", "kept\n"), (volume.List(), volume.ReadText("a long name.txt")));
    }

    [Fact]
    public void A_file_larger_than_the_memory_streams_and_a_slow_copy_shows_progress_until_control_c()
    {
        const int Lines = 1_500_000;
        TestVolume volume = NewVolume(160, 32);
        byte[] line = "a line of forty-eight bytes with its CR and LF\r\n"u8.ToArray();
        volume.Write("large", [.. Enumerable.Repeat(line, Lines).SelectMany(bytes => bytes), .. "the end"u8]);
        volume.Write("target", "old"u8.ToArray());
        using (var machine = Machine.Boot(new() { MemoryMB = 64, Chipset = "q35", Disks = [volume.Image] }))
        {
            Assert.Equal($"the end\n{(Lines * 48) + 7}", machine.Run("cd /disk0; tail -1 large; echo; cat large | wc -c"));
            machine.Qemu.Monitor("block_set_io_throttle ide0-hd0 0 0 3000000 0 0 0");
            machine.Enter("cp large target");
            machine.WaitFor("of 68.7 MB");
            machine.WaitForScreen("%  large").Save("copy-progress");
            machine.Send("\x03");
            Assert.EndsWith("^C", machine.WaitForPrompt());
        }

        volume.AssertClean();
        Assert.Equal(("large target", "old"), (volume.List(), volume.ReadText("target")));
    }

    [Fact]
    public void In_64_MB_fsck_gives_space_back_and_commands_give_memory_back()
    {
        TestVolume volume = NewVolume(160, 32);
        volume.Write("numbers", Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(1, 1_100_000).Select(number => $"{number}\n"))));
        volume.Write("some", Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(1, 200_000).Select(number => $"{number}\n"))));
        volume.Write("LOSTFILE", Noise(3 << 20));
        volume.Write("secret", Noise(10));
        Tool.Run("mattrib", "-i", volume.Image, "+h", "+s", "::secret");
        using (var image = File.OpenHandle(volume.Image, FileMode.Open, FileAccess.ReadWrite))
        {
            byte[] start = new byte[4 << 20];
            RandomAccess.Read(image, start, 0);
            RandomAccess.Write(image, [0xE5], start.AsSpan().IndexOf("LOSTFILE"u8));
        }

        using (var machine = Machine.Boot(new() { MemoryMB = 64, Chipset = "q35", Disks = [volume.Image] }))
        {
            Assert.Equal("3.0 MB of /disk0 belong to no file. 'fsck sata0' gives the space back.", machine.Run("cd /disk0; touch new"));
            Assert.Contains("sata0 is repaired: 4 files", machine.Run("fsck -y /disk0"));

            long free = FreeMemory(machine);
            Assert.StartsWith("edit: there is not enough memory to edit this file", machine.Run("edit numbers"));
            machine.Enter("edit some");
            machine.WaitFor("Quit");
            machine.Send("\x11");
            machine.WaitForPrompt();
            Assert.InRange(FreeMemory(machine), free - (6 << 20), long.MaxValue);
            Assert.Equal("99999", machine.Run("sort -S 1G -r some | head -1"));
            Assert.InRange(FreeMemory(machine), free - (6 << 20), long.MaxValue);
            Assert.Equal("0", machine.Run("hello > /dev/null; echo $?"));

            Assert.Equal("secret", machine.Run("rm *; ls -a"));
            Assert.StartsWith("rm: secret: is hidden", machine.Run("rm s*"));
            Assert.Equal("", machine.Run("rm -a *; ls -a"));
        }

        volume.AssertClean();
    }

    [Fact]
    public void Files_keep_their_attributes_and_names_on_the_way_to_an_exFAT_stick()
    {
        TestVolume volume = NewVolume(2, 12);
        volume.Write("why\uF025", Noise(300_000));
        string stick = NewImage(8);
        Tool.Run("mkfs.exfat", stick);
        using (var machine = Machine.Boot(new() { Disks = [volume.Image, stick], MemoryMB = 64 }))
        {
            string Run(string line) => machine.Run($"{line} 2>&1 | cat");

            // There is room for only one second copy at a time.
            machine.Run("cd /disk0; mkdir /tmp/new; cp why* /tmp/new/a; cp why* /tmp/new/b; cp why* /tmp/new/c; cp /tmp/new/* .");
            Assert.Equal("", Run("head -c 450000 /cdrom/boot/kernel.bin > filler; cp /tmp/new/* ."));
            Assert.Equal("", Run("rm filler; attrib +s +h +r a; mv a b c why* /disk1"));
            Assert.Equal("ASHR  /disk1/a\nA---  /disk1/why?", Run("attrib /disk1/a /disk1/why*"));
            Assert.Equal($"{Sum(Noise(300_000))}  /disk1/c", Run("umount /disk1; mount ata1 > /dev/null; sha256sum /disk1/c"));
        }

        volume.AssertClean();
        Assert.Contains("clean. directories 1, files 4", Tool.Run("fsck.exfat", "-n", stick));
    }

    private static long FreeMemory(Machine machine) =>
        long.Parse(machine.Run("mem -b | grep Memory").Split(' ', StringSplitOptions.RemoveEmptyEntries)[3]);

    private static string Format(Machine machine, string answer)
    {
        machine.Enter("format ata0");
        machine.WaitFor("Erase everything on ata0 (2.0 MB, no known file system)? [y/N] ");
        machine.Send(answer + '\r');
        return machine.WaitForPrompt();
    }
}
