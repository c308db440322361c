using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using CosmosKernel.Cryptography.Certificates;
using Org.BouncyCastle.Tls;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>All that is ever negotiated, each list in order of preference, and what a connection's options leave of it.</summary>
internal static class Algorithms
{
    public static readonly int[] Groups = [NamedGroup.x25519, NamedGroup.secp256r1, NamedGroup.secp384r1, NamedGroup.secp521r1];

    // AES-GCM is faster here than ChaCha20, with the processor's help or without.
    private static readonly int[] Suites =
    [
        CipherSuite.TLS_AES_128_GCM_SHA256,
        CipherSuite.TLS_AES_256_GCM_SHA384,
        CipherSuite.TLS_CHACHA20_POLY1305_SHA256,
        CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256,
        CipherSuite.TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256,
        CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384,
        CipherSuite.TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384,
        CipherSuite.TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256,
        CipherSuite.TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256,
    ];

    private static readonly Scheme[] Schemes =
    [
        new(SignatureScheme.ecdsa_secp256r1_sha256, SignatureMethod.Ecdsa(HashAlgorithmName.SHA256), KnownOids.NistP256),
        new(SignatureScheme.ecdsa_secp384r1_sha384, SignatureMethod.Ecdsa(HashAlgorithmName.SHA384), KnownOids.NistP384),
        new(SignatureScheme.ecdsa_secp521r1_sha512, SignatureMethod.Ecdsa(HashAlgorithmName.SHA512), KnownOids.NistP521),
        new(SignatureScheme.ed25519, SignatureMethod.Ed25519),
        new(SignatureScheme.rsa_pss_rsae_sha256, SignatureMethod.Pss(HashAlgorithmName.SHA256)),
        new(SignatureScheme.rsa_pss_rsae_sha384, SignatureMethod.Pss(HashAlgorithmName.SHA384)),
        new(SignatureScheme.rsa_pss_rsae_sha512, SignatureMethod.Pss(HashAlgorithmName.SHA512)),
        new(SignatureScheme.rsa_pkcs1_sha256, SignatureMethod.Pkcs1(HashAlgorithmName.SHA256)),
        new(SignatureScheme.rsa_pkcs1_sha384, SignatureMethod.Pkcs1(HashAlgorithmName.SHA384)),
        new(SignatureScheme.rsa_pkcs1_sha512, SignatureMethod.Pkcs1(HashAlgorithmName.SHA512)),
    ];

    public static bool Supports(TlsCipherSuite suite) => Suites.Contains((int)suite);

    public static int[] SuitesFor(SslAuthenticationOptions options) =>
        options.CipherSuitesPolicy is { } policy ? [.. policy.AllowedCipherSuites.Select(suite => (int)suite)] : [.. Suites];

    public static ProtocolVersion[] VersionsFor(SslAuthenticationOptions options)
    {
#pragma warning disable SYSLIB0040 // Refused, not used.
        if (options.EncryptionPolicy == EncryptionPolicy.NoEncryption)
#pragma warning restore SYSLIB0040
        {
            throw new PlatformNotSupportedException("TLS without encryption is not supported.");
        }

        int[] suites = SuitesFor(options);
        ProtocolVersion[] versions = Array.FindAll([ProtocolVersion.TLSv13, ProtocolVersion.TLSv12], IsAllowed);
        return versions.Length > 0
            ? versions
            : throw new PlatformNotSupportedException("The options allow neither TLS 1.2 nor TLS 1.3 with a supported cipher suite.");

        bool IsAllowed(ProtocolVersion version) =>
            (options.EnabledSslProtocols == SslProtocols.None || options.EnabledSslProtocols.HasFlag(ToProtocol(version)))
            && suites.Any(suite => TlsUtilities.IsValidVersionForCipherSuite(suite, version));
    }

#pragma warning disable CA5398 // This names a version, and chooses none.
    public static SslProtocols ToProtocol(ProtocolVersion version) =>
        TlsUtilities.IsTlsV13(version) ? SslProtocols.Tls13 : SslProtocols.Tls12;
#pragma warning restore CA5398

    public static IEnumerable<Scheme> SchemesFor(SslAuthenticationOptions options) => Schemes.Where(scheme =>
        (options.AllowRsaPssPadding || scheme.Method.Padding != RSASignaturePadding.Pss)
        && (options.AllowRsaPkcs1Padding || scheme.Method.Padding != RSASignaturePadding.Pkcs1));

    public static List<SignatureAndHashAlgorithm> SignaturesFor(SslAuthenticationOptions options) =>
        [.. SchemesFor(options).Select(scheme => scheme.Algorithm)];

    public static Scheme? FindScheme(int code) => Array.Find(Schemes, scheme => scheme.Code == code);

    public static List<ProtocolName>? ProtocolNamesFor(SslAuthenticationOptions options) => options.ApplicationProtocols is [_, ..] names
        ? names.ConvertAll(name => ProtocolName.AsRawBytes(name.Protocol.ToArray()))
        : null;

    /// <summary>A way of signing a handshake.</summary>
    public sealed record Scheme(int Code, SignatureMethod Method, string? Curve = null)
    {
        public SignatureAndHashAlgorithm Algorithm { get; } = SignatureScheme.GetSignatureAndHashAlgorithm(Code);

        /// <summary>TLS 1.3 ties each hash to a curve, and has no PKCS #1 padding.</summary>
        public bool Suits(SubjectKey key, bool isTls13) =>
            Method.KeyAlgorithm == key.Algorithm && (!isTls13 || (Curve == key.Curve && Method.Padding != RSASignaturePadding.Pkcs1));
    }
}
