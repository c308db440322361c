using System.Diagnostics;

namespace CosmosKernel.Tests.Probe;

/// <summary>What any console program does.</summary>
internal static class Ordinary
{
    public static void CopyInUpperCase()
    {
        while (Console.ReadLine() is { } line)
        {
            Console.WriteLine(line.ToUpperInvariant());
        }
    }

    public static void CountForEver()
    {
        for (long number = 1; ; number++)
        {
            Console.WriteLine(number);
        }
    }

    public static void ReadKey()
    {
        Console.WriteLine($"ready at {Console.WindowWidth}x{Console.WindowHeight}");
        ConsoleKeyInfo key = Console.ReadKey(intercept: true);
        Console.WriteLine($"{key.Key} {key.Modifiers}");
    }

    public static void CatchInterrupts()
    {
        Console.CancelKeyPress += (_, press) =>
        {
            press.Cancel = true;
            Console.WriteLine("caught");
        };
        Console.WriteLine("ready");
        Thread.Sleep(Timeout.Infinite);
    }

    public static async Task UseTheRuntime()
    {
        long[] sums = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(async () =>
        {
            await Task.Delay(1);
            return Enumerable.Range(1, 20_000).Select(number => number.ToString()).Sum(long.Parse);
        })));

        // The collector has to interrupt this thread.
        bool stop = false;
        var spinner = new Thread(() => SpinUntil(ref stop));
        spinner.Start();
        GC.Collect();
        Volatile.Write(ref stop, true);
        spinner.Join();

        string?[] nothing = [null];
        Console.WriteLine($"{sums.Sum()} {Caught(() => nothing[0]!.Length)} {Caught(() => 1 / (nothing.Length - 1))}");
    }

    public static void UseFiles(string folder)
    {
        string inner = Directory.CreateDirectory(Path.Combine(folder, "a folder", "Ünter")).FullName;
        string first = Path.Combine(inner, "first.txt"), second = Path.Combine(inner, "second.bin");
        File.WriteAllText(first, "one\n");
        File.AppendAllText(first, "two\n");
        byte[] large = new byte[1_000_003];
        new Random(1).NextBytes(large);
        File.WriteAllBytes(second, large);
        File.Copy(second, second + ".copy");
        File.Move(first, first + ".moved");
        File.Delete(second);
        File.SetLastWriteTimeUtc(first + ".moved", new DateTime(2020, 2, 2, 2, 2, 2, DateTimeKind.Utc));
        Console.WriteLine(string.Join(' ', Directory.GetFiles(inner).Select(Path.GetFileName).Order(StringComparer.Ordinal)));
        Console.WriteLine($"{string.Join('+', File.ReadAllLines(first + ".moved"))} {File.ReadAllBytes(second + ".copy").SequenceEqual(large)} {File.GetLastWriteTimeUtc(first + ".moved"):s}");
        Console.WriteLine($"{Caught(() => File.ReadAllBytes(first).Length)} {Caught(() => Directory.GetFiles(first).Length)} {new DriveInfo(folder).AvailableFreeSpace > 0}");
        Directory.Delete(Path.Combine(folder, "a folder"), recursive: true);
    }

    public static async Task StartChildren()
    {
        using Process upper = Process.Start(new ProcessStartInfo("probe", "upper") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        await upper.StandardInput.WriteLineAsync("through a pipe");
        upper.StandardInput.Close();
        Console.Write(await upper.StandardOutput.ReadToEndAsync());

        using Process coded = Process.Start("/bin/probe", "exit 7");
        await coded.WaitForExitAsync();
        using Process spinning = Process.Start(new ProcessStartInfo("probe", "spin") { RedirectStandardOutput = true })!;
        await spinning.StandardOutput.ReadLineAsync();
        spinning.Kill();
        await spinning.WaitForExitAsync();
        Console.WriteLine($"{coded.ExitCode} {spinning.ExitCode} {Caught(() => Process.Start("no-such-program").Id)}");
    }

    private static void SpinUntil(ref bool stop)
    {
        while (!Volatile.Read(ref stop))
        {
        }
    }

    private static string Caught(Func<int> action)
    {
        try
        {
            return $"{action()}";
        }
        catch (Exception error)
        {
            return error.GetType().Name;
        }
    }
}
