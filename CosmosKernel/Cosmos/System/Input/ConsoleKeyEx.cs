namespace Cosmos.System;

/// <summary>The keys, with the numbers that they have in Cosmos.</summary>
public enum ConsoleKeyEx
{
    NoName, Escape, F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, PrintScreen, ScrollLock, PauseBreak,
    Backquote, D1, D2, D3, D4, D5, D6, D7, D8, D9, D0, Minus, Equal, Backslash, Backspace,
    Tab, Q, W, E, R, T, Y, U, I, O, P, LBracket, RBracket, Enter,
    CapsLock, A, S, D, F, G, H, J, K, L, Semicolon, Colon, Apostrophe, LowerThan, BiggerThan, ExclamationPoint,
    LShift, RShift, OEM102, OEM5, Z, X, C, V, B, N, M, Comma, Period, Slash,
    LCtrl, RCtrl, LWin, LAlt, RAlt, Spacebar, AltGr, RWin, Menu,
    Insert, Home, PageUp, Delete, End, PageDown, UpArrow, DownArrow, LeftArrow, RightArrow,
    NumLock, NumDivide, NumMultiply, NumMinus, Num7, Num8, Num9, NumPlus, Num4, Num5, Num6, Num1, Num2, Num3, Num0, NumPeriod, NumEnter,
    Power, Sleep, Wake,
}
