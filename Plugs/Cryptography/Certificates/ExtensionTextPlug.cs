using System.Formats.Asn1;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.Asn1;
using System.Security.Cryptography.X509Certificates;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>
/// <see cref="AsnEncodedData.Format"/> gives the common extensions in the words that they have on Linux, since programs parse them.
/// The class library gives the others in hexadecimal.
/// </summary>
[Plug(typeof(OpenSslAsnFormatter))]
internal static class ExtensionTextPlug
{
    private const int Ipv4Length = 4;
    private const int Ipv6Length = 16;
    private const string Separator = ", ";

    private static readonly (X509KeyUsageFlags Flag, string Name)[] Usages =
    [
        (X509KeyUsageFlags.DigitalSignature, "Digital Signature"), (X509KeyUsageFlags.NonRepudiation, "Non Repudiation"),
        (X509KeyUsageFlags.KeyEncipherment, "Key Encipherment"), (X509KeyUsageFlags.DataEncipherment, "Data Encipherment"),
        (X509KeyUsageFlags.KeyAgreement, "Key Agreement"), (X509KeyUsageFlags.KeyCertSign, "Certificate Sign"),
        (X509KeyUsageFlags.CrlSign, "CRL Sign"), (X509KeyUsageFlags.EncipherOnly, "Encipher Only"),
        (X509KeyUsageFlags.DecipherOnly, "Decipher Only"),
    ];

    public static string? FormatNative(OpenSslAsnFormatter aThis, Oid? oid, byte[] rawData, bool multiLine)
    {
        if (string.IsNullOrEmpty(oid?.Value))
        {
            return Hexadecimal(rawData, ' ');
        }

        try
        {
            return Describe(new AsnEncodedData(oid, rawData));
        }
        catch (Exception error) when (error is CryptographicException or AsnContentException)
        {
            return null;
        }
    }

    private static string? Describe(AsnEncodedData data) => data.Oid!.Value switch
    {
        KnownOids.SubjectAlternativeName or KnownOids.IssuerAlternativeName =>
            string.Join(Separator, GeneralNames.ReadAll(new AsnReader(data.RawData, AsnEncodingRules.DER).ReadSequence()).Select(Describe)),
        KnownOids.BasicConstraints => Describe(new X509BasicConstraintsExtension(data, critical: false)),
        KnownOids.KeyUsage => Describe(new X509KeyUsageExtension(data, critical: false).KeyUsages),
        KnownOids.ExtendedKeyUsage => Describe(new X509EnhancedKeyUsageExtension(data, critical: false).EnhancedKeyUsages),
        KnownOids.SubjectKeyIdentifier =>
            Hexadecimal(new X509SubjectKeyIdentifierExtension(data, critical: false).SubjectKeyIdentifierBytes.ToArray(), ':'),
        KnownOids.AuthorityKeyIdentifier
            when new X509AuthorityKeyIdentifierExtension(data.RawData) is { KeyIdentifier: { } identifier, RawIssuer: null } =>
            Hexadecimal(identifier.ToArray(), ':'),
        _ => null,
    };

    private static string Describe(X509BasicConstraintsExtension constraints) =>
        (constraints.CertificateAuthority ? "CA:TRUE" : "CA:FALSE")
        + (constraints.HasPathLengthConstraint ? $", pathlen:{constraints.PathLengthConstraint}" : "");

    private static string Describe(X509KeyUsageFlags flags) =>
        string.Join(Separator, Usages.Where(usage => flags.HasFlag(usage.Flag)).Select(usage => usage.Name));

    private static string Describe(OidCollection purposes) =>
        string.Join(Separator, purposes.Cast<Oid>().Select(purpose => purpose.FriendlyName ?? purpose.Value));

    private static string Describe(GeneralNameAsn name) => name switch
    {
        { DnsName: { } host } => $"DNS:{host}",
        { Rfc822Name: { } mailbox } => $"email:{mailbox}",
        { Uri: { } uri } => $"URI:{uri}",
        { IPAddress: { Length: Ipv4Length } address } => $"IP Address:{new IPAddress(address.Span)}",
        { IPAddress: { Length: Ipv6Length } address } => $"IP Address:{DescribeIpv6(address.ToArray())}",
        { RegisteredId: { } identifier } => $"Registered ID:{identifier}",
        _ when GeneralNames.PrincipalName(name) is { } principal => $"othername: UPN::{principal}",
        _ => "<unsupported>",
    };

    private static string DescribeIpv6(byte[] address) =>
        string.Join(':', address.Chunk(sizeof(ushort)).Select(group => $"{(group[0] << 8) | group[1]:X}"));

    private static string Hexadecimal(byte[] bytes, char separator) => BitConverter.ToString(bytes).Replace('-', separator);
}
