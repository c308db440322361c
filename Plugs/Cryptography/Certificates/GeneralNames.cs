extern alias crypto;

using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.Asn1;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>Reads lists of alternative names.</summary>
internal static class GeneralNames
{
    public static GeneralNameAsn ReadOne(AsnReader reader)
    {
        ReadOnlyMemory<byte> encoded = reader.ReadEncodedValue();
        var valueReader = new crypto::System.Formats.Asn1.AsnValueReader(encoded.Span, AsnEncodingRules.DER);
        GeneralNameAsn.Decode(ref valueReader, encoded, out GeneralNameAsn name);

        // The class library does not look inside these two.
        if (name.DirectoryName is { } directoryName)
        {
            _ = new DistinguishedName(directoryName);
        }

        if (name.X400Address is { } address && !Asn1Tag.Decode(address.Span, out _).IsConstructed)
        {
            throw new AsnContentException();
        }

        return name;
    }

    public static List<GeneralNameAsn> ReadAll(AsnReader list)
    {
        List<GeneralNameAsn> names = [];
        while (list.HasData)
        {
            names.Add(ReadOne(list));
        }

        return names;
    }

    /// <returns>No names if the extension is absent or damaged.</returns>
    public static List<GeneralNameAsn> OfExtension(byte[]? extension)
    {
        try
        {
            return extension is null ? [] : ReadAll(new AsnReader(extension, AsnEncodingRules.DER).ReadSequence());
        }
        catch (Exception error) when (error is CryptographicException or AsnContentException)
        {
            return [];
        }
    }

    public static string? PrincipalName(GeneralNameAsn name)
    {
        try
        {
            return name.OtherName is { TypeId: KnownOids.UserPrincipalName } other
                ? new AsnReader(other.Value, AsnEncodingRules.DER).ReadCharacterString(UniversalTagNumber.UTF8String)
                : null;
        }
        catch (AsnContentException)
        {
            return null;
        }
    }
}
