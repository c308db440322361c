namespace CosmosKernel.Terminal;

/// <summary>The ASCII control characters that mean something to the terminal.</summary>
internal static class ControlCodes
{
    public const byte Interrupt = 0x03;
    public const byte EndOfFile = 0x04;
    public const byte Bell = 0x07;
    public const byte Backspace = 0x08;
    public const byte Tab = 0x09;
    public const byte LineFeed = 0x0A;
    public const byte VerticalTab = 0x0B;
    public const byte FormFeed = 0x0C;
    public const byte Return = 0x0D;
    public const byte EraseLine = 0x15;
    public const byte EraseWord = 0x17;
    public const byte Cancel = 0x18;
    public const byte Substitute = 0x1A;
    public const byte Escape = 0x1B;
    public const byte Quit = 0x1C;
    public const byte Delete = 0x7F;
}
