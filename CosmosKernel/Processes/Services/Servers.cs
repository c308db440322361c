using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>
/// The kernel threads that answer the system calls of ring 3. A server is busy only while it computes or waits for hardware, so a few
/// are enough for any number of callers. One is added whenever a caller finds none idle, and the nucleus dismisses the surplus.
/// </summary>
internal static unsafe class Servers
{
    // Each may hold a buffer of 256 KB.
    private const long MemoryPerServer = 8 * 1024 * 1024;
    private const int FewestAllowed = 8;
    private const int MostAllowed = 256;

    private static readonly Lock StartLock = new();
    private static readonly Queue<(string Name, ThreadStart Work)> ToStart =
        new([("ended programs", ProcessList.FinishEnded), ("system calls", Serve), ("server supply", Supply)]);

    private static int s_count = 1;

    /// <summary>Comes before the first program.</summary>
    public static void EnsureStarted()
    {
        // It mounts /dev and /proc, and a kernel may get here without a call of its own.
        _ = KernelProcess.Instance;
        lock (StartLock)
        {
            for (; ToStart.TryPeek(out (string Name, ThreadStart Work) next); ToStart.Dequeue())
            {
                if (!TryStart(next.Name, next.Work))
                {
                    throw ProcessErrors.NoMemory();
                }
            }
        }
    }

    private static bool TryStart(string name, ThreadStart work)
    {
        try
        {
            new Thread(work) { Name = name, IsBackground = true }.UnsafeStart();
            return true;
        }
        catch (Exception error) when (error is OutOfMemoryException or ThreadStartException)
        {
            return false;
        }
    }

    // Where no server can be added, the caller gets the next one that becomes idle.
    private static void Supply()
    {
        long limit = Math.Clamp(ProgramAccounts.Memory / MemoryPerServer, FewestAllowed, MostAllowed);
        while (true)
        {
            NucleusGate.Call(ProcessCall.AwaitServerShortage);
            if (Volatile.Read(ref s_count) < limit && TryStart("system calls", Serve))
            {
                Interlocked.Increment(ref s_count);
            }
        }
    }

    private static void Serve()
    {
        ServiceRequest request = default;
        ReadOnlySpan<byte> reply = [];
        while (true)
        {
            // The caller copies the reply once it has its CPU back, while this thread is still inside the call.
            fixed (byte* bytes = reply)
            {
                request.Reply = bytes;
                request.ReplyLength = reply.Length;
                if (NucleusGate.Call(ProcessCall.Serve, (long)&request) < 0)
                {
                    break;
                }
            }

            request.Result = Answer(&request, out reply);
        }

        Interlocked.Decrement(ref s_count);
    }

    // Not inlined, so that an idle server keeps no process alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Answer(ServiceRequest* raw, out ReadOnlySpan<byte> reply)
    {
        reply = [];
        if (ProcessList.Find(raw->Process) is not { } process)
        {
            return FileError.NoSuchProcess.ToResult();
        }

        Waiter? earlier = raw->HasWaited ? process.SleepingCalls.Take(raw->Thread) : null;
        earlier?.Disarm();
        var request = new Request(process, raw, earlier);
        long result;
        do
        {
            result = ServiceTable.Try(ref request);
        }
        while (result == ServiceRequest.MustWait && request.Waiter.TryArm());

        reply = request.ReplyBytes;
        if (result == ServiceRequest.MustWait)
        {
            raw->Timeout = request.Waiter.NextSleep is { } sleep ? sleep.Ticks * TimeSpan.NanosecondsPerTick : Limits.Never;
            if (process.SleepingCalls.TryKeep(raw->Thread, request.Waiter))
            {
                return result;
            }

            result = FileError.OutOfMemory.ToResult();
        }

        request.BegunWaiter?.Finish();
        return result;
    }
}
