using System.Text;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Terminal;

/// <summary>Members that .NET offers on Windows alone, with the same limits, made of escape sequences.</summary>
[Plug(typeof(Console))]
internal static class ConsolePlug
{
    private const int LowestHertz = 37;
    private const int HighestHertz = short.MaxValue;
    private const int LongestTone = ushort.MaxValue;
    private const int FullCursor = 100;

    private static int _cursorSize = FullCursor;

    public static void Beep(int frequency, int duration)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(frequency, LowestHertz);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(frequency, HighestHertz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(duration);
        for (; duration > 0; duration -= LongestTone)
        {
            int part = Math.Min(duration, LongestTone);
            Send($"\e[10;{frequency}]\e[11;{part}]\a\e[10]\e[11]");
            Thread.Sleep(part);
        }
    }

    public static int get_CursorSize() => _cursorSize;

    /// <summary>The cursor is a line below half size, and a block from there on.</summary>
    public static void set_CursorSize(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, FullCursor);
        _cursorSize = value;
        Send(value < FullCursor / 2 ? "\e[4 q" : "\e[2 q");
    }

    private static void Send(string sequence)
    {
        if (!Console.IsOutputRedirected)
        {
            using Stream terminal = Console.OpenStandardOutput();
            terminal.Write(Encoding.ASCII.GetBytes(sequence));
        }
    }
}
