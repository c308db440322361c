using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>One CPU since boot. Its load between two snapshots is the growth of its busy time over the growth of both times.</summary>
public sealed class CpuUsage
{
    internal CpuUsage(CpuStatistics cpu, long now)
    {
        IdleTime = TimeSpan.FromTicks(cpu.IdleTime / TimeSpan.NanosecondsPerTick);
        BusyTime = TimeSpan.FromTicks(Math.Max(now - cpu.IdleTime, 0) / TimeSpan.NanosecondsPerTick);
        Switches = cpu.Switches;
    }

    /// <summary>The time in which it was not idle.</summary>
    public TimeSpan BusyTime { get; }

    /// <summary>The time in which it had no thread to run.</summary>
    public TimeSpan IdleTime { get; }

    /// <summary>How often it has changed threads.</summary>
    public long Switches { get; }
}
