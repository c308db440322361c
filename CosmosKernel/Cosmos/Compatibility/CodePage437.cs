namespace CosmosKernel.Compatibility;

/// <summary>The characters of a VGA text screen.</summary>
internal static class CodePage437
{
    private const string Controls = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
    private const string FromDelete =
        "⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";

    private const char Delete = '\x7F';

    public static char Glyph(byte code) => code < Controls.Length ? Controls[code] : code < Delete ? (char)code : FromDelete[code - Delete];

    public static byte Code(int character) => (byte)(
        character is >= ' ' and < Delete ? character
        : character < ' ' ? ' '
        : Controls.IndexOf((char)character) is >= 0 and int control ? control
        : FromDelete.IndexOf((char)character) is >= 0 and int high ? high + Delete
        : '?');
}
