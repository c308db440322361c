using System.Diagnostics.CodeAnalysis;
using Cosmos.System.ScanMaps;
using CosmosKernel.Compatibility.Input;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Terminal.Keyboard;

namespace Cosmos.System;

/// <summary>The keys of the PS/2 keyboard and of COM1, from the same queue as the console's.</summary>
public static class KeyboardManager
{
    private static ScanMapBase s_layout = new USStandardLayout();

    public static bool NumLock { get => IsOn(LockKeys.Number); set => Switch(LockKeys.Number, value); }

    public static bool CapsLock { get => IsOn(LockKeys.Capitals); set => Switch(LockKeys.Capitals, value); }

    public static bool ScrollLock { get => IsOn(LockKeys.Scroll); set => Switch(LockKeys.Scroll, value); }

    public static bool ControlPressed { get => Keys.IsDown(Key.LeftControl) || Keys.IsDown(Key.RightControl); set => Hold(Key.LeftControl, Key.RightControl, value); }

    public static bool ShiftPressed { get => Keys.IsDown(Key.LeftShift) || Keys.IsDown(Key.RightShift); set => Hold(Key.LeftShift, Key.RightShift, value); }

    public static bool AltPressed { get => Keys.IsDown(Key.LeftAlt) || Keys.IsDown(Key.RightAlt); set => Hold(Key.LeftAlt, Key.RightAlt, value); }

    public static bool KeyAvailable => KernelConsole.Session.Input.HasKey;

    private static KeyTranslator Keys => KernelConsole.Session.Keys;

    public static KeyEvent ReadKey() => KeyQueue.Read(KernelConsole.Session.Input);

    public static bool TryReadKey([NotNullWhen(true)] out KeyEvent? key)
    {
        key = KeyAvailable ? ReadKey() : null;
        return key is not null;
    }

    public static bool GetKey(byte scanCode, [NotNullWhen(true)] out KeyEvent? keyInfo)
    {
        keyInfo = s_layout.ConvertScanCode(scanCode, ControlPressed, ShiftPressed, AltPressed, NumLock, CapsLock, ScrollLock);
        return keyInfo is not null;
    }

    public static ScanMapBase GetKeyLayout() => s_layout;

    public static void SetKeyLayout(ScanMapBase? scanMap) => s_layout = scanMap ?? s_layout;

    private static bool IsOn(LockKeys key) => Keys.Locks.HasFlag(key);

    private static void Switch(LockKeys key, bool isOn) => Keys.Locks = isOn ? Keys.Locks | key : Keys.Locks & ~key;

    private static void Hold(Key left, Key right, bool isDown)
    {
        Keys.Handle(left, isDown);
        Keys.Handle(right, isDown: false);
    }
}
