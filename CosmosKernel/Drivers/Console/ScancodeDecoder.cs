namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>Turns the bytes of scancode set 1 into keys that go down and up, as <see cref="Keyboard.Report"/> takes them.</summary>
internal sealed class ScancodeDecoder
{
    private const byte ExtendedPrefix = 0xE0;
    private const byte PausePrefix = 0xE1;
    private const byte Released = 0x80;

    private bool _isExtended;
    private int _toSkip;

    public (int Scancode, bool IsDown)? Decode(byte code)
    {
        int prefix = _isExtended ? ExtendedPrefix << 8 : 0;
        _isExtended = code == ExtendedPrefix;

        // Pause sends its prefix and then the codes of Ctrl and Num Lock, which were not pressed.
        bool isSkipped = _toSkip > 0 || code == PausePrefix;
        _toSkip = code == PausePrefix ? 2 : Math.Max(_toSkip - 1, 0);
        return isSkipped || _isExtended ? null : (prefix | (code & ~Released), (code & Released) == 0);
    }
}
