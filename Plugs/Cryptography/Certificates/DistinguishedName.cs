using System.Formats.Asn1;
using System.Text;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>An X.500 name, compared as OpenSSL does: whatever the type of a string, its ASCII case and its extra spaces.</summary>
internal sealed class DistinguishedName
{
    private static readonly char[] Spaces = [' ', '\t', '\n', '\v', '\f', '\r'];
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true);
    private static readonly Encoding Utf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true);

    private readonly List<string> _canonicalParts = [];

    /// <exception cref="AsnContentException">That is not a name.</exception>
    public DistinguishedName(ReadOnlyMemory<byte> encoded)
    {
        Encoded = encoded;
        AsnReader parts = new AsnReader(encoded, AsnEncodingRules.BER).ReadSequence();
        while (parts.HasData)
        {
            AsnReader part = parts.ReadSetOf();
            List<string> members = [];
            while (part.HasData)
            {
                members.Add(ReadAttribute(part.ReadSequence()));
            }

            members.Sort(StringComparer.Ordinal);
            _canonicalParts.Add(string.Concat(members));
        }
    }

    public ReadOnlyMemory<byte> Encoded { get; }

    /// <summary>The attributes whose values are text, from the most general to the most specific.</summary>
    public List<NameAttribute> Attributes { get; } = [];

    /// <summary>Whether an e-mail address has another type than the one that can be held to a constraint.</summary>
    public bool HasOddMailbox { get; private set; }

    public bool IsEmpty => _canonicalParts.Count == 0;

    public IEnumerable<string> ValuesOf(string oid) => Attributes.Where(item => item.Oid == oid).Select(item => item.Text);

    public bool Matches(DistinguishedName other) => _canonicalParts.SequenceEqual(other._canonicalParts);

    public bool StartsWith(DistinguishedName other) =>
        _canonicalParts.Take(other._canonicalParts.Count).SequenceEqual(other._canonicalParts);

    private static string? ReadText(Asn1Tag tag, ReadOnlySpan<byte> content)
    {
        if (tag == Asn1Tag.Sequence || tag == Asn1Tag.PrimitiveBitString)
        {
            return null;
        }

        bool isSimple = tag is { TagClass: TagClass.Universal, IsConstructed: false };
        Encoding encoding = (isSimple ? (UniversalTagNumber)tag.TagValue : default) switch
        {
            UniversalTagNumber.UTF8String => Utf8,
            UniversalTagNumber.BMPString => Utf16,
            UniversalTagNumber.UniversalString => Utf32,
            UniversalTagNumber.PrintableString or UniversalTagNumber.T61String or UniversalTagNumber.IA5String => Encoding.Latin1,
            UniversalTagNumber.NumericString => Encoding.Latin1,
            _ => throw new AsnContentException("A name has a value of the wrong type."),
        };
        try
        {
            return encoding.GetString(content);
        }
        catch (DecoderFallbackException error)
        {
            throw new AsnContentException("A name is not valid text.", error);
        }
    }

    private static string Canonicalize(string text)
    {
        char[] letters = string.Join(' ', text.Split(Spaces, StringSplitOptions.RemoveEmptyEntries)).ToCharArray();
        foreach (ref char letter in letters.AsSpan())
        {
            letter = char.IsAsciiLetterUpper(letter) ? char.ToLowerInvariant(letter) : letter;
        }

        return new string(letters);
    }

    /// <returns>The attribute in its canonical form, which holds the text's length so that no text can pass for two attributes.</returns>
    private string ReadAttribute(AsnReader attribute)
    {
        string oid = attribute.ReadObjectIdentifier();
        Asn1Tag tag = attribute.PeekTag();
        string? text = ReadText(tag, attribute.PeekContentBytes().Span);
        ReadOnlyMemory<byte> value = attribute.ReadEncodedValue();
        attribute.ThrowIfNotEmpty();
        HasOddMailbox |= oid == KnownOids.EmailAddress && tag.TagValue != (int)UniversalTagNumber.IA5String;
        if (text is not null)
        {
            Attributes.Add(new NameAttribute(oid, text));
        }

        if (text is null || tag.TagValue == (int)UniversalTagNumber.NumericString)
        {
            return $"{oid}#{Convert.ToHexString(value.Span)};";
        }

        string canonical = Canonicalize(text);
        return $"{oid}={canonical.Length}:{canonical};";
    }

    public sealed record NameAttribute(string Oid, string Text);
}
