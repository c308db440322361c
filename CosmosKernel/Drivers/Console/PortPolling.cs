using System.Diagnostics;

namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>Bounded waits on a status register.</summary>
internal static class PortPolling
{
    /// <summary>About as long as a 16-byte FIFO takes to empty at 115,200 baud. A longer wait sleeps.</summary>
    private static readonly TimeSpan SpinLimit = TimeSpan.FromMilliseconds(2);

    /// <summary>Returns whether the masked bits took the wanted value in time.</summary>
    public static bool WaitFor(this IPortBus ports, int port, int mask, int wanted, TimeSpan limit)
    {
        if ((ports.Read(port) & mask) == wanted)
        {
            return true;
        }

        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            // The clock is read first, so that a pause of the whole machine is not blamed on the device.
            TimeSpan waited = Stopwatch.GetElapsedTime(start);
            if ((ports.Read(port) & mask) == wanted)
            {
                return true;
            }

            if (waited >= limit)
            {
                return false;
            }

            if (waited > SpinLimit)
            {
                Thread.Sleep(1);
            }
        }
    }
}
