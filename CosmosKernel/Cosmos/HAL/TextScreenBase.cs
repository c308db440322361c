namespace Cosmos.HAL;

public abstract class TextScreenBase : Device
{
    public abstract ushort Cols { get; }

    public abstract ushort Rows { get; }

    public abstract byte this[int x, int y] { get; set; }

    public abstract void Clear();

    public abstract void SetColors(ConsoleColor aForeground, ConsoleColor aBackground);

    public abstract byte GetColor();

    public abstract void SetCursorPos(int x, int y);

    public abstract void ScrollUp();

    public abstract int GetCursorSize();

    public abstract void SetCursorSize(int value);

    public abstract bool GetCursorVisible();

    public abstract void SetCursorVisible(bool value);
}
