namespace Cosmos.System;

[Flags]
public enum MouseState
{
    None = 0,
    Left = 1 << 0,
    Right = 1 << 1,
    Middle = 1 << 2,
    FourthButton = 1 << 3,
    FifthButton = 1 << 4,
}
