using System.Diagnostics;
using System.Globalization;

namespace CosmosKernel.Tests.Booted.Smp;

public class HardwareTroubleTests
{
    private static readonly TimeSpan Nap = TimeSpan.FromSeconds(2), Absence = TimeSpan.FromSeconds(4);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sleep_leaves_out_a_pause_and_the_date_does_not(bool countersRunOn)
    {
        Assert.SkipWhen(countersRunOn && OperatingSystem.IsWindows(), "Windows has no signal that stops a process.");
        Machine machine = SharedMachines.Get(new() { Cpus = 4 });
        machine.Run("date");
        var clock = Stopwatch.StartNew();
        machine.Enter($"echo asleep; sleep {Nap.TotalSeconds}");
        machine.WaitFor("asleep");
        Thread.Sleep(Nap / 10);
        (countersRunOn ? (Action<TimeSpan>)machine.Freeze : machine.Pause)(Absence);
        machine.WaitForPrompt();
        Assert.True(clock.Elapsed >= Nap + Absence, $"The sleep ended after {clock.Elapsed}.");

        // The date is in whole seconds, and may be less than two off the CMOS clock's.
        DateTime earliest = DateTime.UtcNow.AddSeconds(-3.5);
        var date = DateTime.Parse(machine.Run("date --iso").TrimEnd('Z'), CultureInfo.InvariantCulture);
        Assert.InRange(date, earliest, DateTime.UtcNow.AddSeconds(2));
    }

    [Fact]
    public void A_machine_with_no_bell_takes_no_ticks()
    {
        using var machine = Machine.Boot(new());

        // The blank keeps the line out of the history, which would set a bell for saving it.
        long Ticks() => machine.Rows(" irq").Single(row => row["NAME"] == "timer")
            .Where(cell => cell.Key.StartsWith("CPU")).Sum(cell => long.Parse(cell.Value));

        // Reading the count takes some, but a heartbeat would take six more.
        machine.Wait("three seconds with no ticks", () =>
        {
            long before = Ticks();
            Thread.Sleep(TimeSpan.FromSeconds(3));
            return Ticks() - before < 6;
        });
    }

    [Theory]
    [InlineData("mce 0 1 0xbe0000000000009f 0x5 0x1234000 0x8c", "CPU 0 bank 1: uncorrected memory error, context corrupt")]
    [InlineData("mce -b 3 4 0xbc00000000000135 0x5 0x1234000 0x8c", "CPU 3 bank 4: uncorrected cache error")]
    public void A_machine_check_is_a_panic_that_says_what_the_banks_hold(string injection, string expected)
    {
        Machine machine = SharedMachines.Get(new() { Cpus = 4, CpuModel = "max,vendor=GenuineIntel,family=6,model=60" });
        Assert.Equal("", machine.Qemu.Monitor(injection));
        string report = machine.WaitForPanic();
        Assert.StartsWith("KERNEL PANIC: machine check", report);
        Assert.Contains($"{expected}, status {injection.Split(' ')[^4]}, address 0x1234000, misc 0x8c", report);
    }
}
