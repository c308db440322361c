using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CosmosKernel.Shell.Streams;

/// <summary>
/// An encoding with one byte to a character, in which every byte survives a round trip. The class library's own come with 700 KB of
/// tables, which the kernel would have to load at every boot.
/// </summary>
/// <param name="number">What Windows calls it, and the variable holds.</param>
/// <param name="name">What the user is told.</param>
/// <param name="upperHalf">The characters of the bytes from 0x80 on.</param>
internal sealed class CodePage(string number, string name, string upperHalf) : Encoding
{
    public const string Variable = "CODEPAGE";

    private const int FirstUpperByte = 0x80;

    private static readonly CodePage[] All =
    [
        new("1252", "Windows-1252",
            "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ\u00A0¡¢£¤¥¦§¨©ª«¬\u00AD®¯°±²³´µ¶·¸¹º»¼½¾¿"
            + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"),
        new("1250", "Windows-1250",
            "€\u0081‚\u0083„…†‡\u0088‰Š‹ŚŤŽŹ\u0090‘’“”•–—\u0098™š›śťžź\u00A0ˇ˘Ł¤Ą¦§¨©Ş«¬\u00AD®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż"
            + "ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙"),
        new("1251", "Windows-1251",
            "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u0098™љ›њќћџ\u00A0ЎўЈ¤Ґ¦§Ё©Є«¬\u00AD®Ї°±Ііґµ¶·ё№є»јЅѕї"
            + "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя"),
        new("437", "code page 437",
            "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
            + "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"),
        new("850", "code page 850",
            "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐"
            + "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0"),
        new("866", "code page 866",
            "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
            + "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u00A0"),
        new("10000", "Mac OS Roman",
            "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
            + "¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ"),
    ];

    public static CodePage Western => All[0];

    public static string Numbers => string.Join(", ", Array.ConvertAll(All, page => page.Number));

    public override string EncodingName => name;

    private string Number => number;

    public static CodePage? Find(string? wanted) => Array.Find(All, page => page.Number == wanted);

    /// <summary>Reads a line that may be in this code page or in UTF-8, which a few stray bytes do not rule out.</summary>
    public string ReadEither(ReadOnlySpan<byte> line)
    {
        if (Utf8.IsValid(line))
        {
            return UTF8.GetString(line);
        }

        var text = new StringBuilder(line.Length);
        int validOverStray = 0;
        for (int index = 0, length; index < line.Length; index += length)
        {
            if (Rune.DecodeFromUtf8(line[index..], out Rune character, out length) != OperationStatus.Done)
            {
                text.Append(Read(line[index]));
                length = 1;
                validOverStray--;
            }
            else if (character.IsAscii)
            {
                text.Append((char)character.Value);
            }
            else
            {
                text.Append(character.ToString());
                validOverStray++;
            }
        }

        return validOverStray >= 0 ? text.ToString() : GetString(line);
    }

    public char Read(byte value) => value < FirstUpperByte ? (char)value : upperHalf[value - FirstUpperByte];

    public bool Holds(char character) => character < FirstUpperByte || upperHalf.Contains(character);

    public override int GetByteCount(char[] chars, int index, int count) => count;

    public override int GetCharCount(byte[] bytes, int index, int count) => count;

    public override int GetMaxByteCount(int charCount) => charCount;

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex)
    {
        foreach (char character in chars.AsSpan(charIndex, charCount))
        {
            int value = character < FirstUpperByte ? character : FirstUpperByte + upperHalf.IndexOf(character);
            bytes[byteIndex++] = (byte)(Holds(character) ? value : '?');
        }

        return charCount;
    }

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        foreach (byte value in bytes.AsSpan(byteIndex, byteCount))
        {
            chars[charIndex++] = Read(value);
        }

        return byteCount;
    }
}
