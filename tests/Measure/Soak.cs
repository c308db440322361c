using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace CosmosKernel.Measure;

/// <summary>
/// Every kind of load at once on 4 CPUs, in rounds that check their own results, with <see cref="Troubles"/> between them.
/// </summary>
internal static class Soak
{
    private const int StressSeconds = 20;
    private const int BackgroundRepeats = 4;
    private const int FloodLines = 200;

    // The kernel's heap settles in the first half. A page lost in every process would show many times over.
    private const long GrowthTolerance = 1 << 20;

    private static readonly string[] BackgroundWork =
    [
        "cp /bin/probe /disk0/copy && mv /disk0/copy /disk0/again",
        "probe files /disk0 > /tmp/files",
        "probe children > /tmp/children",
    ];

    public static void Run(TimeSpan length)
    {
        using var disk = new ScratchDisk();
        using var troubles = new Troubles();
        List<long> memory = [];
        var spec = new MachineSpec { Image = Images.TestKernel, Cpus = 4, Chipset = "q35", Disks = [disk.Path] };
        using (var machine = Machine.Boot(spec with { Network = IsolatedNetwork.Plain }))
        {
            machine.WaitInLog("eth0: leased");
            string sum = machine.Run("sha256sum < /bin/probe");
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < length;)
            {
                RunRound(machine, new Random(memory.Count));
                Assert.Equal(sum, machine.Run("sha256sum < /disk0/again"));
                troubles.Run(machine, new Random(memory.Count));

                // The volume's cache takes many rounds to fill, and would look like a leak until then.
                Assert.EndsWith("status 0", machine.Run("umount /disk0 && mount sata0 /disk0; echo status $?"));
                memory.Add(machine.MemoryInUse());
                Console.WriteLine($"{clock.Elapsed:hh\\:mm\\:ss}  round {memory.Count}  {memory[^1] / 1024} KB in use");
            }

            machine.Enter("shutdown");
            machine.WaitForPowerOff();
        }

        disk.AssertClean();
        troubles.Finish();
        Console.WriteLine($"The slowest answers:\n{string.Join('\n', troubles.Times)}");
        long growth = memory[^1] - memory[..((memory.Count + 1) / 2)].Max();
        Assert.True(growth < GrowthTolerance, $"Memory in use grew by {growth} bytes in the second half.");
        Console.WriteLine($"soak: ok ({memory.Count} rounds, {growth / 1024} KB of growth in the second half, fsck.fat clean)");
    }

    private static void RunRound(Machine machine, Random random)
    {
        using var traffic = new SoakTraffic(machine);
        machine.Run($"stress {StressSeconds} > /tmp/stress &");
        foreach (string work in BackgroundWork)
        {
            machine.Run(string.Join(" && ", Enumerable.Repeat(work, BackgroundRepeats)) + " &");
        }

        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < StressSeconds;)
        {
            string sleep = $"sleep 0.{random.Next(300):000}";
            Assert.Contains("killed 0", machine.Run($"probe spin > /dev/null & {sleep}; kill $!; echo killed $?"));
            Flood(machine, random);
            Assert.Contains("stack overflow", machine.Run("probe overflow"));
            Assert.Contains("1600080000 NullReferenceException", machine.Run("probe runtime"));
        }

        traffic.Finish();
        machine.Run("wait");
        Assert.DoesNotContain("failed (", machine.Serial.Text);
        Assert.EndsWith("stress: ok", machine.Run("cat /tmp/stress"));
        Assert.Contains("one+two True", machine.Run("cat /tmp/files"));
        Assert.EndsWith("7 137 Win32Exception", machine.Run("cat /tmp/children"));
    }

    /// <summary>Pastes text through a program into a file, while the PS/2 keyboard's Shift key chatters.</summary>
    private static void Flood(Machine machine, Random random)
    {
        string text = string.Concat(Enumerable.Range(0, FloodLines).Select(_ => random.GetHexString(50, lowercase: true) + "\n"));
        machine.Enter("probe upper > /disk0/pasted");
        machine.Send(text + "\x04");
        machine.Press([.. Enumerable.Repeat("shift", 10)]);
        machine.WaitForPrompt();
        byte[] sum = SHA256.HashData(Encoding.ASCII.GetBytes(text.ToUpperInvariant()));
        Assert.Contains(Convert.ToHexStringLower(sum), machine.Run("sha256sum /disk0/pasted"));
    }
}
