using System.Globalization;
using System.Text;

namespace CosmosKernel.Terminal;

/// <summary>How many cells a character takes, so that the screen and a terminal on a serial line agree.</summary>
internal static class CharacterWidth
{
    private const int FirstCombiningMark = 0x300;

    public static int Of(Rune character) => character.Value switch
    {
        < FirstCombiningMark => 1,
        _ when Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format => 0,

        // Hangul, the CJK blocks and the full-width forms.
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
        (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF01 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6) or (>= 0x20000 and <= 0x3FFFD) => 2,

        // The emoji blocks.
        (>= 0x1F300 and <= 0x1F64F) or (>= 0x1F680 and <= 0x1F6FF) or (>= 0x1F900 and <= 0x1FAFF) => 2,
        _ => 1,
    };
}
