using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using CosmosKernel.Core;

namespace WebKernel;

/// <summary>The machine at one moment. The counts run from boot, and the page makes rates of them.</summary>
internal sealed record MachineState(
    string Runtime, long UptimeMilliseconds, CpuState[] Cpus, MemoryUsage Memory, long HeapBytes, IReadOnlyList<InterruptUsage> Interrupts)
{
    public static MachineState Take() => new(
        RuntimeInformation.FrameworkDescription,
        Environment.TickCount64,
        [.. SystemStatistics.GetCpus().Select(cpu => new CpuState(cpu.BusyTime.TotalSeconds, cpu.IdleTime.TotalSeconds, cpu.Switches))],
        SystemStatistics.GetMemory(),
        GC.GetTotalMemory(forceFullCollection: false),
        SystemStatistics.GetInterrupts());
}

internal sealed record CpuState(double BusySeconds, double IdleSeconds, long Switches);

[JsonSerializable(typeof(MachineState))]
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
internal sealed partial class JsonTypes : JsonSerializerContext;
