using System.Diagnostics;

namespace CosmosKernel.Tests.Booted.Promises;

/// <summary>
/// What each release stored must open, and its programs must run. The variable RELEASED names a folder with one folder for each
/// release, which holds <c>disk.img.xz</c> and the lines that its <c>old/differential</c> printed.
/// </summary>
public class ReleasedTests
{
    private static readonly TimeSpan DifferentialLimit = TimeSpan.FromMinutes(10);

    private static string Releases => Environment.GetEnvironmentVariable("RELEASED");

    public static IEnumerable<TheoryDataRow<string>> All() => string.IsNullOrEmpty(Releases)
        ? [new("") { Skip = "RELEASED does not name a folder of released disks." }]
        : Directory.GetDirectories(Releases).Select(folder => new TheoryDataRow<string>(Path.GetFileName(folder)));

    [Theory]
    [MemberData(nameof(All))]
    public void Its_disk_opens_whole_and_its_programs_run(string release)
    {
        using var disk = new ScratchDisk();
        Unpack(Path.Combine(Releases, release, "disk.img.xz"), disk.Path);
        using var machine = Machine.Boot(new() { Disks = [disk.Path], MemoryMB = 512 });

        machine.Run("cd /disk0");
        AssertWhole(machine);
        Assert.Equal("one two words\n0:\\old", machine.Run("source script.sh one"));

        Assert.Contains("in ring 3", machine.Run("old/hello"));
        Assert.Matches(@"\b9,?592\b", machine.Run("old/primes 100000"));
        Assert.Contains($"{DateTime.UtcNow.Year}", machine.Run("run --ports 0x70-0x71 old/rtc"));
        string[] printed = machine.Run("/disk0/old/differential", DifferentialLimit).Split('\n');
        string[] missing = [.. File.ReadLines(Path.Combine(Releases, release, "differential.txt")).Except(printed)];
        Assert.True(missing.Length == 0, $"These lines are missing:\n{string.Join('\n', missing)}\nfrom:\n{string.Join('\n', printed)}");

        machine.Run("echo later > later.txt");
        AssertWhole(machine);
        machine.Enter("shutdown");
        machine.WaitForPowerOff();
        disk.AssertClean();
    }

    private static void AssertWhole(Machine machine)
    {
        const int SumAndSpaces = 66;
        IEnumerable<string> expected = machine.Run("cat SHA256SUMS").Split('\n').Select(line => $"{line[SumAndSpaces..]}: OK");
        Assert.Equal(expected, machine.Run("sha256sum -c SHA256SUMS > /tmp/sums 2>&1; cat /tmp/sums").Split('\n'));
    }

    private static void Unpack(string archive, string image)
    {
        using Process xz =
            Process.Start(new ProcessStartInfo("xz", ["--decompress", "--stdout", archive]) { RedirectStandardOutput = true });
        using (FileStream target = File.Create(image))
        {
            xz.StandardOutput.BaseStream.CopyTo(target);
        }

        xz.WaitForExit();
        Assert.Equal(0, xz.ExitCode);
    }
}
