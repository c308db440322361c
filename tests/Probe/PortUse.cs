using CosmosKernel.UserKit;

namespace CosmosKernel.Tests.Probe;

internal static class PortUse
{
    private const int Rounds = 200;

    public static void Read(int bits, ushort port)
    {
        _ = bits switch { 8 => Ports.Read8(port), 16 => Ports.Read16(port), _ => Ports.Read32(port) };
        Console.WriteLine("allowed");
    }

    /// <summary>The reads make no system call, so only the TSS can stop them.</summary>
    public static void ReadOnEveryCpuForEver(ushort port)
    {
        using var started = new CountdownEvent(Environment.ProcessorCount);
        foreach (int cpu in Enumerable.Range(0, Environment.ProcessorCount))
        {
            new Thread(() =>
            {
                Raw.MoveTo(cpu);
                Ports.Read8(port);
                started.Signal();
                while (true)
                {
                    Ports.Read8(port);
                    Thread.SpinWait(Rounds);
                }
            }).Start();
        }

        started.Wait();
        Console.WriteLine("holding");
    }

    public static void TryOtherAfterEveryCpu(ushort own, ushort other)
    {
        for (int round = 0; round < 2 * Environment.ProcessorCount; round++)
        {
            Raw.MoveTo(round % Environment.ProcessorCount);
            Ports.Read8(own);
        }

        Console.WriteLine("own port allowed");
        Read(8, other);
    }
}
