using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>
/// The kernel threads that answer system calls. One is always left waiting, so a call that blocks holds up no other, and the end of a
/// process is always heard.
/// </summary>
internal static unsafe class ServicePool
{
    /// <summary>Each call in progress takes a kernel thread.</summary>
    public const int MaxCallsPerProcess = 64;

    private const int MaxIdleServers = 4;

    private static readonly Lock StartLock = new();
    private static bool s_isStarted;
    private static int s_idleServers;

    public static void EnsureStarted()
    {
        lock (StartLock)
        {
            s_isStarted = s_isStarted || TryAddServer() ? true : throw new FileSystemException(FileError.OutOfMemory, "There is not enough free memory for another program");
        }
    }

    private static bool TryAddServer()
    {
        Interlocked.Increment(ref s_idleServers);
        try
        {
            new Thread(Serve) { Name = "system calls", IsBackground = true }.UnsafeStart();
            return true;
        }
        catch (Exception error) when (error is OutOfMemoryException or ThreadStartException)
        {
            Interlocked.Decrement(ref s_idleServers);
            return false;
        }
    }

    private static void Serve()
    {
        ServiceRequest request = default;
        long result = 0;
        do
        {
            NucleusGate.Call(NucleusCall.Serve, request.Thread, result, (long)&request);
            bool mayBlock = Interlocked.Decrement(ref s_idleServers) > 0 || TryAddServer();
            result = request.Thread == 0 ? Finish(request.Process) : Answer(&request, mayBlock);
        }
        while (TryBecomeIdle());

        NucleusGate.Call(NucleusCall.Serve, request.Thread, result);
    }

    private static bool TryBecomeIdle()
    {
        for (int idle = Volatile.Read(ref s_idleServers); idle < MaxIdleServers; idle = Volatile.Read(ref s_idleServers))
        {
            if (Interlocked.CompareExchange(ref s_idleServers, idle + 1, idle) == idle)
            {
                return true;
            }
        }

        return false;
    }

    private static long Finish(int id)
    {
        EndReport report;
        UserProcess? process = ProcessList.Remove(id);
        NucleusGate.Call(NucleusCall.TakeEndReport, id, (long)&report);
        try
        {
            process?.Finish(&report);
        }
        catch (OutOfMemoryException)
        {
            // Only the explanation is lost.
        }

        return 0;
    }

    private static long Answer(ServiceRequest* raw, bool mayBlock)
    {
        if (ProcessList.Find(raw->Process) is not { } process)
        {
            return -(long)ProcessErrors.NoSuchProcess;
        }

        try
        {
            return Interlocked.Increment(ref process.CallsInProgress) > MaxCallsPerProcess ? -(long)FileError.WouldBlock
                : !mayBlock ? -(long)FileError.OutOfMemory
                : ServiceTable.Dispatch(raw->Call, new Request(process, raw));
        }
        catch (Exception error)
        {
            process.LastError = error as FileSystemException;
            return -(long)(error switch
            {
                FileSystemException failure => failure.Error,
                OutOfMemoryException => FileError.OutOfMemory,
                OperationCanceledException => FileError.Canceled,
                ArgumentException or OverflowException => FileError.InvalidArgument,
                _ => FileError.InputOutput,
            });
        }
        finally
        {
            Interlocked.Decrement(ref process.CallsInProgress);
        }
    }
}
