using System.Text;

namespace CosmosKernel.Builder.Launch;

/// <summary>Joins this terminal to a guest's serial port, for emulators that cannot do so themselves.</summary>
internal static class TerminalBridge
{
    /// <summary>Ctrl+].</summary>
    private const char LeaveKey = '\x1d';

    private static readonly TimeSpan KeyInterval = TimeSpan.FromMilliseconds(10);

    public static BridgeEnd Run(Stream port)
    {
        // A Windows console reads bytes in its code page.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Task output = port.CopyToAsync(Console.OpenStandardOutput());
        try
        {
            if (!Console.IsInputRedirected)
            {
                return ForwardKeys(port, output);
            }

            _ = Console.OpenStandardInput().CopyToAsync(port);
            output.GetAwaiter().GetResult();
        }
        catch (IOException)
        {
            // An emulator that exits with input unread resets the connection.
        }

        return BridgeEnd.PortClosed;
    }

    private static BridgeEnd ForwardKeys(Stream port, Task output)
    {
        Console.TreatControlCAsInput = true;
        while (!output.IsCompleted)
        {
            if (!Console.KeyAvailable)
            {
                Thread.Sleep(KeyInterval);
                continue;
            }

            ConsoleKeyInfo key = Console.ReadKey(intercept: true);
            if (IsLeaveKey(key))
            {
                return BridgeEnd.UserLeft;
            }

            port.Write(Encoding.UTF8.GetBytes(Encode(key)));
        }

        return BridgeEnd.PortClosed;
    }

    // Unix terminals send the same byte for Ctrl+] and Ctrl+5, and .NET reports the latter.
    private static bool IsLeaveKey(ConsoleKeyInfo key) => key.KeyChar == LeaveKey || key is { Key: ConsoleKey.D5, Modifiers: ConsoleModifiers.Control };

    private static string Encode(ConsoleKeyInfo key) => key.Key switch
    {
        ConsoleKey.UpArrow => "\e[A",
        ConsoleKey.DownArrow => "\e[B",
        ConsoleKey.RightArrow => "\e[C",
        ConsoleKey.LeftArrow => "\e[D",
        ConsoleKey.Home => "\e[H",
        ConsoleKey.End => "\e[F",
        ConsoleKey.Delete => "\e[3~",
        ConsoleKey.PageUp => "\e[5~",
        ConsoleKey.PageDown => "\e[6~",
        ConsoleKey.Enter => "\r",
        _ => key.KeyChar == '\0' ? "" : key.KeyChar.ToString(),
    };
}
