using System.Text;
using Cosmos.System;
using CosmosKernel.Platform.Terminal;
using Console = System.Console;

namespace CosmosKernel.Compatibility.Departures;

[Departure(typeof(Console))]
internal static class ConsoleDepartures
{
    private const int MostCells = 1000;

    private static Encoding? s_inputEncoding;
    private static Encoding? s_outputEncoding;

    public static bool get_KeyAvailable() => KeyboardManager.KeyAvailable;

    public static ConsoleKeyInfo ReadKey() => ReadKey(intercept: false);

    public static ConsoleKeyInfo ReadKey(bool intercept)
    {
        KeyEvent key = KeyboardManager.ReadKey();
        if (!intercept && !char.IsControl(key.KeyChar))
        {
            Console.Write(key.KeyChar);
        }

        ConsoleModifiers held = key.Modifiers;
        return new ConsoleKeyInfo(
            key.KeyChar, key.Key.ToConsoleKey(), held.HasFlag(ConsoleModifiers.Shift), held.HasFlag(ConsoleModifiers.Alt), held.HasFlag(ConsoleModifiers.Control));
    }

    public static ConsoleColor get_ForegroundColor() => Console.ForegroundColor is >= 0 and var color ? color : ConsoleColor.White;

    public static ConsoleColor get_BackgroundColor() => Console.BackgroundColor is >= 0 and var color ? color : ConsoleColor.Black;

    public static (int Left, int Top) GetCursorPosition() => KernelConsole.Session.Cursor;

    /// <summary>A place off the screen gives the nearest one on it.</summary>
    public static void SetCursorPosition(int left, int top) =>
        KernelConsole.Session.Write(Encoding.ASCII.GetBytes($"\e[{Math.Clamp(top, 0, MostCells) + 1};{Math.Clamp(left, 0, MostCells) + 1}H"));

    public static int get_CursorLeft() => GetCursorPosition().Left;

    public static void set_CursorLeft(int value) => KernelConsole.Session.Write(Encoding.ASCII.GetBytes($"\e[{Math.Clamp(value, 0, MostCells) + 1}G"));

    public static int get_CursorTop() => GetCursorPosition().Top;

    public static void set_CursorTop(int value) => SetCursorPosition(get_CursorLeft(), value);

    public static void SetWindowSize(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(height, 2);
        Startup.Screen.ShapeConsole(Math.Min(width, MostCells), Math.Min(height, MostCells));
    }

    public static void SetBufferSize(int width, int height) => SetWindowSize(width, height);

    public static int get_WindowWidth() => KernelConsole.Session.Columns;

    public static void set_WindowWidth(int value) => SetWindowSize(value, get_WindowHeight());

    public static int get_WindowHeight() => KernelConsole.Session.Rows;

    public static void set_WindowHeight(int value) => SetWindowSize(get_WindowWidth(), value);

    public static int get_BufferWidth() => get_WindowWidth();

    public static int get_BufferHeight() => get_WindowHeight();

    public static int get_LargestWindowWidth() => get_WindowWidth();

    public static int get_LargestWindowHeight() => get_WindowHeight();

    // Kernels choose code page 437 to get lines and accents, which this console shows in any case and only as UTF-8.
    public static Encoding get_InputEncoding() => s_inputEncoding ?? Console.InputEncoding;

    public static void set_InputEncoding(Encoding value) => s_inputEncoding = value;

    public static Encoding get_OutputEncoding() => s_outputEncoding ?? Console.OutputEncoding;

    public static void set_OutputEncoding(Encoding value) => s_outputEncoding = value;
}
