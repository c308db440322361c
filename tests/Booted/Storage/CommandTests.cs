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
            Assert.Equal("ls: 0:: there is no disk 0: nothing is mounted at /disk0", machine.Run("ls 0:"));
            Assert.Equal("n\nformat: nothing was changed", Format(machine, "n"));
            Assert.Equal(-1, File.ReadAllBytes(volume.Image).AsSpan().IndexOfAnyExcept((byte)0));
            Assert.Equal("y\nata0 is mounted at /disk0 (FAT12)", Format(machine, "y"));

            machine.Run("cd /disk0; mkdir Folder; echo kept > 'a long name.txt'; head -c 3M /cdrom/boot/kernel.bin > /tmp/large");
            Assert.StartsWith("cp: /tmp/large: no space: a long name.txt needs 3.0 MB beside the file that it replaces", machine.Run("cp /tmp/large a*"));
            Assert.Equal("cat: /disk0/filler: no space is left on the volume", machine.Run("cat /tmp/large /tmp/large > filler"));
            machine.Run("hexdump -v /tmp/large >> filler; A=12345678; A=$A$A$A$A$A$A$A$A; A=$A$A$A$A$A$A$A$A; A=$A$A$A$A$A$A$A$A");
            Assert.Contains("IOException: No space", machine.Run("hello $A $A $A $A >> filler"));
            Assert.Equal("mv: /tmp/d: was kept, because not all of it could be copied\n/tmp/d/large", machine.Run("mkdir /tmp/d; mv /tmp/large /tmp/d; mv /tmp/d . 2>&1 | tail -1; ls /tmp/d/*"));
            machine.Run("rm -r filler d");

            // One file under two names, and two files that FAT would give one.
            Assert.Equal("cp: a long name.txt: is the same file as ALONGN~1.TXT", machine.Run("cp a* ALONGN~1.TXT"));
            Assert.Equal("mv: Folder: cannot go into itself, as FOLDER/inner", machine.Run("mv Folder FOLDER/inner"));
            Assert.Contains("which this command has just written", machine.Run("echo 1 > /tmp/x; echo 2 > /tmp/X; mv /tmp/X /tmp/x Folder"));
            Assert.Equal("1", machine.Run("mv Folder FOLDER; cat /tmp/x"));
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
        volume.Write("large", [.. Enumerable.Repeat("a line of forty-eight bytes with its CR and LF\r\n"u8.ToArray(), Lines).SelectMany(line => line), .. "the end"u8]);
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

    private static string Format(Machine machine, string answer)
    {
        machine.Enter("format ata0");
        machine.WaitFor("Erase everything on ata0 (2.0 MB, no known file system)? [y/N] ");
        machine.Send(answer + '\r');
        return machine.WaitForPrompt();
    }
}
