using CosmosKernel.Core;
using CosmosKernel.Nucleus.Diagnostics;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static class LogChecks
{
    [Check(Cpus = 4)]
    public static void AFullLogKeepsItsNewestLinesWholeAndInOrder()
    {
        const int Lines = 400;
        using (var crew = new Crew())
        {
            foreach (int cpu in Enumerable.Range(0, 4))
            {
                crew.Start(Crew.Only(cpu), () => Enumerable.Range(0, Lines).ToList().ForEach(line => KernelLog.Write($"filler {cpu} {line} from the log check")));
            }
        }

        string log = KernelLog.Read();
        Expect.True(log.Length is > Log.Capacity - Line.Capacity and <= Log.Capacity && log[0] == '[', $"a full log of whole lines, not {log.Length} bytes");
        foreach (var writer in log.Split('\n').Select(line => line.Split("] filler ")).Where(parts => parts.Length == 2).GroupBy(parts => parts[1][0], parts => parts[1]))
        {
            IEnumerable<int> newest = Enumerable.Range(Lines - writer.Count(), writer.Count());
            Expect.True(writer.SequenceEqual(newest.Select(line => $"{writer.Key} {line} from the log check")), $"the last lines of CPU {writer.Key}");
        }
    }
}
