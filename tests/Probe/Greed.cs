using System.ComponentModel;
using System.Diagnostics;

namespace CosmosKernel.Tests.Probe;

/// <summary>Takes all that it can of one thing.</summary>
internal static class Greed
{
    private const int Megabyte = 1 << 20;

    public static void Spin()
    {
        static void Loop()
        {
            while (true)
            {
            }
        }

        for (int index = 0; index < Environment.ProcessorCount; index++)
        {
            new Thread(Loop).Start();
        }

        Console.WriteLine("ready");
        Loop();
    }

    public static void Block()
    {
        new Thread(() => Console.ReadLine()).Start();
        Console.WriteLine("ready");
        Thread.Sleep(Timeout.Infinite);
    }

    public static void TakeMemory() => Take(() => new byte[Megabyte]);

    public static void TakeHandles() => Take(() => File.OpenHandle("/bin/probe"));

    public static void TakeThreads() => Take(() =>
    {
        var thread = new Thread(() => Thread.Sleep(Timeout.Infinite)) { IsBackground = true };
        thread.Start();
        return thread;
    });

    /// <summary>Each copy starts copies for ever.</summary>
    public static void Multiply()
    {
        for (bool hasReported = false; ;)
        {
            try
            {
                Process.Start("probe", "multiply");
            }
            catch (Win32Exception error) when (!hasReported)
            {
                hasReported = true;
                Console.WriteLine($"refused: {error.Message}");
            }
            catch (Win32Exception)
            {
                Thread.Sleep(Timeout.Infinite);
            }
        }
    }

    private static void Take(Func<object> takeOne)
    {
        List<object> hoard = new(10_000);
        Console.Write("took ");
        try
        {
            while (true)
            {
                hoard.Add(takeOne());
            }
        }
        catch (Exception error) when (error is OutOfMemoryException or IOException)
        {
            int count = hoard.Count;
            hoard.Clear();
            Console.WriteLine($"{count}, then {error.GetType().Name}");
        }
    }
}
