using System.Runtime;
using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>
/// The nucleus's side of <see cref="NucleusCall"/>. A call runs at level 0 on the thread's nucleus stack, and enters the Guard itself.
/// </summary>
internal static unsafe class Dispatcher
{
    /// <summary>The calls that ring 3 can make: those of any program, and the services of the kernel's managed code.</summary>
    [RuntimeExport("nucleus_system_call")]
    public static long FromProgram(NucleusCall call, long first, long second, long third, long fourth, long fifth) =>
        (ServiceCall)call >= ServiceCall.Open
            ? Handover.Call((ServiceCall)call, first, second, third, fourth, fifth)
            : WithReclaim(call, first, second, third);

    [RuntimeExport("nucleus_dispatch")]
    public static long FromKernel(NucleusCall call, long first, long second, long third, long fourth) => call switch
    {
        NucleusCall.ReadStatistics => StatisticsCalls.Read((StatisticsKind)first, new CallerMemory(second, third)),
        NucleusCall.MeasureLatency => StatisticsCalls.MeasureLatency(first != 0),
        NucleusCall.WaitForHolder => ThreadCalls.WaitForHolder(new CallerMemory(first, sizeof(int)), (int)second, third, (int)fourth),
        NucleusCall.EndUrgency => ThreadCalls.EndUrgency(),
        NucleusCall.ReclaimMemory => MemoryCalls.TryReclaim() ? 1 : 0,
        NucleusCall.WaitForShortage => MemoryCalls.WaitForShortage(),
        NucleusCall.SetWallClock => Date.Set(first),
        NucleusCall.ReadAffinity => ThreadCalls.ReadAffinity(new CallerMemory(first, sizeof(ulong))),
        >= (NucleusCall)ProcessCall.Create => ProcessCalls.Dispatch((ProcessCall)call, first, second, third, fourth),
        >= (NucleusCall)DriverCall.AttachInterrupt => DriverCalls.Dispatch((DriverCall)call, first, second, third),
        _ => FromAnyone(call, first, second, third, fourth),
    };

    private static long WithReclaim(NucleusCall call, long first, long second, long third)
    {
        long result = FromAnyone(call, first, second, third, process: 0);
        bool triesAgain = result == (long)NucleusError.OutOfMemory && MemoryCalls.TryReclaim();
        return triesAgain ? FromAnyone(call, first, second, third, process: 0) : result;
    }

    private static long FromAnyone(NucleusCall call, long first, long second, long third, long process) => call switch
    {
        NucleusCall.ReserveMemory => MemoryCalls.Reserve((ulong)first, process),
        NucleusCall.ReleaseMemory => MemoryCalls.Release((ulong)first, (ulong)second, process),
        NucleusCall.CommitMemory => MemoryCalls.Commit((ulong)first, (ulong)second, (ulong)third, process),
        NucleusCall.DecommitMemory => MemoryCalls.Decommit((ulong)first, (ulong)second, process),
        NucleusCall.ProtectMemory => MemoryCalls.Protect((ulong)first, (ulong)second, third, process),
        NucleusCall.StartThread => ThreadCalls.Start(new CallerMemory(first, sizeof(ThreadDescription)), process),
        NucleusCall.ExitThread => ThreadCalls.Exit(),
        NucleusCall.Yield => ThreadCalls.Yield(),
        NucleusCall.Wait => ThreadCalls.Wait(new CallerMemory(first, sizeof(int)), (int)second, third),
        NucleusCall.Wake => ThreadCalls.Wake((ulong)first, second),
        NucleusCall.InterruptThread => ThreadCalls.Interrupt(first),
        NucleusCall.SetUpcallEntry => ProgramCalls.SetUpcallEntry((ulong)first),
        NucleusCall.SetThreadName => ThreadCalls.SetName(first, new CallerMemory(second, third)),
        NucleusCall.SetThreadPriority => ThreadCalls.SetPriority(first, second),
        NucleusCall.SetThreadAffinity => ThreadCalls.SetAffinity(first, (ulong)second),
        NucleusCall.BarrierOnAllCpus => ThreadCalls.Barrier(),
        NucleusCall.CurrentCpu => Instructions.CurrentCpu()->Index,
        NucleusCall.SetThreadPointer => ThreadCalls.SetPointer((ulong)first),
        NucleusCall.Exit => ProgramCalls.Exit((int)first),
        NucleusCall.ReadProgramStatus => ProgramCalls.ReadStatus(new CallerMemory(first, sizeof(ProgramStatus))),
        NucleusCall.ReadClock => Clock.Now(),
        NucleusCall.ReadWallClock => Date.Read(),
        NucleusCall.ReadRandom => ProgramCalls.ReadRandom(new CallerMemory(first, second)),
        NucleusCall.ReadSecret => ProgramCalls.ReadSecret(new CallerMemory(first, second)),
        NucleusCall.WriteLog => ProgramCalls.WriteLog(new CallerMemory(first, second)),
        NucleusCall.Abort => ProgramCalls.Abort(new CallerMemory(first, second), new CallerMemory(third, sizeof(RegisterFrame))),
        _ => (long)NucleusError.UnknownCall,
    };
}
