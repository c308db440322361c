using System.Text;
using Cosmos.System;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Compatibility.Input;

/// <summary>
/// Cosmos's key events in the terminal's input queue. COM1 brings what xterm sends. The keyboard, once taken, brings records
/// that also have room for what xterm cannot say, such as the Windows key or a kernel's own layout.
/// </summary>
internal static class KeyQueue
{
    /// <summary>Starts a record of the key, the modifiers and the two bytes of the character. UTF-8 never has it.</summary>
    private const byte RecordMark = 0xFF;
    private const int LongestKey = 64;
    private const ConsoleModifiers AllModifiers = ConsoleModifiers.Alt | ConsoleModifiers.Shift | ConsoleModifiers.Control;

    private static readonly Lazy<Dictionary<string, (Key Key, ConsoleModifiers Modifiers)>> Sequences = new(ListSequences);

    public static void TakeKeyboard()
    {
        TerminalSession session = KernelConsole.Session;
        session.Input.SignalsBreak = false;
        session.Keys.Intercept = key => Press(session, key, KeyboardManager.GetKeyLayout());
    }

    /// <summary>Queues the event of a key that went down. Returns false for the keys that scroll the console.</summary>
    public static bool Press(TerminalSession session, Key key, ScanMapBase layout)
    {
        if (Translate(session.Keys, key, layout) is not { } press)
        {
            return true;
        }

        if (press is { Modifiers: ConsoleModifiers.Shift, Key: ConsoleKeyEx.PageUp or ConsoleKeyEx.PageDown })
        {
            return false;
        }

        if (press is { Modifiers: ConsoleModifiers.Control | ConsoleModifiers.Alt, Key: ConsoleKeyEx.Delete })
        {
            // Not on the keyboard's thread, which holds the controller that a reset may need.
            Task.Run(Power.Reboot);
        }

        session.LeaveHistory();
        session.Input.TryAdd([RecordMark, (byte)press.Key, (byte)press.Modifiers, (byte)press.KeyChar, (byte)(press.KeyChar >> 8)]);
        return true;
    }

    public static KeyEvent Read(InputQueue input)
    {
        Span<byte> buffer = stackalloc byte[LongestKey];
        return buffer[..input.Read(buffer)] switch
        {
            [RecordMark, byte key, byte modifiers, byte low, byte high] =>
                new KeyEvent { Key = (ConsoleKeyEx)key, Modifiers = (ConsoleModifiers)modifiers, KeyChar = (char)(low | (high << 8)) },
            var bytes => Parse(Encoding.UTF8.GetString(bytes)),
        };
    }

    private static KeyEvent? Translate(KeyTranslator keys, Key key, ScanMapBase layout)
    {
        bool shift = keys.IsDown(Key.LeftShift) || keys.IsDown(Key.RightShift);
        bool control = keys.IsDown(Key.LeftControl) || keys.IsDown(Key.RightControl);
        bool alt = keys.IsDown(Key.LeftAlt) || keys.IsDown(Key.RightAlt);
        KeyEvent? Convert(bool withControl) =>
            layout.ConvertScanCode((byte)key, withControl, shift, alt, keys.Locks.HasFlag(LockKeys.Number), keys.Locks.HasFlag(LockKeys.Capitals), scrollLock: false);

        return key switch
        {
            Key.LeftShift or Key.RightShift or Key.LeftControl or Key.LeftAlt or Key.CapsLock or Key.NumLock or Key.ScrollLock => null,
            >= Key.Extended => StandardKeys.Fixed(key) is { } same ? new KeyEvent(same.KeyChar, same.Key, shift, alt, control, same.Type) : null,
            _ when keys.IsDown(Key.RightAlt) && Convert(withControl: true) is { KeyChar: not '\0' } altGraph =>
                new KeyEvent(altGraph.KeyChar, altGraph.Key, shift, alt: false, control: false, altGraph.Type),
            _ => Convert(control),
        };
    }

    private static KeyEvent Parse(string text)
    {
        if (Sequences.Value.TryGetValue(text, out (Key Key, ConsoleModifiers Modifiers) known) && StandardKeys.Fixed(known.Key) is { } named)
        {
            named.Modifiers = known.Modifiers;
            return named;
        }

        switch (text)
        {
            case ['\e', char character]:
                KeyEvent withAlt = Parse($"{character}");
                withAlt.Modifiers |= ConsoleModifiers.Alt;
                return withAlt;
            case [< ' ' and char control]:
                return new KeyEvent { Key = StandardKeys.NameOf((char)(control + '@')), Modifiers = ConsoleModifiers.Control };
            case [char character]:
                return new KeyEvent(character, StandardKeys.NameOf(character), shift: StandardKeys.Unshifted(character) != character, false, false, default);
            default:
                return new KeyEvent();
        }
    }

    private static Dictionary<string, (Key, ConsoleModifiers)> ListSequences()
    {
        Dictionary<string, (Key, ConsoleModifiers)> sequences = [];
        (string, Key)[] plain =
        [
            ("\e", Key.Escape), ("\r", Key.Enter), ("\n", Key.Enter), ("\t", Key.Tab), ("\b", Key.Backspace), ("\x7F", Key.Backspace),
            ("\eOA", Key.Up), ("\eOB", Key.Down), ("\eOC", Key.Right), ("\eOD", Key.Left), ("\eOH", Key.Home), ("\eOF", Key.End), ("\e[1~", Key.Home), ("\e[4~", Key.End),
        ];
        foreach ((string sequence, Key key) in plain)
        {
            sequences[sequence] = (key, ConsoleModifiers.None);
        }

        for (Key key = Key.Escape; key <= Key.Delete; key++)
        {
            for (ConsoleModifiers modifiers = ConsoleModifiers.None; modifiers <= AllModifiers; modifiers++)
            {
                if (KeySequences.ForKey(key, modifiers) is string sequence)
                {
                    sequences.TryAdd(sequence, (key, modifiers));
                }
            }
        }

        return sequences;
    }
}
