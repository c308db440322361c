using CosmosKernel.Compatibility;
using CosmosKernel.Compatibility.Departures;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Terminal.Screen;

namespace Cosmos.HAL;

#pragma warning disable CA1416 // The kernel has plugs for the cursor.

/// <summary>The console's cells, in code page 437.</summary>
public class TextScreen : TextScreenBase
{
    private const int BackgroundShift = 4;

    public override ushort Cols => (ushort)KernelConsole.Session.Columns;

    public override ushort Rows => (ushort)KernelConsole.Session.Rows;

    public override byte this[int x, int y]
    {
        get
        {
            var frame = new Frame(Cols, Rows);
            KernelConsole.Session.CopyTo(frame);
            return CodePage437.Code(frame.Row(y)[x].CodePoint);
        }

        set => Console.Write($"\e7\e[{y + 1};{x + 1}H{CodePage437.Glyph(value)}\e8");
    }

    public override void Clear() => Console.Clear();

    public override void SetColors(ConsoleColor aForeground, ConsoleColor aBackground) => (Console.ForegroundColor, Console.BackgroundColor) = (aForeground, aBackground);

    public override byte GetColor() => (byte)((int)ConsoleDepartures.get_ForegroundColor() | ((int)ConsoleDepartures.get_BackgroundColor() << BackgroundShift));

    public override void SetCursorPos(int x, int y) => ConsoleDepartures.SetCursorPosition(x, y);

    public override void ScrollUp() => Console.Write("\e[S");

    public override int GetCursorSize() => Console.CursorSize;

    public override void SetCursorSize(int value) => Console.CursorSize = value;

    public override bool GetCursorVisible() => Console.CursorVisible;

    public override void SetCursorVisible(bool value) => Console.CursorVisible = value;
}
