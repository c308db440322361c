namespace CosmosKernel.Terminal.Keyboard;

/// <summary>What xterm sends for keys, which is what <see cref="Console.ReadKey()"/> understands.</summary>
internal static class KeySequences
{
    private const int ControlMask = 0x1F;

    private static ReadOnlySpan<byte> NumbersOfF5ToF10 => [15, 17, 18, 19, 20, 21];

    /// <summary>The sequence of a key that types no character, or null.</summary>
    public static string? ForKey(Key key, ConsoleModifiers modifiers)
    {
        int code = 1 + (modifiers.HasFlag(ConsoleModifiers.Shift) ? 1 : 0) + (modifiers.HasFlag(ConsoleModifiers.Alt) ? 2 : 0)
            + (modifiers.HasFlag(ConsoleModifiers.Control) ? 4 : 0);
        return key switch
        {
            Key.Up => Lettered('[', 'A'),
            Key.Down => Lettered('[', 'B'),
            Key.Right => Lettered('[', 'C'),
            Key.Left => Lettered('[', 'D'),
            Key.End => Lettered('[', 'F'),
            Key.Home => Lettered('[', 'H'),
            >= Key.F1 and <= Key.F4 => Lettered('O', (char)('P' + (key - Key.F1))),
            Key.Insert => Numbered(2),
            Key.Delete => Numbered(3),
            Key.PageUp => Numbered(5),
            Key.PageDown => Numbered(6),
            >= Key.F5 and <= Key.F10 => Numbered(NumbersOfF5ToF10[key - Key.F5]),
            Key.F11 => Numbered(23),
            Key.F12 => Numbered(24),
            Key.Tab when modifiers.HasFlag(ConsoleModifiers.Shift) => "\e[Z",
            _ => null,
        };

        string Lettered(char introducer, char letter) => code == 1 ? $"\e{introducer}{letter}" : $"\e[1;{code}{letter}";

        string Numbered(int number) => code == 1 ? $"\e[{number}~" : $"\e[{number};{code}~";
    }

    public static string ForCharacter(char character, ConsoleModifiers modifiers)
    {
        if (modifiers.HasFlag(ConsoleModifiers.Control))
        {
            character = character switch
            {
                (>= '@' and <= '_') or (>= 'a' and <= 'z') or ' ' => (char)(character & ControlMask),
                '\r' => '\n',
                (char)ControlCodes.Delete => '\b',
                _ => character,
            };
        }

        return modifiers.HasFlag(ConsoleModifiers.Alt) ? $"\e{character}" : character.ToString();
    }
}
