using System.Diagnostics;

namespace CosmosKernel.Measure;

/// <summary>What the soak puts a system through between its rounds: full memory, busy CPUs, a paused host and power cuts.</summary>
internal sealed class Troubles : IDisposable
{
    private const int SmallMemoryMB = 64;
    private const int Generations = 40;
    private const int Spinners = 64;
    private const int ThrottledBytesPerSecond = 1_000_000;
    private const int LongestTimeToCutMilliseconds = 1500;

    // The first is longer than a disk's time limit.
    private static readonly TimeSpan LongPause = TimeSpan.FromSeconds(32), ShortPause = TimeSpan.FromSeconds(2);

    private static readonly (string Command, string Result)[] Fillers =
    [
        ("check Runtime.ExhaustionChecks.BySmallObjects", "passed"),
        ("check Runtime.ExhaustionChecks.ByLargeObjects", "passed"),
        ("probe load fill 200", "OutOfMemoryException"),
        ("probe load fill 1000000", "OutOfMemoryException"),
        ("probe load churn 200", "OutOfMemoryException"),
    ];

    private readonly ScratchDisk _cutDisk = new();
    private readonly SortedDictionary<string, TimeSpan> _slowest = [];
    private int _rounds;

    /// <summary>The longest time that each of the loads which must end quickly has taken.</summary>
    public IEnumerable<string> Times => _slowest.Select(entry => $"{entry.Value.TotalSeconds,6:F2} s  {entry.Key}");

    public void Run(Machine machine, Random random)
    {
        (string filler, string result) = Fillers[_rounds % Fillers.Length];
        Fill(machine, filler, result);
        Relay(machine);
        CollectUnderSpinners(machine);
        PauseDuringCopy(machine, _rounds == 0 ? LongPause : ShortPause);
        Assert.EndsWith("passed", machine.Run("check Runtime.ForgottenStreamChecks.AFileCanBeDeletedUnderAStreamThatIsNeverClosed"));
        Assert.EndsWith("status 0", machine.Run("fsck -n /disk0; echo status $?"));
        FillSmallMachineAndCutItsPower(random);
        _rounds++;
    }

    /// <summary>Repairs what the last cut has left, for <c>fsck.fat</c> to judge.</summary>
    public void Finish()
    {
        using (Machine machine = BootAndRepair())
        {
            machine.Enter("shutdown");
            machine.WaitForPowerOff();
        }

        _cutDisk.AssertClean();
    }

    public void Dispose() => _cutDisk.Dispose();

    private static void Relay(Machine machine)
    {
        machine.Run($"probe load relay {Generations}");
        machine.Wait("the last generation", () => machine.Run("cat /tmp/relay").EndsWith("arrived", StringComparison.Ordinal));
        machine.Run("rm /tmp/relay");
    }

    private static void Throttle(Machine machine, int bytesPerSecond) =>
        Assert.Equal("", machine.Qemu.Monitor($"block_set_io_throttle ide0-hd0 {bytesPerSecond} 0 0 0 0 0"));

    private static void PauseDuringCopy(Machine machine, TimeSpan length)
    {
        Throttle(machine, ThrottledBytesPerSecond);
        machine.Enter("cp /bin/probe /disk0/paused && sync && echo copied");
        Thread.Sleep(ShortPause / 4);
        machine.Freeze(length);
        Thread.Sleep(ShortPause / 4);
        machine.Pause(ShortPause / 2);
        Assert.EndsWith("copied", machine.WaitForPrompt());
        Throttle(machine, 0);
        Assert.Equal(machine.Run("sha256sum < /bin/probe"), machine.Run("sha256sum < /disk0/paused"));
        Assert.DoesNotContain("in time", machine.Run("dmesg"));
    }

    /// <summary>Keys that are pressed meanwhile must arrive, and the next program must get its memory.</summary>
    private void Fill(Machine machine, string filler, string result)
    {
        var clock = Stopwatch.StartNew();
        machine.Enter(filler);
        machine.Type("hello");
        Assert.Contains(result, machine.WaitForPrompt());
        Note($"{filler}, in {machine.Spec.MemoryMB} MB", clock.Elapsed);
        machine.Type("\n");
        machine.WaitFor("Hello, world!");
        machine.WaitForPrompt();
    }

    private void CollectUnderSpinners(Machine machine)
    {
        machine.Run($"probe load spinners {Spinners} &");
        machine.Wait("the spinners", () => machine.Run("threads").Split(" ready ").Length > Spinners - machine.Spec.Cpus);
        var clock = Stopwatch.StartNew();
        Assert.Contains("Kernel heap", machine.Run("mem -c"));
        Note($"mem -c, under {Spinners} spinners", clock.Elapsed);
        machine.Run("kill $!; wait");
    }

    private void FillSmallMachineAndCutItsPower(Random random)
    {
        using Machine machine = BootAndRepair();
        foreach ((string filler, string result) in Fillers)
        {
            Fill(machine, filler, result);
        }

        Throttle(machine, ThrottledBytesPerSecond);
        machine.Enter("cp /bin/probe /disk0/copy && mv /disk0/copy /disk0/again");
        Thread.Sleep(random.Next(LongestTimeToCutMilliseconds));
    }

    private Machine BootAndRepair()
    {
        var machine = Machine.Boot(new() { Image = Images.TestKernel, MemoryMB = SmallMemoryMB, Chipset = "q35", Disks = [_cutDisk.Path] });
        try
        {
            Assert.EndsWith("status 0", machine.Run("fsck -y /disk0; echo status $?"));
            return machine;
        }
        catch
        {
            machine.Dispose();
            throw;
        }
    }

    private void Note(string load, TimeSpan time)
    {
        if (time > _slowest.GetValueOrDefault(load))
        {
            _slowest[load] = time;
        }
    }
}
