namespace Cosmos.System;

/// <summary>What one key types. The scancode is of set 1, without the prefix of the extended keys.</summary>
public class KeyMapping
{
    public byte ScanCode;
    public char Value, Shift, NumLock, CapsLock, ShiftCapsLock, ShiftNumLock, ControlAlt, ControlAltShift, Control, ControlShift;
    public ConsoleKeyEx Key, NumLockKey;

    public KeyMapping(
        byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, char ctrlAlt, char ctrlAltShift, char ctrl, char shiftCtrl, ConsoleKeyEx key, ConsoleKeyEx numKey)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, ctrlAlt, ctrlAltShift, key, numKey) => (Control, ControlShift) = (ctrl, shiftCtrl);

    public KeyMapping(
        byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, char ctrlAlt, char ctrlAltShift, char ctrl, char shiftCtrl, ConsoleKeyEx key)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, ctrlAlt, ctrlAltShift, key) => (Control, ControlShift) = (ctrl, shiftCtrl);

    public KeyMapping(byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, char ctrlAlt, char ctrlAltShift, ConsoleKeyEx key, ConsoleKeyEx numKey)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, ctrlAlt, key, numKey) => ControlAltShift = ctrlAltShift;

    public KeyMapping(byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, char ctrlAlt, char ctrlAltShift, ConsoleKeyEx key)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, ctrlAlt, key) => ControlAltShift = ctrlAltShift;

    public KeyMapping(byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, char ctrlAlt, ConsoleKeyEx key, ConsoleKeyEx numKey)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, key, numKey) => ControlAlt = ctrlAlt;

    public KeyMapping(byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, char ctrlAlt, ConsoleKeyEx key)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, key) => ControlAlt = ctrlAlt;

    public KeyMapping(byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, ConsoleKeyEx key, ConsoleKeyEx numKey)
        : this(scanCode, normal, shift, num, caps, shiftCaps, shiftNum, key) => NumLockKey = numKey;

    public KeyMapping(byte scanCode, char normal, char shift, char num, char caps, char shiftCaps, char shiftNum, ConsoleKeyEx key)
        : this(scanCode, key) => (Value, Shift, NumLock, CapsLock, ShiftCapsLock, ShiftNumLock) = (normal, shift, num, caps, shiftCaps, shiftNum);

    public KeyMapping(byte scanCode, char num, ConsoleKeyEx key, ConsoleKeyEx numKey)
        : this(scanCode, key) => (NumLock, NumLockKey) = (num, numKey);

    public KeyMapping(byte scanCode, char n, ConsoleKeyEx key)
        : this(scanCode, key) => Value = Shift = NumLock = CapsLock = ShiftCapsLock = ShiftNumLock = n;

    public KeyMapping(byte scanCode, ConsoleKeyEx key) => (ScanCode, Key, NumLockKey) = (scanCode, key, key);

    public byte Scancode { get => ScanCode; set => ScanCode = value; }
}
