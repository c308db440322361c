using System.Diagnostics;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.CosmosApi;

public sealed partial class FileShellTests(FileShellTests.Sample sample) : IClassFixture<FileShellTests.Sample>
{
    private const int PartitionOffset = 63 * 512;

    [Fact]
    public void A_blank_disk_is_formatted_and_keeps_its_files()
    {
        string disk = sample.BlankDisk(64);
        using (Machine machine = Boot(disk))
        {
            Assert.StartsWith("Error: ", Run(machine, "write lost.txt no disk"));
            machine.Enter("format 0");
            machine.WaitFor("Go on? ");
            machine.Send("y");
            machine.WaitFor(@"The disk is now 0:\");
            machine.WaitFor(Prompt());

            Assert.All(["mkdir Letters", "write note.txt Dear reader", "copy note.txt Letters", "del note.txt", "touch empty"], line => Assert.Empty(Run(machine, line)));
            Assert.Equal("     <DIR> Letters\n         0 empty", Run(machine, "dir"));
            Assert.Equal(@"Error: There is no directory 0:\nowhere", Run(machine, "cd nowhere"));
            machine.Enter("shutdown");
            machine.WaitForPowerOff();
        }

        using (Process mtype = Process.Start(new ProcessStartInfo("mtype", ["-i", $"{disk}@@{PartitionOffset}", "::Letters/note.txt"]) { RedirectStandardOutput = true }))
        {
            Assert.Equal("Dear reader", mtype.StandardOutput.ReadToEnd());
        }

        using Machine again = Boot(disk);
        Assert.Matches(@"^0:\\ FAT32, 6\d of 6\d MB free\n1:\\ ", Run(again, "vol"));
        again.Enter("cd letters");
        again.WaitFor(@"0:\letters> ");
        Assert.Equal("Dear reader", Run(again, "type note.txt"));
        again.Enter("cd ..");
        again.WaitFor(@"0:\> ");

        // The keys of a US keyboard, as a German one has them, and a correction with the arrow keys.
        Run(again, "keys de");
        again.Type("write k y;x");
        again.Press("left", "backspace", "shift-apostrophe", "alt_r-q", "ret");
        again.WaitFor(Prompt());
        Assert.Equal("zÄ@x", Run(again, "type k"));

        again.Enter("exit");
        Screenshot screen = again.WaitForScreen("It is now safe to turn off your computer.");
        Assert.Equal((80 * 8, 25 * 16), (screen.Width, screen.Height));
        screen.Save("file-shell");
    }

    private static string Run(Machine machine, string line)
    {
        machine.Enter(line);
        return machine.WaitFor(Prompt()).TrimEnd('\n');
    }

    [GeneratedRegex(@"0:\\\w*> ")]
    private static partial Regex Prompt();

    private Machine Boot(string disk)
    {
        var machine = Machine.Start(new() { Image = sample.Iso, Disks = [disk] });
        machine.WaitFor(Prompt());
        return machine;
    }

    public sealed class Sample() : BuiltKernel("samples/FileShell");
}
