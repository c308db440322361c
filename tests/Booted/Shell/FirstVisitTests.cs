using System.Text;

namespace CosmosKernel.Tests.Booted.Shell;

public class FirstVisitTests
{
    [Fact]
    public void A_script_from_Windows_is_edited_and_runs_at_the_next_boot()
    {
        using var disk = new ScratchDisk();
        disk.AddPrograms(("Windows.SH", Encoding.Unicode.GetBytes("\uFEFFGREETING=grüß\r\ncd 0:\\bin\r\n")));
        using (var first = Machine.Boot(new() { Disks = [disk.Path] }))
        {
            Assert.Contains("Files in /disk0 are kept.", first.Serial.Text);
            Assert.Equal(@"0:\bin\Windows.SH", first.Run(@"echo 0:\bin\w*.sh"));
            Assert.Contains("would empty this file", first.Run(@"sort 0:\bin\Windows.SH > /disk0/BIN/windows.sh"));
            first.Run(@"cp 0:\bin\*.sh 0:\Startup.sh");
            first.Enter("edit /disk0/startup.sh");
            first.WaitForScreen("UTF-16 LE BOM   CRLF");
            first.Press("ctrl-end");
            first.Type("echo $GREETING\n");
            first.Press("ctrl-s");
            first.WaitForScreen("Saved.").Save("edit");
            first.Press("ctrl-q");
            first.WaitForPrompt();
            Assert.Equal("bin Startup.sh", first.Run("cd 0:; echo *; echo echo appended >> startup.sh"));
            first.Run("date -z Asia/Tokyo; alias epoch='date -d @0'; echo 'echo hello $1' > bin/greet; keymap de");
        }

        // The plug was pulled at the prompt.
        disk.AssertClean();
        using var second = Machine.Boot(new() { Disks = [disk.Path] });
        Assert.EndsWith("\ngrüß\nappended\ncosmos:/disk0/bin> ", second.Serial.Text);
        Assert.Equal("Thursday 1970-01-01 09:00:00 JST\nhello you", second.Run("epoch; greet you"));
        Assert.Matches(@"^\* +de ", second.Run("keymap | grep -F '*'"));
    }

    [Theory]
    [InlineData("head -c 8 /dev/zero | wc -c")]
    [InlineData("cat /dev/urandom | head -c 8 | wc -c")]
    public void A_device_has_no_end(string line) => Assert.Equal("8", SharedMachines.Get().Run(line));

    [Fact]
    public void A_script_packs_and_compares_in_64_MB()
    {
        Machine machine = SharedMachines.Get(new() { MemoryMB = 64 });
        machine.Run("mkdir -p /tmp/work/d; cd /tmp/work; for n in $(seq 3); do seq $((n * 1000)) | sed s/1/x/ > d/$n; done");
        Assert.Equal("", machine.Run("tar czf t.tgz d; zip -qr z d; mkdir t; tar xf t.tgz -C t; unzip -q z -d z; diff -r t z"));
        Assert.Equal("2c2\n< 2\n---\n> two", machine.Run("sed -i 2s/2/two/ z/d/1; diff d/1 z/d/1"));
        Assert.Contains("damaged", machine.Run("gzip < d/3 | head -c 500 | gunzip > /dev/null"));
        Assert.Contains("nested too deep", machine.Run("f() { if true; then f; fi; }; f"));
        Assert.Equal("", machine.Run("unset -f f; unset n; cd /; rm -r /tmp/work"));
    }

    [Fact]
    public void A_save_to_a_full_volume_loses_nothing()
    {
        Machine machine = SharedMachines.Get(new() { MemoryMB = 64 });
        machine.Run("cd /tmp; echo 0123456789abcde > a");
        string grow = string.Join(' ', Enumerable.Repeat("a", 40));
        machine.Run($"cat {grow} > b; mv b a; cat {grow} > b; mv b a; cat {grow} > b; mv b a");
        Assert.Contains("space is left", machine.Run($"cat {grow} > full"));

        machine.Enter("edit a");
        machine.WaitFor("Quit");
        machine.Send("new\x13");
        machine.WaitFor("Not saved: no space");
        machine.Send("\x11n");
        machine.WaitForPrompt();
        Assert.Equal("0123456789abcde\n1024000\na full", machine.Run("head -1 a; wc -c < a; echo *; rm *; cd /"));
    }
}
