using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Devices;

/// <summary>Keys for the console. The system applies the layout and follows the modifiers, so a driver reports only places.</summary>
public sealed class Keyboard : ConsoleDevice
{
    private const int ExtendedPrefix = 0xE000;
    private const int CodeMask = 0x7F;

    // All keyboards share the modifiers and a pending accent.
    private static readonly Lock KeysLock = new();

    /// <summary>The lights that should be on. A report may change them.</summary>
    public KeyboardLights Lights => (KeyboardLights)(Session?.Keys.Locks ?? LockKeys.None);

    /// <summary>Reports that a key went down or up. To repeat a key that is held, report it as down again.</summary>
    /// <param name="scancode">Its code in scancode set 1, with the prefix in the upper byte: 0x1E is A, and 0xE048 is Up.</param>
    /// <param name="isDown">Whether it went down.</param>
    public void Report(int scancode, bool isDown)
    {
        Key key = KeyOf(scancode);
        lock (KeysLock)
        {
            Session?.Keys.Handle(key, isDown);
        }
    }

    internal static Key KeyOf(int scancode) => (scancode & ~CodeMask) switch
    {
        0 => (Key)scancode,
        ExtendedPrefix => (Key)(scancode & CodeMask) | Key.Extended,
        _ => throw new ArgumentOutOfRangeException(nameof(scancode), $"0x{scancode:X} is no code of scancode set 1."),
    };
}
