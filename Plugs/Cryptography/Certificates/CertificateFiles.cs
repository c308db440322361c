using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Text;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>The containers that certificates come in, besides PFX, which the class library reads by itself.</summary>
internal static class CertificateFiles
{
    private const int SignedDataVersion = 1;

    private static readonly Asn1Tag FirstField = new(TagClass.ContextSpecific, 0, isConstructed: true);

    /// <exception cref="CryptographicException">As on Linux, also for a file that is not there.</exception>
    public static byte[] Read(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CryptographicException(error.Message, error);
        }
    }

    public static List<byte[]> ReadPemCertificates(ReadOnlySpan<byte> text) =>
        ReadPem(text, "CERTIFICATE", "X509 CERTIFICATE", "TRUSTED CERTIFICATE");

    public static List<byte[]> ReadPem(ReadOnlySpan<byte> text, params ReadOnlySpan<string> labels)
    {
        List<byte[]> blocks = [];
        if (text.StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[Encoding.UTF8.Preamble.Length..];
        }

        while (PemEncoding.TryFindUtf8(text, out PemFields fields))
        {
            if (labels.Contains(Encoding.ASCII.GetString(text[fields.Label])))
            {
                blocks.Add(Convert.FromBase64String(Encoding.ASCII.GetString(text[fields.Base64Data])));
            }

            text = text[fields.Location.End..];
        }

        return blocks;
    }

    /// <returns>Null unless the data is signed data of PKCS #7, in binary or in PEM.</returns>
    public static List<ParsedCertificate>? ReadPkcs7(ReadOnlySpan<byte> data) =>
        ReadSignedData(data.ToArray()) ?? (ReadPem(data, "PKCS7") is [var first, ..] ? ReadSignedData(first) : null);

    public static byte[] WritePkcs7(IEnumerable<ParsedCertificate> certificates)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.PushSequence())
        {
            writer.WriteObjectIdentifier(KnownOids.SignedData);
            using (writer.PushSequence(FirstField))
            using (writer.PushSequence())
            {
                writer.WriteInteger(SignedDataVersion);
                writer.PushSetOf().Dispose();
                using (writer.PushSequence())
                {
                    writer.WriteObjectIdentifier(KnownOids.Data);
                }

                using (writer.PushSequence(FirstField))
                {
                    foreach (ParsedCertificate certificate in certificates)
                    {
                        writer.WriteEncodedValue(certificate.Encoded);
                    }
                }

                writer.PushSetOf().Dispose();
            }
        }

        return writer.Encode();
    }

    private static List<ParsedCertificate>? ReadSignedData(byte[] data)
    {
        try
        {
            AsnReader content = new AsnReader(data, AsnEncodingRules.BER).ReadSequence();
            if (content.ReadObjectIdentifier() != KnownOids.SignedData)
            {
                return null;
            }

            // The version, the digests and the content come before the certificates.
            AsnReader signed = content.ReadSequence(FirstField).ReadSequence();
            signed.ReadIntegerBytes();
            signed.ReadSetOf();
            signed.ReadSequence();
            List<ParsedCertificate> certificates = [];
            AsnReader? list = signed.PeekTag() == FirstField ? signed.ReadSequence(FirstField) : null;
            while (list is { HasData: true })
            {
                certificates.Add(ParsedCertificate.TryParse(list.ReadEncodedValue().Span) ?? throw new AsnContentException());
            }

            return certificates;
        }
        catch (AsnContentException)
        {
            return null;
        }
    }
}
