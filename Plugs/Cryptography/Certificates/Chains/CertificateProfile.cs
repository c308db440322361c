extern alias crypto;

using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.Asn1;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.X509Certificates.Asn1;

namespace CosmosKernel.Cryptography.Certificates.Chains;

/// <summary>What a certificate's extensions say about its place in a chain.</summary>
internal sealed class CertificateProfile
{
    private const int LatestVersion = 2;

    private readonly ParsedCertificate _certificate;
    private ReadOnlyMemory<byte>? _keyIdentifier;
    private ReadOnlyMemory<byte>? _issuerKeyIdentifier;
    private ReadOnlyMemory<byte>? _issuerSerialNumber;
    private DistinguishedName? _issuersIssuer;
    private X509KeyUsageFlags? _keyUsage;

    public CertificateProfile(ParsedCertificate certificate)
    {
        _certificate = certificate;
        if (!_certificate.IsDer || _certificate.Body.Version is < 0 or > LatestVersion)
        {
            Defect = "is not encoded as X.509 requires";
        }

        HashSet<string> seen = [];
        foreach (X509ExtensionAsn extension in _certificate.Extensions)
        {
            if (!seen.Add(extension.ExtnId) || !TryRead(extension))
            {
                Defect = $"has a damaged or repeated extension {extension.ExtnId}";
            }
        }
    }

    /// <summary>Why nothing else here can be relied on, as the rest of a sentence.</summary>
    public string? Defect { get; }

    /// <summary>An extension that may restrict the certificate in a way that is not checked.</summary>
    public string? UnsupportedExtension { get; private set; }

    /// <summary>Null without basic constraints.</summary>
    public bool? IsAuthority { get; private set; }

    public int? PathLength { get; private set; }

    public List<GeneralNameAsn> AlternativeNames { get; private set; } = [];

    public NameConstraints? NameConstraints { get; private set; }

    public bool IsSelfIssued => _certificate.Subject.Matches(_certificate.Issuer);

    /// <summary>Whether it ends a chain. Its signature is not looked at.</summary>
    public bool IsSelfSigned => NamesAsIssuer(_certificate);

    public bool RestrictsKeyUsage => _keyUsage is not null;

    public bool Allows(X509KeyUsageFlags usage) => _keyUsage?.HasFlag(usage) ?? true;

    /// <summary>Whether the names, the identifiers and the kind of key fit. The signature is not looked at.</summary>
    public bool NamesAsIssuer(ParsedCertificate issuer) =>
        _certificate.Issuer.Matches(issuer.Subject)
        && Agree(_issuerKeyIdentifier, issuer.Profile._keyIdentifier)
        && Agree(_issuerSerialNumber, issuer.Body.SerialNumber)
        && _issuersIssuer?.Matches(issuer.Issuer) != false
        && (SignatureMethod.Of(_certificate.SignatureAlgorithm) is not { } method || method.KeyAlgorithm == issuer.Key.Algorithm);

    private static bool Agree(ReadOnlyMemory<byte>? wanted, ReadOnlyMemory<byte>? present) =>
        wanted is null || present is null || wanted.Value.Span.SequenceEqual(present.Value.Span);

    private static void CheckDistributionPoints(AsnReader points)
    {
        while (points.HasData)
        {
            ReadOnlyMemory<byte> encoded = points.ReadEncodedValue();
            var reader = new crypto::System.Formats.Asn1.AsnValueReader(encoded.Span, AsnEncodingRules.DER);
            DistributionPointAsn.Decode(ref reader, encoded, out DistributionPointAsn point);
            if (point is { DistributionPoint: null, CRLIssuer: null or [] })
            {
                throw new AsnContentException();
            }

            if (point.DistributionPoint?.NameRelativeToCRLIssuer is { } relative)
            {
                var name = new AsnReader(relative, AsnEncodingRules.DER);
                name.ReadSetOf(skipSortOrderValidation: true, name.PeekTag()).ReadSequence().ReadObjectIdentifier();
            }
        }
    }

    private bool TryRead(X509ExtensionAsn extension)
    {
        try
        {
            Read(extension);
            return true;
        }
        catch (Exception error) when (error is CryptographicException or AsnContentException)
        {
            return false;
        }
    }

    private void Read(X509ExtensionAsn extension)
    {
        var data = new AsnEncodedData(extension.ExtnValue.Span);
        var reader = new AsnReader(extension.ExtnValue, AsnEncodingRules.DER);
        switch (extension.ExtnId)
        {
            case KnownOids.BasicConstraints:
                ReadBasicConstraints(new X509BasicConstraintsExtension(data, extension.Critical));
                break;
            case KnownOids.KeyUsage:
                _keyUsage = new X509KeyUsageExtension(data, extension.Critical).KeyUsages;
                break;
            case KnownOids.ExtendedKeyUsage:
                _ = new X509EnhancedKeyUsageExtension(data, extension.Critical).EnhancedKeyUsages;
                break;
            case KnownOids.SubjectAlternativeName:
                AlternativeNames = GeneralNames.ReadAll(reader.ReadSequence());
                break;
            case KnownOids.NameConstraints:
                NameConstraints = new NameConstraints(reader.ReadSequence());
                break;
            case KnownOids.CrlDistributionPoints:
                CheckDistributionPoints(reader.ReadSequence());
                break;
            case KnownOids.NetscapeCertificateType:
                reader.ReadBitString(out _);
                break;
            case KnownOids.SubjectKeyIdentifier when !extension.Critical:
                _keyIdentifier = reader.ReadOctetString();
                break;
            case KnownOids.AuthorityKeyIdentifier when !extension.Critical:
                ReadIssuerIdentifier(new X509AuthorityKeyIdentifierExtension(data.RawData));
                break;
            case KnownOids.CertificatePolicies or KnownOids.PolicyMappings or KnownOids.PolicyConstraints or KnownOids.InhibitAnyPolicy:
            case KnownOids.OcspNoCheck:
                // The class library reads the policies when a chain is asked for one.
                break;
            case KnownOids.ProxyCertificate or KnownOids.AddressBlocks or KnownOids.AutonomousSystems:
            case not null when extension.Critical:
                UnsupportedExtension = extension.ExtnId;
                break;
        }
    }

    private void ReadBasicConstraints(X509BasicConstraintsExtension constraints)
    {
        IsAuthority = constraints.CertificateAuthority;
        PathLength = constraints.HasPathLengthConstraint ? constraints.PathLengthConstraint : null;
        if (PathLength < 0)
        {
            throw new AsnContentException();
        }
    }

    private void ReadIssuerIdentifier(X509AuthorityKeyIdentifierExtension identifier)
    {
        _issuerKeyIdentifier = identifier.KeyIdentifier;
        _issuerSerialNumber = identifier.SerialNumber;
        _issuersIssuer = identifier.NamedIssuer is { } name ? new DistinguishedName(name.RawData) : null;
    }
}
