namespace CosmosKernel.Terminal.Keyboard;

/// <summary>Turns the bytes of scancode set 1 into keys that go down and up.</summary>
internal sealed class ScancodeDecoder
{
    private const byte ExtendedPrefix = 0xE0;
    private const byte PausePrefix = 0xE1;
    private const byte Released = 0x80;

    private bool _isExtended;
    private int _toSkip;

    public (Key Key, bool IsDown)? Decode(byte code)
    {
        bool isExtended = _isExtended;
        _isExtended = code == ExtendedPrefix;

        // Pause sends its prefix and then the codes of Ctrl and Num Lock, which were not pressed.
        bool isSkipped = _toSkip > 0 || code == PausePrefix;
        _toSkip = code == PausePrefix ? 2 : Math.Max(_toSkip - 1, 0);
        return isSkipped || _isExtended ? null : ((Key)(code & ~Released) | (isExtended ? Key.Extended : 0), (code & Released) == 0);
    }
}
