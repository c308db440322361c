using System.Diagnostics;
using CosmosKernel.Core;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Screen;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Tests.Kernel.Terminal;

#pragma warning disable CA1416 // The kernel offers members that .NET has on Windows alone.

internal static class ConsoleChecks
{
    private static TerminalSession Session => KernelConsole.Session;

    [Check]
    public static void IsATerminalOfTheScreensSize()
    {
        Expect.True(!Console.IsInputRedirected && !Console.IsOutputRedirected && !Console.IsErrorRedirected);
        Expect.Equal((128, 48, 128), (Console.WindowWidth, Console.WindowHeight, Console.BufferWidth));
        Expect.Equal(("utf-8", "utf-8"), (Console.InputEncoding.WebName, Console.OutputEncoding.WebName));
        Expect.Throws<PlatformNotSupportedException>(() => Console.SetWindowSize(80, 25));
    }

    [Check]
    public static void ColoursAndCursor()
    {
        Console.Clear();
        Expect.Equal((0, 0), Console.GetCursorPosition());
        Console.SetCursorPosition(10, 5);
        (Console.ForegroundColor, Console.BackgroundColor) = (ConsoleColor.Yellow, ConsoleColor.DarkBlue);
        Console.Write('Ж');
        (Console.ForegroundColor, Console.BackgroundColor) = (ConsoleColor.DarkRed, ConsoleColor.White);
        Console.Error.Write('é');
        Console.ResetColor();
        Console.Write('.');
        Expect.Equal((13, 5), (Console.CursorLeft, Console.CursorTop));
        Cell[] expected = [new('Ж', new(Color.Indexed(11), Color.Indexed(4), default)), new('é', new(Color.Indexed(1), Color.Indexed(15), default)), new('.', default)];
        Expect.True(Snapshot().Row(5)[10..13].SequenceEqual(expected));
        Console.WriteLine();
    }

    [Check]
    public static void StateCanBeReadBack()
    {
        Console.CursorVisible = false;
        Expect.Equal((false, CursorShape.None), (Console.CursorVisible, Snapshot().Cursor.Shape));
        Console.CursorVisible = true;
        Console.CursorSize = 25;
        Expect.Equal((true, 25, CursorShape.Underline), (Console.CursorVisible, Console.CursorSize, Snapshot().Cursor.Shape));
        Console.CursorSize = 100;
        Console.Title = "Κόσμος";
        Expect.Equal(("Κόσμος", false, true), (Console.Title, Console.CapsLock, Console.NumberLock));
        Console.WriteLine();
    }

    [Check]
    public static void KeysKeepTheirModifiersAndSurviveACursorQuery()
    {
        Expect.True(!Console.KeyAvailable);
        Type("\e[1;5D", "\ex", "\e", "\e[Z", "R", "€");
        Console.WriteLine("\e[m");
        Expect.Equal(0, Console.CursorLeft);
        List<string> keys = [];
        while (Console.KeyAvailable)
        {
            ConsoleKeyInfo key = Console.ReadKey(intercept: true);
            keys.Add($"{key.Modifiers}+{(key.Key == ConsoleKey.None ? key.KeyChar : key.Key)}");
        }

        Expect.Equal("Control+LeftArrow Alt+X None+Escape Shift+Tab Shift+R None+€", string.Join(' ', keys));
    }

    [Check]
    public static void LinesAreEditedAndControlDEndsThem()
    {
        Type("é", "x", "\u007F", "😀", "\r", "\u0004", "a", "b", "\u0015", "c", "\r");
        Expect.Equal("é😀", Console.ReadLine());
        Expect.Equal(null, Console.ReadLine());
        using var file = new StreamReader(new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read));
        Expect.Equal("c", file.ReadLine());
    }

    [Check]
    public static void ABlockedReadCanBeCancelled()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        using (ConsoleReads.CancelOn(cancellation.Token))
        {
            Expect.Throws<OperationCanceledException>(() => Console.ReadLine());
        }

        Type("k");
        Expect.Equal('k', Console.ReadKey(intercept: true).KeyChar);
    }

    [Check]
    public static void BeepSoundsForItsDuration()
    {
        const ushort SystemControlPort = 0x61;
        static bool IsSounding() => (Ports.Read8(SystemControlPort) & 3) == 3;

        long start = Stopwatch.GetTimestamp();
        Console.Beep(440, 50);
        Expect.True(Stopwatch.GetElapsedTime(start).TotalMilliseconds >= 50);
        Console.Write("\e[11;60000]");
        Console.Beep();
        Expect.True(IsSounding());
        Console.Beep(440, 1);
        Expect.True(SpinWait.SpinUntil(() => !IsSounding(), TimeSpan.FromSeconds(10)));
        Expect.Throws<ArgumentOutOfRangeException>(() => Console.Beep(36, 1));
    }

    [Check]
    public static void ControlCIsAKeyOrAnEvent()
    {
        Console.TreatControlCAsInput = true;
        Type("\u0003");
        Expect.Equal((true, new ConsoleKeyInfo('\u0003', ConsoleKey.C, false, false, control: true)), (Console.TreatControlCAsInput, Console.ReadKey(intercept: true)));
        Console.TreatControlCAsInput = false;

        foreach ((string key, ConsoleSpecialKey expected) in new[] { ("\u0003", ConsoleSpecialKey.ControlC), ("\u001C", ConsoleSpecialKey.ControlBreak) })
        {
            var pressed = new TaskCompletionSource<ConsoleSpecialKey>();
            void Handle(object sender, ConsoleCancelEventArgs arguments) => pressed.SetResult(arguments.SpecialKey);
            Console.CancelKeyPress += Handle;
            Type(key);
            Expect.True(pressed.Task.Wait(TimeSpan.FromSeconds(10)));
            Console.CancelKeyPress -= Handle;
            Expect.Equal((expected, false), (pressed.Task.Result, Console.KeyAvailable));
        }
    }

    private static void Type(params string[] keys) => Array.ForEach(keys, Session.Type);

    private static Frame Snapshot()
    {
        var frame = new Frame(Session.Columns, Session.Rows);
        Session.CopyTo(frame);
        return frame;
    }
}
