namespace CosmosKernel.Terminal.Keyboard;

/// <summary>
/// A key by its place: its code in scancode set 1, plus <see cref="Extended"/> if 0xE0 comes first.
/// Keys whose meaning depends on the layout have no name here.
/// </summary>
internal enum Key : byte
{
    Escape = 0x01,
    Backspace = 0x0E,
    Tab = 0x0F,
    Enter = 0x1C,
    LeftControl = 0x1D,
    LeftShift = 0x2A,
    RightShift = 0x36,
    KeypadMultiply = 0x37,
    LeftAlt = 0x38,
    Space = 0x39,
    CapsLock = 0x3A,
    F1 = 0x3B,
    F4 = 0x3E,
    F5 = 0x3F,
    F10 = 0x44,
    NumLock = 0x45,
    ScrollLock = 0x46,
    Keypad7 = 0x47,
    KeypadMinus = 0x4A,
    KeypadPlus = 0x4E,
    KeypadDecimal = 0x53,
    F11 = 0x57,
    F12 = 0x58,

    Extended = 0x80,
    KeypadEnter = 0x9C,
    RightControl = 0x9D,
    KeypadDivide = 0xB5,
    RightAlt = 0xB8,
    Break = 0xC6,
    Home = 0xC7,
    Up = 0xC8,
    PageUp = 0xC9,
    Left = 0xCB,
    Right = 0xCD,
    End = 0xCF,
    Down = 0xD0,
    PageDown = 0xD1,
    Insert = 0xD2,
    Delete = 0xD3,
}
