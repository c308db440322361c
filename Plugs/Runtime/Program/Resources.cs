using System.Numerics;
using CosmosKernel.Runtime.Memory;

namespace CosmosKernel.Runtime.Program;

/// <summary>The CPUs and the memory that the runtime sizes itself by.</summary>
internal static unsafe class Resources
{
    private const int PageSizeName = 30;
    private const int ConfiguredCpusName = 83;
    private const int OnlineCpusName = 84;
    private const int TotalPagesName = 85;
    private const int AvailablePagesName = 86;
    private const int LargestCacheName = 194;
    private const int ManagedClockTicksName = 1;
    private const int ManagedPageSizeName = 2;
    private const long Unlimited = -1;

    // The GC makes its youngest generation half as large as the largest cache. A VM's cache size says nothing of its RAM, so we answer by
    // the RAM.
    private const long YoungGenerationShare = 32;
    private const long MaxYoungGeneration = 16 * 1024 * 1024;

    [RuntimeExport("plug_sysconf")]
    public static long Query(int name) => name switch
    {
        PageSizeName => Limits.PageSize,
        ConfiguredCpusName or OnlineCpusName => Identity.Cpus,
        TotalPagesName => Gate.Status.MemoryLimit / Limits.PageSize,
        AvailablePagesName => Math.Max(0, Gate.Status.MemoryAvailable - Reserves.HeapHeadroom) / Limits.PageSize,
        LargestCacheName => Math.Min(Gate.Status.MemoryLimit / YoungGenerationShare, MaxYoungGeneration),
        _ => Errno.Fail(Errno.InvalidArgument),
    };

    [RuntimeExport("plug_SystemNative_SysConf")]
    public static long ManagedQuery(int name) => name switch
    {
        ManagedClockTicksName => ProgramLayout.ProcessTicksPerSecond,
        ManagedPageSizeName => Limits.PageSize,
        _ => Errno.Fail(Errno.InvalidArgument),
    };

    [RuntimeExport("plug_getrlimit64")]
    public static int GetLimit(int resource, long* softAndHard)
    {
        softAndHard[0] = softAndHard[1] = Unlimited;
        return 0;
    }

    [RuntimeExport("plug_sched_getaffinity")]
    public static int GetAffinity(int process, ulong size, ulong* set)
    {
        if (size < sizeof(ulong))
        {
            return Errno.Fail(Errno.InvalidArgument);
        }

        NativeBytes.Fill(set, 0, size);
        *set = ulong.MaxValue >> (Limits.MaxCpus - Identity.Cpus);
        return 0;
    }

    [RuntimeExport("plug___sched_cpualloc")]
    public static void* AllocateCpuSet(ulong cpus) => Malloc.AllocateZeroed((cpus / Limits.MaxCpus) + 1, sizeof(ulong));

    [RuntimeExport("plug___sched_cpufree")]
    public static void FreeCpuSet(void* set) => Malloc.Free(set);

    [RuntimeExport("plug___sched_cpucount")]
    public static int CountCpus(ulong size, ulong* set)
    {
        int count = 0;
        foreach (ulong word in new ReadOnlySpan<ulong>(set, (int)(size / sizeof(ulong))))
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    [RuntimeExport("plug_SystemNative_SchedGetCpu")]
    public static int CurrentCpu() => (int)Gate.Call(NucleusCall.CurrentCpu);
}
