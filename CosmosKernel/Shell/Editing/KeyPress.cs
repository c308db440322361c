using System.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Shell.Editing;

/// <summary>One key. A key that types a character has only <paramref name="Text"/>, and one that is not understood has nothing.</summary>
internal readonly record struct KeyPress(ConsoleKey Key, ConsoleModifiers Modifiers = ConsoleModifiers.None, string Text = "")
{
    /// <summary>The key that was pressed with Ctrl, if Ctrl was held.</summary>
    public ConsoleKey WithControl => Modifiers == ConsoleModifiers.Control ? Key : ConsoleKey.None;

    public ConsoleKey WithAlt => Modifiers == ConsoleModifiers.Alt ? Key : ConsoleKey.None;

    public static KeyPress Read(InputQueue input, CancellationToken cancellation = default)
    {
        Span<byte> bytes = stackalloc byte[SerialKeySplitter.MaxKeyLength];
        return Decode(Encoding.UTF8.GetString(bytes[..input.Read(bytes, timeout: null, cancellation)]));
    }

    /// <summary>Waits for a key. Returns null if the terminal's size comes to differ from the one that was drawn for.</summary>
    public static KeyPress? ReadUnlessResized(
        TerminalSession terminal, (int Columns, int Rows) drawn, CancellationToken cancellation = default)
    {
        using (cancellation.Register(terminal.Input.WakeReaders))
        {
            terminal.Input.WaitForKey(() => terminal.Size != drawn || cancellation.IsCancellationRequested);
        }

        cancellation.ThrowIfCancellationRequested();
        return terminal.Size == drawn ? Read(terminal.Input, cancellation) : null;
    }

    /// <summary>Understands what xterm, the Linux console, PuTTY and rxvt send.</summary>
    public static KeyPress Decode(string key) => key switch
    {
        "\r" or "\n" => new(ConsoleKey.Enter),
        "\t" => new(ConsoleKey.Tab),
        "\e" => new(ConsoleKey.Escape),
        "\b" => new(ConsoleKey.Backspace, ConsoleModifiers.Control),
        [(char)ControlCodes.Delete] => new(ConsoleKey.Backspace),
        [>= '\x01' and <= '\x1A' and char code] => new(ConsoleKey.A + (code - 1), ConsoleModifiers.Control),
        ['\e', (char)ControlCodes.Delete] => new(ConsoleKey.Backspace, ConsoleModifiers.Alt),
        ['\e', char letter] when char.IsAsciiLetter(letter) =>
            new(ConsoleKey.A + (char.ToUpperInvariant(letter) - 'A'), ConsoleModifiers.Alt),
        ['\e', '[' or 'O', .. string numbers, char final] => DecodeSequence(numbers.Split(';'), final),
        _ => new(ConsoleKey.None, Text: key.Any(Printable.IsControl) ? "" : key),
    };

    private static KeyPress DecodeSequence(string[] numbers, char final) => new(
        (final == '~' ? numbers[0] : $"{final}") switch
        {
            "A" => ConsoleKey.UpArrow,
            "B" => ConsoleKey.DownArrow,
            "C" => ConsoleKey.RightArrow,
            "D" => ConsoleKey.LeftArrow,
            "H" or "1" or "7" => ConsoleKey.Home,
            "F" or "4" or "8" => ConsoleKey.End,
            "3" => ConsoleKey.Delete,
            "5" => ConsoleKey.PageUp,
            "6" => ConsoleKey.PageDown,
            "Q" or "12" => ConsoleKey.F2,
            "R" or "13" => ConsoleKey.F3,
            "21" => ConsoleKey.F10,
            _ => ConsoleKey.None,
        },
        numbers switch
        {
            [_, "3" or "4"] => ConsoleModifiers.Alt,
            [_, "5" or "6"] => ConsoleModifiers.Control,
            _ => ConsoleModifiers.None,
        });
}
