namespace CosmosKernel.Terminal.Keyboard;

/// <summary>The locks that are on, with the bits that a PS/2 keyboard uses for their lights.</summary>
[Flags]
internal enum LockKeys : byte
{
    None = 0,
    Scroll = 1,
    Number = 2,
    Capitals = 4,
}
