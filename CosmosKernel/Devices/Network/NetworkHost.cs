using System.Diagnostics;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Network;

namespace CosmosKernel.Devices;

/// <summary>The stack's clock, random bytes and log. Its timers have a thread of their own, so that no slow bell delays them.</summary>
internal sealed unsafe class NetworkHost : INetworkHost
{
    private const long NanosecondsPerMicrosecond = 1000;
    private const long RetryMicroseconds = 100_000;

    // In nanoseconds.
    private long _deadline = Limits.Never;

    // Counts the times that the deadline came nearer. The thread sleeps on it.
    private int _overtakings;

    /// <summary>The stopwatch is the nucleus's clock.</summary>
    public long Now => Stopwatch.GetTimestamp() / NanosecondsPerMicrosecond;

    public void StartTimers(NetworkStack stack) => new Thread(() => Run(stack)) { Name = "network", IsBackground = true }.UnsafeStart();

    public void WakeAt(long time)
    {
        long deadline = Math.Min(time, Limits.Never / NanosecondsPerMicrosecond) * NanosecondsPerMicrosecond;
        if (deadline < Interlocked.Exchange(ref _deadline, deadline))
        {
            Interlocked.Increment(ref _overtakings);
            fixed (int* overtakings = &_overtakings)
            {
                NucleusGate.Call(NucleusCall.Wake, (long)overtakings, 1);
            }
        }
    }

    public void FillRandom(Span<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            NucleusGate.Check(NucleusGate.Call(NucleusCall.ReadRandom, (long)start, bytes.Length), "read random bytes");
        }
    }

    public void Log(string message) => KernelLog.Write(message);

    private void Run(NetworkStack stack)
    {
        CurrentThread.Priority = SchedulingPriority.Driver;
        while (true)
        {
            int seen = Volatile.Read(ref _overtakings);
            long deadline = Volatile.Read(ref _deadline);
            if (deadline > Stopwatch.GetTimestamp())
            {
                fixed (int* overtakings = &_overtakings)
                {
                    NucleusGate.Call(NucleusCall.Wait, (long)overtakings, seen, deadline);
                }
            }
            else if (Interlocked.CompareExchange(ref _deadline, Limits.Never, deadline) == deadline)
            {
                RunTimers(stack);
            }
        }
    }

    private void RunTimers(NetworkStack stack)
    {
        try
        {
            stack.RunTimers();
        }
        catch (Exception error)
        {
            MachineNetwork.Report("network", error);
            WakeAt(Now + RetryMicroseconds);
        }
    }
}
