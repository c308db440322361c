namespace CosmosKernel.Cryptography.Certificates;

/// <summary>Object identifiers, from RFC 5280 unless a comment says otherwise.</summary>
internal static class KnownOids
{
    public const string CommonName = "2.5.4.3";
    public const string Organization = "2.5.4.10";
    public const string OrganizationalUnit = "2.5.4.11";
    public const string EmailAddress = "1.2.840.113549.1.9.1";

    public const string SubjectKeyIdentifier = "2.5.29.14";
    public const string KeyUsage = "2.5.29.15";
    public const string SubjectAlternativeName = "2.5.29.17";
    public const string IssuerAlternativeName = "2.5.29.18";
    public const string BasicConstraints = "2.5.29.19";
    public const string NameConstraints = "2.5.29.30";
    public const string CrlDistributionPoints = "2.5.29.31";
    public const string CertificatePolicies = "2.5.29.32";
    public const string PolicyMappings = "2.5.29.33";
    public const string AuthorityKeyIdentifier = "2.5.29.35";
    public const string PolicyConstraints = "2.5.29.36";
    public const string ExtendedKeyUsage = "2.5.29.37";
    public const string InhibitAnyPolicy = "2.5.29.54";

    public const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    public const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    // RFC 3779, 3820, 6960 and 8398.
    public const string AddressBlocks = "1.3.6.1.5.5.7.1.7";
    public const string AutonomousSystems = "1.3.6.1.5.5.7.1.8";
    public const string ProxyCertificate = "1.3.6.1.5.5.7.1.14";
    public const string OcspNoCheck = "1.3.6.1.5.5.7.48.1.5";
    public const string InternationalMailbox = "1.3.6.1.5.5.7.8.9";

    // Microsoft's and Netscape's.
    public const string ApplicationPolicies = "1.3.6.1.4.1.311.21.10";
    public const string UserPrincipalName = "1.3.6.1.4.1.311.20.2.3";
    public const string NetscapeCertificateType = "2.16.840.1.113730.1.1";

    // RFC 3279, 4055, 5480, 5758 and 8410.
    public const string Rsa = "1.2.840.113549.1.1.1";
    public const string RsaWithMd5 = "1.2.840.113549.1.1.4";
    public const string RsaWithSha1 = "1.2.840.113549.1.1.5";
    public const string RsaPss = "1.2.840.113549.1.1.10";
    public const string RsaWithSha256 = "1.2.840.113549.1.1.11";
    public const string RsaWithSha384 = "1.2.840.113549.1.1.12";
    public const string RsaWithSha512 = "1.2.840.113549.1.1.13";
    public const string EllipticCurve = "1.2.840.10045.2.1";
    public const string EllipticCurveAgreement = "1.3.132.1.12";
    public const string EcdsaWithSha1 = "1.2.840.10045.4.1";
    public const string EcdsaWithSha256 = "1.2.840.10045.4.3.2";
    public const string EcdsaWithSha384 = "1.2.840.10045.4.3.3";
    public const string EcdsaWithSha512 = "1.2.840.10045.4.3.4";
    public const string NistP256 = "1.2.840.10045.3.1.7";
    public const string NistP384 = "1.3.132.0.34";
    public const string NistP521 = "1.3.132.0.35";
    public const string Ed25519 = "1.3.101.112";
    public const string Dsa = "1.2.840.10040.4.1";

    // RFC 5652.
    public const string Data = "1.2.840.113549.1.7.1";
    public const string SignedData = "1.2.840.113549.1.7.2";
}
