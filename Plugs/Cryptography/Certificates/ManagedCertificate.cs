using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>What is inside every <see cref="X509Certificate2"/>, where Linux has an OpenSSL object. It holds nothing to release.</summary>
internal sealed class ManagedCertificate(ParsedCertificate parsed, PrivateKey? key = null) : ICertificatePal
{
    public ParsedCertificate Parsed => parsed;

    public PrivateKey? Key => key;

    public bool HasPrivateKey => key is not null;

    public nint Handle => parsed.Handle;

    public X500DistinguishedName SubjectName => field ??= new X500DistinguishedName(parsed.Subject.Encoded.Span);

    public X500DistinguishedName IssuerName => field ??= new X500DistinguishedName(parsed.Issuer.Encoded.Span);

    public string Subject => SubjectName.Name;

    public string Issuer => IssuerName.Name;

    public string LegacySubject => SubjectName.Decode(X500DistinguishedNameFlags.None);

    public string LegacyIssuer => IssuerName.Decode(X500DistinguishedNameFlags.None);

    public byte[] Thumbprint => SHA1.HashData(parsed.Encoded);

    public string KeyAlgorithm => parsed.Key.Algorithm;

    public byte[]? KeyAlgorithmParameters => parsed.Body.SubjectPublicKeyInfo.Algorithm.Parameters?.ToArray();

    public byte[] PublicKeyValue => parsed.Body.SubjectPublicKeyInfo.SubjectPublicKey.ToArray();

    public byte[] SerialNumber => parsed.Body.SerialNumber.ToArray();

    public string SignatureAlgorithm => parsed.Body.SignatureAlgorithm.Algorithm;

    public DateTime NotBefore => parsed.NotBefore.ToLocalTime();

    public DateTime NotAfter => parsed.NotAfter.ToLocalTime();

    public byte[] RawData => [.. parsed.Encoded];

    public int Version => parsed.Body.Version + 1;

    public IEnumerable<X509Extension> Extensions =>
        parsed.Extensions.Select(extension => new X509Extension(extension.ExtnId, extension.ExtnValue.Span, extension.Critical));

    public bool Archived
    {
        get => false;
        set => throw new PlatformNotSupportedException("The Archived value cannot be set on this system.");
    }

    public string FriendlyName
    {
        get => "";
        set => throw new PlatformNotSupportedException("The FriendlyName value cannot be set on this system.");
    }

    public static ManagedCertificate Of(X509Certificate certificate)
    {
        certificate.ThrowIfInvalid();
        return (ManagedCertificate)certificate.Pal;
    }

    /// <summary>A certificate for a caller to keep or dispose of.</summary>
    public static X509Certificate2 Wrap(ParsedCertificate certificate) => new(new ManagedCertificate(certificate));

    public static PlatformNotSupportedException Unsupported(string algorithm) =>
        new($"Certificates with {algorithm} keys are not supported. Use RSA or an elliptic curve.");

    public string GetNameInfo(X509NameType nameType, bool forIssuer) => NameInfo.Find(parsed, nameType, forIssuer) ?? "";

    public PolicyData GetPolicyData() => new()
    {
        ApplicationCertPolicies = parsed.FindExtension(KnownOids.ApplicationPolicies),
        CertPolicies = parsed.FindExtension(KnownOids.CertificatePolicies),
        CertPolicyMappings = parsed.FindExtension(KnownOids.PolicyMappings),
        CertPolicyConstraints = parsed.FindExtension(KnownOids.PolicyConstraints),
        EnhancedKeyUsage = parsed.FindExtension(KnownOids.ExtendedKeyUsage),
        InhibitAnyPolicyExtension = parsed.FindExtension(KnownOids.InhibitAnyPolicy),
    };

    public void AppendPrivateKeyInfo(StringBuilder sb)
    {
        if (HasPrivateKey)
        {
            sb.AppendLine().AppendLine().AppendLine("[Private Key]");
        }
    }

    public RSA? GetRSAPrivateKey() => key?.CreateRsa();

    public ECDsa? GetECDsaPrivateKey() => key?.CreateEcdsa();

    public ECDiffieHellman? GetECDiffieHellmanPrivateKey() => key?.CreateEcdh();

    public ICertificatePal CopyWithPrivateKey(RSA privateKey) => new ManagedCertificate(parsed, new PrivateKey(privateKey));

    public ICertificatePal CopyWithPrivateKey(ECDsa privateKey) => new ManagedCertificate(parsed, new PrivateKey(privateKey));

    public ICertificatePal CopyWithPrivateKey(ECDiffieHellman privateKey) => new ManagedCertificate(parsed, new PrivateKey(privateKey));

#pragma warning disable CA5384, SYSLIB5006 // The interface names these weak and experimental types.
    public DSA? GetDSAPrivateKey() => null;

    public ICertificatePal CopyWithPrivateKey(DSA privateKey) => throw Unsupported("DSA");

    public MLDsa? GetMLDsaPrivateKey() => null;

    public MLKem? GetMLKemPrivateKey() => null;

    public SlhDsa? GetSlhDsaPrivateKey() => null;

    public ICertificatePal CopyWithPrivateKey(MLDsa privateKey) => throw Unsupported("ML-DSA");

    public ICertificatePal CopyWithPrivateKey(MLKem privateKey) => throw Unsupported("ML-KEM");

    public ICertificatePal CopyWithPrivateKey(SlhDsa privateKey) => throw Unsupported("SLH-DSA");
#pragma warning restore CA5384, SYSLIB5006

    public byte[] Export(X509ContentType contentType, SafePasswordHandle password) =>
        StorePal.FromCertificate(this).Export(contentType, password);

    public byte[] ExportPkcs12(Pkcs12ExportPbeParameters exportParameters, SafePasswordHandle password) =>
        StorePal.FromCertificate(this).ExportPkcs12(exportParameters, password);

    public byte[] ExportPkcs12(PbeParameters exportParameters, SafePasswordHandle password) =>
        StorePal.FromCertificate(this).ExportPkcs12(exportParameters, password);

    public void Dispose()
    {
    }
}
