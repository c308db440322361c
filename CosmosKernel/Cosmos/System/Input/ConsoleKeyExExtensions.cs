namespace Cosmos.System;

public static class ConsoleKeyExExtensions
{
    /// <summary>A key that .NET has no name for gives <see cref="ConsoleKey.NoName"/>.</summary>
    public static ConsoleKey ToConsoleKey(this ConsoleKeyEx keyEx) => keyEx switch
    {
        ConsoleKeyEx.PauseBreak => ConsoleKey.Pause,
        ConsoleKeyEx.Backquote => ConsoleKey.Oem3,
        ConsoleKeyEx.Minus => ConsoleKey.OemMinus,
        ConsoleKeyEx.Equal => ConsoleKey.OemPlus,
        ConsoleKeyEx.Backslash => ConsoleKey.Oem5,
        ConsoleKeyEx.LBracket => ConsoleKey.Oem4,
        ConsoleKeyEx.RBracket => ConsoleKey.Oem6,
        ConsoleKeyEx.Semicolon => ConsoleKey.Oem1,
        ConsoleKeyEx.Apostrophe => ConsoleKey.Oem7,
        ConsoleKeyEx.Comma => ConsoleKey.OemComma,
        ConsoleKeyEx.Period => ConsoleKey.OemPeriod,
        ConsoleKeyEx.Slash => ConsoleKey.Oem2,
        ConsoleKeyEx.LWin => ConsoleKey.LeftWindows,
        ConsoleKeyEx.RWin => ConsoleKey.RightWindows,
        ConsoleKeyEx.Menu => ConsoleKey.Applications,
        ConsoleKeyEx.NumDivide => ConsoleKey.Divide,
        ConsoleKeyEx.NumMultiply => ConsoleKey.Multiply,
        ConsoleKeyEx.NumMinus => ConsoleKey.Subtract,
        ConsoleKeyEx.NumPlus => ConsoleKey.Add,
        ConsoleKeyEx.NumPeriod => ConsoleKey.Decimal,
        ConsoleKeyEx.NumEnter => ConsoleKey.Enter,
        _ => Enum.TryParse(keyEx.ToString().Replace("Num", "NumPad", StringComparison.Ordinal), ignoreCase: true, out ConsoleKey alike) ? alike : ConsoleKey.NoName,
    };
}
