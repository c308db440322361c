using System.Diagnostics;

namespace CosmosKernel.Tests.Booted.CosmosApi;

public sealed class ProbeTests(ProbeTests.Probe probe) : IClassFixture<ProbeTests.Probe>
{
    private const string Prompt = "probe> ";

    [Fact]
    public void Files_the_console_and_the_hardware_behave_as_in_Cosmos()
    {
        string disk = probe.BlankDisk(16);
        using (Process format = Process.Start("mformat", ["-i", disk, "::"]))
        {
            format.WaitForExit();
        }

        using Machine machine = Boot(disk);
        Assert.Equal("Abcd|False", Ask(machine, "streams"));
        Assert.Equal(@"c.txt|b|0:\a\b|0:\a\b|0:\x|\|0:\a\b\c.txt|0:\|True|5|b|0:\|True|0:\1:\|True", Ask(machine, "paths"));
        Assert.Equal(@"170|True|0:\|RemovableCD", Ask(machine, "sectors"));
        Assert.Equal($"-1|42|12|True|True|True|True|True|{DateTime.UtcNow.Year}|VGA controller|True|False|True", Ask(machine, "machine"));
        Assert.Equal("True", Ask(machine, "network"));

        machine.Enter("keys");
        machine.Press("meta_l", "ctrl-c", "shift-slash", "ret");
        Assert.Equal("LWin 0 None|C 0 Control|Slash 63 Shift|Enter 0 None\n", machine.WaitFor(Prompt));

        Assert.EndsWith("80x25 Black|90|(0, 3)|219|130|╔é", Ask(machine, "console"));
        Assert.Equal(90 * 8, machine.WaitForScreen("80x25 Black|90|").Width);

        Assert.Equal("2048", Ask(machine, "draw"));
        machine.WaitForScreen(screen => screen.Width == 1024 && screen[511, 383] == 0x0000FF && screen[512, 384] == 0xFF0000, "the picture at half its size");

        machine.Enter("divide");
        machine.WaitFor("System.DivideByZeroException");
        machine.WaitForScreen("Crash screen for interrupt 0");
    }

    [Fact]
    public void A_panic_is_readable_in_a_mode_that_the_kernel_set()
    {
        using Machine machine = Boot();
        machine.Enter("panic");
        machine.WaitForPanic();
        Assert.Equal(800, machine.WaitForScreen("in another mode").Width);
    }

    private static string Ask(Machine machine, string line)
    {
        machine.Enter(line);
        return machine.WaitFor(Prompt).TrimEnd('\n');
    }

    private Machine Boot(params string[] disks)
    {
        var machine = Machine.Start(new() { Image = probe.Iso, Disks = disks, CpuModel = "qemu64", Extra = ["-vga", "std", "-global", "VGA.vgamem_mb=4"] });
        machine.WaitFor(Prompt);
        return machine;
    }

    public sealed class Probe() : BuiltKernel("tests/CosmosProbe");
}
