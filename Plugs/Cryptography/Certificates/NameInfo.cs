using System.Security.Cryptography.Asn1;
using System.Security.Cryptography.X509Certificates;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>Answers <see cref="X509Certificate2.GetNameInfo"/>, with Linux's order of preference.</summary>
internal static class NameInfo
{
    public static string? Find(ParsedCertificate certificate, X509NameType type, bool forIssuer)
    {
        DistinguishedName name = forIssuer ? certificate.Issuer : certificate.Subject;
        string extension = forIssuer ? KnownOids.IssuerAlternativeName : KnownOids.SubjectAlternativeName;
        return type switch
        {
            X509NameType.SimpleName => SimpleName(name) ?? Alternative(other => other.Rfc822Name),
            X509NameType.EmailName => Alternative(other => other.Rfc822Name) ?? name.ValuesOf(KnownOids.EmailAddress).LastOrDefault(),
            X509NameType.UpnName => Alternative(GeneralNames.PrincipalName),
            X509NameType.DnsName => Alternative(other => other.DnsName) ?? name.ValuesOf(KnownOids.CommonName).LastOrDefault(),
            X509NameType.DnsFromAlternativeName => Alternative(other => other.DnsName),
            X509NameType.UrlName => Alternative(other => other.Uri),
            _ => null,
        };

        string? Alternative(Func<GeneralNameAsn, string?> select) =>
            GeneralNames.OfExtension(certificate.FindExtension(extension)).Select(select).FirstOrDefault(text => text is not null);
    }

    private static string? SimpleName(DistinguishedName name)
    {
        if (name.ValuesOf(KnownOids.CommonName).LastOrDefault() is { } common)
        {
            return common;
        }

        // Linux falls back on these only if the name has some other attribute too.
        string[] fallbacks = [KnownOids.OrganizationalUnit, KnownOids.Organization, KnownOids.EmailAddress];
        string? other = name.Attributes.FindLast(attribute => !fallbacks.Contains(attribute.Oid))?.Text;
        return other is null ? null : fallbacks.SelectMany(name.ValuesOf).FirstOrDefault(other);
    }
}
