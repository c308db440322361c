namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>The keys of a US keyboard, by QEMU's names.</summary>
internal static class Keyboard
{
    private const string Plain = "`1234567890-=[]\\;',./ \n\t\b";
    private const string Shifted = "~!@#$%^&*()_+{}|:\"<>?";

    private static readonly string[] Names =
    [
        "grave_accent", "1", "2", "3", "4", "5", "6", "7", "8", "9", "0", "minus", "equal", "bracket_left", "bracket_right",
        "backslash", "semicolon", "apostrophe", "comma", "dot", "slash", "spc", "ret", "tab", "backspace",
    ];

    public static string ChordFor(char character) =>
        char.IsAsciiLetterLower(character) ? $"{character}"
        : char.IsAsciiLetterUpper(character) ? $"shift-{char.ToLowerInvariant(character)}"
        : Plain.Contains(character) ? Names[Plain.IndexOf(character)]
        : Shifted.Contains(character) ? $"shift-{Names[Shifted.IndexOf(character)]}"
        : throw new ArgumentException($"A US keyboard has no key for '{character}'.", nameof(character));
}
