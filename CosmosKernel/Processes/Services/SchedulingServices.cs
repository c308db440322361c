using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for the priority and the CPUs of a process. Setting one changes every thread that it has now.</summary>
internal static class SchedulingServices
{
    public static long Get(ref Request request)
    {
        if (ThreadsOf(request[0]) is not [var first, ..])
        {
            return FileError.NoSuchProcess.ToResult();
        }

        ulong online = ulong.MaxValue >> (Limits.MaxCpus - Environment.ProcessorCount);
        request.Reply(1, new ProcessScheduling { Affinity = first.Affinity & online, Priority = (long)first.Priority });
        return 0;
    }

    public static long Set(ref Request request)
    {
        if (ProcessList.Find(request[0]) is not { } target || !request.Process.MayControl(target))
        {
            // The kernel's threads include the drivers', which have their own needs.
            return (ThreadsOf(request[0]).Length == 0 ? FileError.NoSuchProcess : FileError.NotPermitted).ToResult();
        }

        ProcessScheduling wanted = request.Pointer<ProcessScheduling>(1).Read<ProcessScheduling>();
        if ((ulong)wanted.Priority > (ulong)SchedulingPriority.Normal)
        {
            return request.Answer(new Refusal(FileError.AccessDenied, "A program cannot have more than normal priority"));
        }

        foreach (ThreadStatistics thread in ThreadsOf(target.Id))
        {
            if (NucleusGate.Call(NucleusCall.SetThreadAffinity, thread.Id, (long)wanted.Affinity) == (long)NucleusError.InvalidArgument)
            {
                return request.Answer(new Refusal(FileError.InvalidArgument, "None of those CPUs is online"));
            }

            NucleusGate.Call(NucleusCall.SetThreadPriority, thread.Id, wanted.Priority);
        }

        return 0;
    }

    private static ThreadStatistics[] ThreadsOf(long process) =>
        [.. Statistics.Threads.Where(thread => thread.ProcessId == process && thread.Id != 0).OrderBy(thread => thread.Id)];
}
