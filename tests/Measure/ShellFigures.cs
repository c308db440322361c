using System.Text.RegularExpressions;

namespace CosmosKernel.Measure;

internal static class ShellFigures
{
    public static long MemoryInUse(Machine machine, bool collect) =>
        long.Parse(Regex.Match(machine.Run(collect ? "mem --bytes --collect" : "mem --bytes"), @"Memory +\d+ +(\d+)").Groups[1].Value);
}
