using System.Text;
using CosmosKernel.Terminal;

namespace CosmosKernel.Shell.Display;

/// <summary>Makes untrusted text, such as a file's name, safe to show, and measures it.</summary>
internal static class Printable
{
    /// <summary>Spells out whatever a terminal would obey rather than show, as in <c>\x1B</c>.</summary>
    public static string Escape(string text) => text.Any(IsControl) ? string.Concat(text.Select(Spell)) : text;

    /// <summary>The same, but tabs and line feeds stay.</summary>
    public static string EscapeKeepingLayout(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(character => character is '\t' or '\n' ? $"{character}" : Spell(character))) : text;

    /// <summary>The C0 and C1 controls, and the marks that reverse the direction of text.</summary>
    public static bool IsControl(char character) =>
        char.IsControl(character) || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    /// <summary>The cells that text without controls takes.</summary>
    public static int Width(ReadOnlySpan<char> text)
    {
        int width = 0;
        foreach (Rune character in text.EnumerateRunes())
        {
            width += CharacterWidth.Of(character);
        }

        return width;
    }

    public static string Padding(string text, int width) => new(' ', Math.Max(0, width - Width(text)));

    /// <summary>Cuts the start off text that is wider than <paramref name="width"/>, since the end of a path says most.</summary>
    public static string Shorten(string text, int width)
    {
        if (Width(text) <= width)
        {
            return text;
        }

        int start = Math.Max(0, text.Length - (2 * width));
        while (start < text.Length && (char.IsLowSurrogate(text[start]) || Width(text.AsSpan(start)) >= width))
        {
            start++;
        }

        return "…" + text[start..];
    }

    /// <summary>Cuts the end off text that is wider than <paramref name="width"/>.</summary>
    public static string Truncate(string text, int width)
    {
        if (Width(text) <= width)
        {
            return text;
        }

        int end = Math.Clamp(2 * width, 0, text.Length);
        while (end > 0 && (char.IsHighSurrogate(text[end - 1]) || Width(text.AsSpan(0, end)) >= width))
        {
            end--;
        }

        return text[..end] + "…";
    }

    private static string Spell(char character) => character switch
    {
        _ when !IsControl(character) => character.ToString(),
        <= '\xFF' => $"\\x{(int)character:X2}",
        _ => $"\\u{(int)character:X4}",
    };
}
