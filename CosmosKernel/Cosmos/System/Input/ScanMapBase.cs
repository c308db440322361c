namespace Cosmos.System;

/// <summary>A keyboard layout. A kernel can derive its own.</summary>
public abstract class ScanMapBase
{
    protected List<KeyMapping> Keys = [];

    private const byte Released = 0x80;

    protected ScanMapBase() => InitKeys();

    /// <summary>The earlier name of <see cref="Keys"/>.</summary>
    protected List<KeyMapping> _keys { get => Keys; set => Keys = value; }

    /// <summary>Returns null for a key that the layout lacks. Ctrl and Alt together stand for AltGr.</summary>
    public KeyEvent? ConvertScanCode(byte scanKey, bool ctrl, bool shift, bool alt, bool numLock, bool capsLock, bool scrollLock)
    {
        if (Keys.Find(key => key?.ScanCode == (scanKey & ~Released)) is not { } map)
        {
            return null;
        }

        char character = (ctrl, shift, capsLock) switch
        {
            (true, false, _) => alt ? map.ControlAlt : map.Control,
            (true, true, _) => alt ? map.ControlAltShift : map.ControlShift,
            (_, true, true) => map.ShiftCapsLock,
            (_, true, false) => numLock ? map.ShiftNumLock : map.Shift,
            (_, false, true) when map.NumLockKey == map.Key => map.CapsLock,
            _ => numLock ? map.NumLock : map.Value,
        };
        return new KeyEvent(character, numLock ? map.NumLockKey : map.Key, shift, alt, ctrl, scanKey < Released ? KeyEvent.KeyEventType.Make : KeyEvent.KeyEventType.Break);
    }

    public bool ScanCodeMatchesKey(byte scanCode, ConsoleKeyEx key) => Keys.Exists(map => map?.ScanCode == scanCode && map.Key == key);

    protected abstract void InitKeys();
}
