using System.Diagnostics;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Smp;

public class ProcessorCommandTests
{
    private readonly Machine _machine = SharedMachines.Get(new() { Cpus = 4 });

    [Fact]
    public void Irq_moves_the_serial_line_to_another_CPU()
    {
        Dictionary<string, string> Serial() => _machine.Rows("irq").Single(row => row["LINE"] == "4");

        Assert.Equal("line 4 now interrupts CPU 3", _machine.Run("irq 4 3"));
        Dictionary<string, string> before = Serial(), after = Serial();
        Assert.Equal(("3", "edge high", before["CPU0"]), (after["TO CPU"], after["TRIGGER"], after["CPU0"]));
        Assert.True(long.Parse(after["CPU3"]) > long.Parse(before["CPU3"]));

        _machine.Run($"irq '{after["NAME"]}' 0");
        Assert.Equal("0", Serial()["TO CPU"]);
    }

    [Fact]
    public void An_NMI_is_counted_and_the_system_goes_on()
    {
        long Count() => long.Parse(_machine.Rows("irq").Single(row => row["NAME"] == "NMI")["CPU0"]);

        long before = Count();
        _machine.Qemu.Execute("inject-nmi");
        _machine.Wait("the NMI to be counted", () => Count() == before + 1);
    }

    [Theory]
    [InlineData("irq 4", "CPU is missing")]
    [InlineData("irq 4 4", "there is no CPU '4'; the last is 3")]
    [InlineData("irq 23 0", "'23' is neither a line in use nor a driver")]
    [InlineData("sleep soon", "'soon' is not a time")]
    [InlineData("sleep NaN", "'NaN' is not a time")]
    [InlineData("stress 99999d", "more than a hundred years")]
    [InlineData("top -d 0", "--delay must be between")]
    [InlineData("guard --start --stop", "either --start or --stop")]
    public void A_bad_argument_is_named(string line, string message) => Assert.Contains(message, _machine.Run(line));

    [Fact]
    public void Threads_shows_the_running_shell_and_the_waiting_drivers()
    {
        List<Dictionary<string, string>> threads = _machine.Rows("threads");
        Assert.Contains(threads, thread => (thread["STATE"], thread["PROCESS"], thread["AFFINITY"]) == ("running", "1", "all"));
        Assert.Contains(threads, thread => (thread["STATE"], thread["PRIORITY"]) == ("interrupt", "driver"));
    }

    [Fact]
    public void A_sleep_is_a_bell()
    {
        _machine.Run("sleep 1000 &");
        _machine.Wait("the bell", () => _machine.Rows("bells").Any(bell => Regex.IsMatch(bell["RINGS IN"], @"^(9\d\d|1000)\.\d\d s$")));
        _machine.Run("kill %1; wait");
    }

    [Fact]
    public void Sleep_takes_its_time()
    {
        long start = Stopwatch.GetTimestamp();
        Assert.Equal("", _machine.Run("sleep 300ms"));

        // The guest's clock is calibrated, and may be a little fast.
        Assert.InRange(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 290, double.MaxValue);
    }

    [Theory]
    [InlineData("sleep 30d")]
    [InlineData("stress 1h")]
    [InlineData("top")]
    public void Ctrl_C_ends_it(string command)
    {
        _machine.Enter($"echo begun; {command}");
        _machine.WaitFor("begun\n");
        _machine.Send("\x03");
        _machine.WaitForPrompt();
        Assert.Equal("130", _machine.Run("echo $?"));
    }

    [Fact]
    public void Guard_times_interrupts_off_only_between_start_and_stop()
    {
        _machine.Run("guard --start");
        Assert.Matches(@"^longest time with interrupts off: \d+\.\d+ [um]?s so far$", _machine.LastLine("guard"));
        _machine.Run("guard --stop");
        string[] frozen = [.. _machine.Rows("guard").Select(cpu => cpu["INTERRUPTS OFF"])];
        _machine.Run("stress 0");

        List<Dictionary<string, string>> cpus = _machine.Rows("guard");
        Assert.Equal(frozen, cpus.Select(cpu => cpu["INTERRUPTS OFF"]));
        Assert.All(cpus, cpu => Assert.Matches(@"^[1-9]\d* of 256$", cpu["DEEPEST QUEUE"]));
    }

    [Fact]
    public void Dmesg_tells_of_the_boot_in_order()
    {
        string log = _machine.Run("dmesg");
        Assert.Matches(@"(?s)\] memory: .*\] ioapic: id \d+.*\] clock: TSC .*\] smp: 4 online", log);
        double[] times = [.. Regex.Matches(log, @"(?m)^\[ *([\d.]+)\]").Select(match => double.Parse(match.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture))];
        Assert.Equal(times.Order(), times);
    }

    [Fact]
    public void Top_redraws_until_Q_and_gives_the_screen_back()
    {
        _machine.Run("echo before top");
        _machine.Enter("top -d 0.2");
        _machine.WaitFor("CPU 3");
        _machine.WaitFor("CPU 3");
        _machine.WaitForScreen("PRIORITY");
        _machine.Send("q");
        _machine.WaitForPrompt();
        _machine.WaitForScreen("before top");
    }

    [Fact]
    public void Top_puts_the_busy_threads_first()
    {
        _machine.Run("stress 1h > /tmp/stress.txt &");
        _machine.Wait("stress to lead", () => Regex.IsMatch(_machine.Run("top -n 1 -d 0.3"), @"NAME\n.*stress \d"));
        _machine.Run("kill %1; wait");
        _machine.Wait("its threads to end", () => !_machine.Run("threads").Contains("stress", StringComparison.Ordinal));
    }
}
