using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>What a machine's shell says about it.</summary>
internal static class ShellFigures
{
    /// <summary>In bytes, as a rule after the kernel's garbage has been collected.</summary>
    public static long MemoryInUse(this Machine machine, bool collect = true) =>
        long.Parse(Regex.Match(machine.Run(collect ? "mem --bytes --collect" : "mem --bytes"), @"Memory +\d+ +(\d+)").Groups[1].Value);

    public static void WaitInLog(this Machine machine, string pattern)
    {
        const int LookMilliseconds = 50;
        machine.Wait($"/{pattern}/ in the kernel's log", () =>
        {
            Thread.Sleep(LookMilliseconds);
            return Regex.IsMatch(machine.Run("dmesg"), pattern);
        });
    }
}
