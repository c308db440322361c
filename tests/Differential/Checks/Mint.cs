using System.Formats.Asn1;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Differential;

/// <summary>Makes the checks' certificates. All share one key, because making keys is slow under an emulator.</summary>
internal static class Mint
{
    public const string Host = "server.test";
    public const string ServerPurpose = "1.3.6.1.5.5.7.3.1";
    public const string ClientPurpose = "1.3.6.1.5.5.7.3.2";

    public static readonly ECDsa Key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    public static readonly X509Extension Authority = X509BasicConstraintsExtension.CreateForCertificateAuthority();
    public static readonly X509Certificate2 Root = Issue("Root", null, Authority);
    public static readonly X509Certificate2 Middle = Issue("Middle", Root, Authority);
    public static readonly X509Certificate2 Server = Issue("Server", Middle, Names(Host, "*.wild.test", "10.0.0.1"));
    public static readonly X509Certificate2 Client = Issue("Client", Root, Purpose(ClientPurpose));
    public static readonly X509Certificate2 Rsa = X509CertificateLoader.LoadPkcs12(CertificateSamples.RsaPfx, CertificateSamples.Password);

    public static X509Certificate2 Issue(string name, X509Certificate2? issuer, params X509Extension[] extensions) =>
        Issue(name, issuer, startsInDays: -1, Key, extensions);

    public static X509Certificate2 Issue(string name, X509Certificate2? issuer, int startsInDays, ECDsa signer, X509Extension[] extensions)
    {
        var request = new CertificateRequest($"CN={name}", Key, HashAlgorithmName.SHA256);
        Array.ForEach(extensions, request.CertificateExtensions.Add);
        DateTimeOffset start = DateTimeOffset.UtcNow.AddDays(startsInDays);
        X500DistinguishedName issuerName = issuer?.SubjectName ?? request.SubjectName;
        return request.Create(issuerName, X509SignatureGenerator.CreateForECDsa(signer), start, start.AddDays(30), [1]);
    }

    public static X509Extension Names(params string[] names)
    {
        var builder = new SubjectAlternativeNameBuilder();
        foreach (string name in names)
        {
            if (IPAddress.TryParse(name, out IPAddress? address))
            {
                builder.AddIpAddress(address);
            }
            else
            {
                builder.AddDnsName(name);
            }
        }

        return builder.Build();
    }

    public static X509Extension Purpose(string oid) => new X509EnhancedKeyUsageExtension([new Oid(oid)], critical: false);

    public static X509Extension Constraint(string domain, bool excludes)
    {
        const int DnsName = 2;
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        using (writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, excludes ? 1 : 0)))
        using (writer.PushSequence())
        {
            writer.WriteCharacterString(UniversalTagNumber.IA5String, domain, new Asn1Tag(TagClass.ContextSpecific, DnsName));
        }

        return new X509Extension("2.5.29.30", writer.Encode(), critical: true);
    }

    public static X509ChainPolicy Trusting(params X509Certificate2[] roots)
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        policy.CustomTrustStore.AddRange(roots);
        return policy;
    }
}
