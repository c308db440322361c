using System.Diagnostics;
using CosmosKernel.Core;
using CosmosKernel.Network;

namespace CosmosKernel.Devices;

/// <summary>This machine's one TCP/IP stack. It is made when a card or a socket first needs it. Any thread may use any member.</summary>
internal static class MachineNetwork
{
    /// <summary>Its buffers may take this share of the RAM.</summary>
    private const int MemoryDivisor = 8;

    private static readonly Lock MakeLock = new();
    private static volatile NetworkStack? _stack;
    private static volatile bool _hasSettled;
    private static long _lastCardAt;

    public static NetworkStack Stack => _stack ?? Make();

    /// <summary>
    /// Whether the boot may yet bring the first address, so that a connection or a lookup had better wait than fail. It never blocks,
    /// and once it has been false it stays so.
    /// </summary>
    public static bool IsSettling
    {
        get
        {
            if (!_hasSettled && HasSettledNow())
            {
                _hasSettled = true;
            }

            return !_hasSettled;
        }
    }

    /// <summary>VirtualBox keeps an Intel card's link down for five of them.</summary>
    private static TimeSpan Patience => TimeSpan.FromSeconds(10);

    private static TimeSpan LookInterval => TimeSpan.FromMilliseconds(5);

    /// <summary>Returns when <see cref="IsSettling"/> is false, or the wait is cancelled.</summary>
    public static void WaitUntilSettled(CancellationToken cancellation = default)
    {
        while (IsSettling && !cancellation.IsCancellationRequested)
        {
            Thread.Sleep(LookInterval);
        }
    }

    internal static Interface Add(ILink link)
    {
        Volatile.Write(ref _lastCardAt, Stopwatch.GetTimestamp());
        Interface card = Stack.Add(link);
        card.UseDhcp();
        return card;
    }

    /// <summary>For the network's own threads, from which an exception would be a panic.</summary>
    internal static void Report(string source, Exception error)
    {
        try
        {
            KernelLog.Write($"{source}: {error.Message}");
        }
        catch (OutOfMemoryException)
        {
            // The network matters more than the line.
        }
    }

    private static NetworkStack Make()
    {
        lock (MakeLock)
        {
            if (_stack is null)
            {
                var host = new NetworkHost();
                var stack = new NetworkStack(host, Statistics.Memory.Total / MemoryDivisor);
                host.StartTimers(stack);

                // While the cards still run, so that no peer waits for a machine that has gone.
                MachinePower.Stopping += stack.ResetConnections;
                _stack = stack;
            }

            return _stack;
        }
    }

    /// <summary>One address is enough, so that a second card without a cable holds nobody up.</summary>
    private static bool HasSettledNow()
    {
        // First, since a card may be added while the others are looked at.
        bool isWaiting = !DeviceBoot.HaveDriversStarted;
        foreach (Interface card in _stack?.Interfaces ?? [])
        {
            if (!card.IsLoopback && !card.Address.IsAny)
            {
                return true;
            }

            isWaiting |= card.Source == AddressSource.Dhcp;
        }

        // With no card, the time counts from the boot.
        return !isWaiting || Stopwatch.GetElapsedTime(Volatile.Read(ref _lastCardAt)) > Patience;
    }
}
