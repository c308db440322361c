using System.Diagnostics;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native for what <see cref="Process"/> does not read from <c>/proc</c>.</summary>
internal static unsafe class ProcessStateExports
{
    /// <summary>What the class library takes for <see cref="ProcessPriorityClass.BelowNormal"/>.</summary>
    private const int NicenessOfLow = 10;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetProcessPath")]
    public static byte* GetProgramPath()
    {
        byte* path = stackalloc byte[PathExports.PathCapacity];
        long length = Make(ServiceCall.GetProgramPath, Environment.ProcessId, (long)path, PathExports.PathCapacity);
        return length < 0 ? null : NativeBlocks.Copy(new ReadOnlySpan<byte>(path, (int)length));
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetBootTimeTicks")]
    public static long GetBootTime() => (DateTime.UtcNow - Stopwatch.GetElapsedTime(0)).Ticks;

    /// <summary>Since -1 is a niceness too, the caller tells a failure by <c>errno</c> alone.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPriority")]
    public static int GetNiceness(int kind, int process)
    {
        ProcessScheduling scheduling;
        if (Make(ServiceCall.GetScheduling, process, (long)&scheduling) < 0)
        {
            return -1;
        }

        Marshal.SetLastSystemError(0);
        return scheduling.Priority < (long)SchedulingPriority.Normal ? NicenessOfLow : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetPriority")]
    public static int SetNiceness(int kind, int process, int niceness) => Change(process, affinity: null, niceness switch
    {
        > 0 => SchedulingPriority.Low,
        0 => SchedulingPriority.Normal,
        _ => SchedulingPriority.High,
    });

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SchedGetAffinity")]
    public static int GetAffinity(int process, ulong* affinity)
    {
        ProcessScheduling scheduling = default;
        long result = Make(ServiceCall.GetScheduling, process, (long)&scheduling);
        *affinity = scheduling.Affinity;
        return (int)result;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SchedSetAffinity")]
    public static int SetAffinity(int process, ulong* affinity) => Change(process, *affinity, priority: null);

    private static int Change(int process, ulong? affinity, SchedulingPriority? priority)
    {
        ProcessScheduling scheduling;
        if (Make(ServiceCall.GetScheduling, process, (long)&scheduling) < 0)
        {
            return -1;
        }

        scheduling.Affinity = affinity ?? scheduling.Affinity;
        scheduling.Priority = (long?)priority ?? scheduling.Priority;
        return (int)Make(ServiceCall.SetScheduling, process, (long)&scheduling);
    }
}
