using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls by which the kernel's managed code runs ring-3 processes.</summary>
internal static unsafe class ProcessCalls
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Dispatch(ProcessCall call, long first, long second, long third, long fourth) => call switch
    {
        ProcessCall.Serve => Handover.Serve((ServiceRequest*)first),
        ProcessCall.CopyTo => UserMemory.CopyForKernel(first, (ulong)second, (byte*)third, (ulong)fourth, writes: true),
        ProcessCall.CopyFrom => UserMemory.CopyForKernel(first, (ulong)second, (byte*)third, (ulong)fourth, writes: false),
        _ => Manage(call, first, second, third, fourth),
    };

    // Apart from the calls above, which every system call makes, so that those need no stack frame here.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Manage(ProcessCall call, long first, long second, long third, long fourth) => call switch
    {
        ProcessCall.ResumeCaller => Resume(first),
        ProcessCall.AwaitServerShortage => AwaitShortage(),
        ProcessCall.Create => Create(),
        ProcessCall.Kill => Kill(first, (int)second),
        ProcessCall.TakeEnded => TakeEnded((EndReport*)first),
        ProcessCall.ShareMemory => Share(first, (ulong)second, (ulong)third, (ulong)fourth),
        ProcessCall.SetPorts => SetPorts(first, new ReadOnlySpan<byte>((byte*)second, (int)third)),
        _ => (long)NucleusError.UnknownCall,
    };

    /// <summary>Level ½: the process that a call acts on. Only the kernel can name one other than its own.</summary>
    public static bool TryFindTarget(long id, out Process* process)
    {
        process = Instructions.CurrentThread()->Process;
        return id == 0 || !process->IsKernel || Guard.State.Processes.TryFindAlive(id, out process);
    }

    private static long Resume(long threadId)
    {
        using var key = Guard.Enter();
        Handover.Resume(threadId);
        return 0;
    }

    private static long AwaitShortage()
    {
        using var key = Guard.Enter();
        key.State.Servers.AwaitShortage();
        return 0;
    }

    private static long Create()
    {
        using var key = Guard.Enter();
        return key.State.Processes.Create();
    }

    private static long Kill(long id, int exitCode)
    {
        using var key = Guard.Enter();
        if (!key.State.Processes.TryFindAlive(id, out Process* process))
        {
            return (long)NucleusError.NotFound;
        }

        ProcessTable.End(process, EndReason.Killed, exitCode);
        return 0;
    }

    private static long TakeEnded(EndReport* report)
    {
        using var key = Guard.Enter();
        Process* process = key.State.Processes.AwaitEnded();
        int id = process->Id;
        NativeBytes.Move(report, process->Report, (ulong)sizeof(EndReport));
        key.State.Processes.Remove(process);
        return id;
    }

    private static long Share(long id, ulong address, ulong source, ulong length)
    {
        using var key = Guard.Enter();
        if (!key.State.Processes.TryFindAlive(id, out Process* process))
        {
            return (long)NucleusError.NotFound;
        }

        return process->Space.TryShare(address, source, length) ? 0 : (long)NucleusError.OutOfMemory;
    }

    private static long SetPorts(long id, ReadOnlySpan<byte> bitmap)
    {
        using var key = Guard.Enter();
        if (!key.State.Processes.TryFindAlive(id, out Process* process))
        {
            return (long)NucleusError.NotFound;
        }

        return PortGrants.Set(process, bitmap) ? 0 : (long)NucleusError.OutOfMemory;
    }
}
