using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>Single records out of the nucleus's statistics.</summary>
internal static class Observed
{
    public static ThreadStatistics Thread(int id) => Statistics.Threads.Single(thread => thread.Id == id);

    public static InterruptStatistics Vector(byte vector) => Statistics.Interrupts.First(record => record.Vector == vector);

    public static InterruptStatistics Line(int line) => Statistics.Interrupts.First(record => record.Line == line);

    public static long Total(InterruptStatistics record) => ((ReadOnlySpan<long>)record.Counts).ToArray().Sum();
}
