namespace CosmosKernel.Tests.Booted.Acpi;

/// <summary>The shell flushes only at the end of a line, so what a line writes before the machine stops is saved by the stop itself.</summary>
public sealed class PowerTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    /// <summary>The FADT of q35 has a reset register. That of pc has none, so it takes the fallbacks.</summary>
    [Theory]
    [InlineData("pc", "Qemu")]
    [InlineData("q35", "Qemu")]
    [InlineData("pc", "Bochs")]
    public void Reboot_and_shutdown_save_the_disk_first(string chipset, string emulator)
    {
        using (var machine = Machine.Boot(new() { Emulator = Enum.Parse<Emulator>(emulator), Chipset = chipset, Cpus = 1, MemoryMB = 64, Disks = [_bench.Disk], BootsAfterReset = true }))
        {
            machine.Enter("echo first > /disk0/reboot.txt; reboot");
            machine.WaitForReset();
            machine.WaitForPrompt();
            machine.Enter("echo second > /disk0/shutdown.txt; shutdown");
            machine.WaitForPowerOff();
        }

        Assert.Equal(("first", "second"), (_bench.Read("reboot.txt"), _bench.Read("shutdown.txt")));
    }

    [Theory]
    [InlineData("pc")]
    [InlineData("q35")]
    public void The_power_button_saves_the_disk_while_a_command_runs(string chipset)
    {
        using (var machine = Machine.Boot(new() { Chipset = chipset, Disks = [_bench.Disk] }))
        {
            machine.Enter("echo kept > /disk0/button.txt; echo written; sleep 1000");
            machine.WaitFor("written\n");
            machine.PressPowerButton();
            machine.WaitForPowerOff();
        }

        Assert.Equal("kept", _bench.Read("button.txt"));
    }

    [Fact]
    public void A_general_purpose_event_runs_its_method_and_leaves_the_button_working()
    {
        using var machine = Machine.Boot(new());
        machine.Wait("the SCI's handler", () => machine.Run("irq").Contains("acpi", StringComparison.Ordinal));

        // The event's method reads this register of new PCI devices, which clears it. The SCI is masked until the method has run.
        machine.Qemu.Execute("device_add", new() { ["driver"] = "pci-testdev" });
        machine.Wait("the SCI to be served", () => machine.Run("irq").Split('\n').Any(IsServedSci));
        Assert.Equal("0x0", machine.Run(@"acpi eval \_SB.PCI0.PCIU"));

        machine.PressPowerButton();
        machine.WaitForPowerOff();
    }

    private static bool IsServedSci(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["9", _, "acpi", "level", "high", _, .. string[] counts] && counts.Any(count => count != "0");
}
