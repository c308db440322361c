namespace CosmosKernel.Runtime.Threading;

/// <summary>The two Linux system calls that the runtime makes by number.</summary>
internal static unsafe class LinuxCalls
{
    private const long GetThreadId = 186;
    private const long MemoryBarrier = 324;
    private const int BarrierQuery = 0;
    private const int BarrierRun = 1 << 3;
    private const int BarrierRegister = 1 << 4;

    [RuntimeExport("plug_syscall")]
    public static long Call(long number, int command) => number switch
    {
        GetThreadId => Glue.CurrentThread()->Id,
        MemoryBarrier when command == BarrierQuery => BarrierRun | BarrierRegister,
        MemoryBarrier when command == BarrierRegister => 0,
        MemoryBarrier when command == BarrierRun => Gate.Call(NucleusCall.BarrierOnAllCpus),
        _ => Errno.Fail(Errno.NotImplemented),
    };
}
