using Cosmos.System;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Keyboard;
using static Cosmos.System.ConsoleKeyEx;

namespace CosmosKernel.Compatibility.Input;

/// <summary>The terminal's layouts and keys in Cosmos's terms.</summary>
internal static class StandardKeys
{
    private const Key LeftWindows = (Key)0xDB;
    private const Key RightWindows = (Key)0xDC;
    private const Key ContextMenu = (Key)0xDD;
    private const Key Print = (Key)0xB7;
    private const Key BesideLeftShift = (Key)0x56;

    private const string Keypad = "789-456+1230.";
    private const string Punctuation = "`-=\\[];',./ ";

    private static readonly KeyboardLayout Turkish = new(
        "tr",
        "Turkish (Q)",
        "\"1234567890*-" + "qwertyuıopğü" + "asdfghjklşi," + "<zxcvbnmöç.",
        "é!'^+%&/()=?_" + "QWERTYUIOPĞÜ" + "ASDFGHJKLŞİ;" + ">ZXCVBNMÖÇ:",
        "<>£#$½ {[]}\\|" + "@ € ₺     ¨~" + "æß       ´ `" + "|");

    private static ReadOnlySpan<ConsoleKeyEx> PunctuationKeys => [Backquote, Minus, Equal, Backslash, LBracket, RBracket, Semicolon, Apostrophe, Comma, Period, Slash, Spacebar];

    private static ReadOnlySpan<ConsoleKeyEx> KeypadKeys => [Num7, Num8, Num9, NumMinus, Num4, Num5, Num6, NumPlus, Num1, Num2, Num3, Num0, NumPeriod];

    /// <summary>Cosmos has no dead keys, so those type their accent at once.</summary>
    public static List<KeyMapping> Map(string layoutName)
    {
        KeyboardLayout layout = KeyboardLayout.Find(layoutName) ?? Turkish;
        List<KeyMapping> keys = [];
        for (Key key = Key.Escape; key <= Key.F12; key++)
        {
            char Typed(bool shift = false, bool altGraph = false, bool capsLock = false) =>
                layout.Character(key, shift, altGraph, capsLock) is char character ? Accents.Standalone(character) ?? character : '\0';

            if (Typed() != '\0')
            {
                ConsoleKeyEx name = key == BesideLeftShift ? OEM102
                    : NameOf(char.IsAsciiLetter(Typed()) ? Typed() : KeyboardLayout.UnitedStates.Character(key, false, false, false) ?? '\0');
                keys.Add(new KeyMapping(
                    (byte)key, Typed(), Typed(shift: true), Typed(), Typed(capsLock: true), Typed(shift: true, capsLock: true), Typed(shift: true), Typed(altGraph: true), name));
            }
            else if (key is >= Key.Keypad7 and <= Key.KeypadDecimal)
            {
                (char digit, ConsoleKeyEx name) = (Keypad[key - Key.Keypad7], KeypadKeys[key - Key.Keypad7]);
                keys.Add(Fixed(key | Key.Extended) is { } twin ? new KeyMapping((byte)key, digit, twin.Key, name) : new KeyMapping((byte)key, digit, name));
            }
            else if (Fixed(key) is { } same)
            {
                keys.Add(new KeyMapping((byte)key, same.KeyChar, same.Key));
            }
        }

        return keys;
    }

    /// <summary>The key of a US keyboard that types a character, with Shift or without.</summary>
    public static ConsoleKeyEx NameOf(char character) => Unshifted(character) switch
    {
        >= 'a' and <= 'z' and char letter => Enum.Parse<ConsoleKeyEx>($"{letter}", ignoreCase: true),
        '0' => D0,
        >= '1' and <= '9' and char digit => D1 + (digit - '1'),
        char other => Punctuation.IndexOf(other) is >= 0 and int index ? PunctuationKeys[index] : NoName,
    };

    public static char Unshifted(char character)
    {
        for (Key key = Key.Escape; key < Key.Space; key++)
        {
            if (KeyboardLayout.UnitedStates.Character(key, shift: true, false, false) == character)
            {
                return KeyboardLayout.UnitedStates.Character(key, shift: false, false, false) ?? character;
            }
        }

        return character;
    }

    /// <summary>A key that is the same in all layouts, or null.</summary>
    public static KeyEvent? Fixed(Key key)
    {
        (ConsoleKeyEx name, char character) = key switch
        {
            Key.Backspace => (Backspace, '\b'),
            Key.Tab => (Tab, '\t'),
            Key.Space => (Spacebar, ' '),
            Key.KeypadMultiply => (NumMultiply, '*'),
            Key.KeypadDivide => (NumDivide, '/'),
            _ => (Silent(key), '\0'),
        };
        return name == NoName ? null : new KeyEvent { Key = name, KeyChar = character };
    }

    private static ConsoleKeyEx Silent(Key key) => key switch
    {
        Key.Escape => Escape,

        // Cosmos does not tell the two apart, and kernels test for Enter alone.
        Key.Enter or Key.KeypadEnter => Enter,
        >= Key.F1 and <= Key.F10 => F1 + (key - Key.F1),
        Key.F11 => F11,
        Key.F12 => F12,
        Key.Home => Home,
        Key.End => End,
        Key.PageUp => PageUp,
        Key.PageDown => PageDown,
        Key.Insert => Insert,
        Key.Delete => Delete,
        Key.Up => UpArrow,
        Key.Down => DownArrow,
        Key.Left => LeftArrow,
        Key.Right => RightArrow,
        Key.Break => PauseBreak,
        Print => PrintScreen,
        LeftWindows => LWin,
        RightWindows => RWin,
        ContextMenu => Menu,
        _ => NoName,
    };
}
