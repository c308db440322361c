using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Processors;

/// <summary>What happened between two snapshots, as lines that fit a screen.</summary>
internal sealed class TopView(Snapshot before, Snapshot now, Func<string, Tint, string> paint)
{
    private const int BarWidth = 20;
    private const int GaugeWidth = 38;
    private const double HeavyLoad = 0.85;
    private const int NameColumn = 59;

    private readonly double _elapsed = Math.Max(1, now.Time - before.Time);

    public List<string> Draw(int columns, int rows)
    {
        MemoryStatistics memory = Statistics.Memory;
        long used = memory.Total - memory.Free;
        string uptime = Quantity.Duration(TimeSpan.FromTicks(now.Time / TimeSpan.NanosecondsPerTick));
        List<string> lines =
        [
            paint($"up {uptime}, {Quantity.Count(now.Threads.Length, "thread")}, {Rate(cpu => cpu.Switches)} switches/s, {Rate(cpu => cpu.Interrupts)} interrupts/s", Tint.Heading),
            $"{Gauge("RAM", (double)used / memory.Total)}{Quantity.Bytes(used)} of {Quantity.Bytes(memory.Total)}",
            .. Enumerable.Range(0, now.Cpus.Length).Select(CpuGauge).Chunk(Math.Max(1, columns / GaugeWidth)).Select(gauges => string.Concat(gauges).TrimEnd()),
            "",
            paint(Row("ID", "PROCESS", "CPU", "LOAD", "TIME", "PRIORITY", "STATE", "NAME"), Tint.Heading),
        ];

        // A thread that is new has spent all its time since the earlier snapshot.
        Dictionary<int, long> earlier = before.Threads.ToDictionary(thread => thread.Id, thread => thread.CpuTime);
        long Spent(ThreadStatistics thread) => thread.CpuTime - earlier.GetValueOrDefault(thread.Id);
        ThreadStatistics[] threads = [.. now.Threads];
        Array.Sort(threads, (left, right) => Spent(left) != Spent(right) ? Spent(right).CompareTo(Spent(left)) : left.Id.CompareTo(right.Id));
        foreach (ThreadStatistics thread in threads)
        {
            (string state, Tint tint) = Wording.State(thread.Activity);
            string name = Printable.Shorten(Printable.Escape(Wording.Name(thread.Name)), Math.Max(1, columns - NameColumn - 1));
            string load = Wording.Percent(Spent(thread) / _elapsed);
            lines.Add(paint(Row($"{thread.Id}", $"{thread.ProcessId}", $"{thread.Cpu}", load, Wording.Time(thread.CpuTime), Wording.Priority(thread.Priority), state, name), tint));
        }

        return lines[..Math.Min(lines.Count, rows)];
    }

    private static string Row(string id, string process, string cpu, string load, string time, string priority, string state, string name) =>
        $"{id,6} {process,7} {cpu,3} {load,6} {time,10}  {priority,-8}  {state,-9}  {name}";

    private string CpuGauge(int cpu) => Gauge($"CPU {cpu}", 1 - ((now.Cpus[cpu].IdleTime - before.Cpus[cpu].IdleTime) / _elapsed));

    private string Gauge(string label, double load) => $"{label,-7}{paint(Quantity.Bar(load, BarWidth), load > HeavyLoad ? Tint.Warning : Tint.Good)} {Wording.Percent(load),6}   ";

    private long Rate(Func<CpuStatistics, long> counter) => (long)((now.Cpus.Sum(counter) - before.Cpus.Sum(counter)) / _elapsed * Limits.NanosecondsPerSecond);
}
