using CosmosKernel.Cryptography.Certificates;
using Org.BouncyCastle.Asn1;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Tls;
using Org.BouncyCastle.Tls.Crypto;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>
/// A certificate as the protocol sees it: bytes to send, and a key that checks the handshake's signature. Whether it is to be
/// trusted is decided afterwards, by <c>SslStream</c>, so none of its extensions is shown to the protocol.
/// </summary>
internal sealed class HandshakeCertificate(ParsedCertificate parsed) : TlsCertificate, TlsVerifier
{
    private const int RememberedCount = 32;
    private const int LargestRemembered = 8192;

    /// <summary>A peer that comes again sends the same certificates, whose keys and signatures then need no second look.</summary>
    private static readonly HandshakeCertificate?[] Recent = new HandshakeCertificate?[RememberedCount];

    public ParsedCertificate Parsed => parsed;

    public BigInteger SerialNumber => new(parsed.Body.SerialNumber.ToArray());

    /// <summary>The protocol would use it for a channel binding, which <c>SslStream</c> makes by itself.</summary>
    public string? SigAlgOid => null;

    public static HandshakeCertificate Parse(byte[] encoding)
    {
        var hash = new HashCode();
        hash.AddBytes(encoding);
        ref HandshakeCertificate? slot = ref Recent[(uint)hash.ToHashCode() % RememberedCount];
        if (slot is { } known && known.Parsed.Encoded.AsSpan().SequenceEqual(encoding))
        {
            return known;
        }

        if (ParsedCertificate.TryParse(encoding) is not { } parsed || parsed.Encoded.Length != encoding.Length)
        {
            throw new TlsFatalAlert(AlertDescription.bad_certificate, "the peer sent something that is not a certificate");
        }

        var certificate = new HandshakeCertificate(parsed);
        if (encoding.Length <= LargestRemembered)
        {
            slot = certificate;
        }

        return certificate;
    }

    public byte[] GetEncoded() => parsed.Encoded;

    public TlsVerifier CreateVerifier(short signatureAlgorithm) => this;

    public Tls13Verifier CreateVerifier(int signatureScheme) => new WholeMessage(parsed.Key, MethodFor(signatureScheme, isTls13: true), []);

    public TlsStreamVerifier? GetStreamVerifier(DigitallySigned digitallySigned) => MethodFor(digitallySigned) == SignatureMethod.Ed25519
        ? new WholeMessage(parsed.Key, SignatureMethod.Ed25519, digitallySigned.Signature)
        : null;

    public bool VerifyRawSignature(DigitallySigned digitallySigned, byte[] hash) =>
        parsed.Key.VerifyHash(MethodFor(digitallySigned), hash, digitallySigned.Signature);

    public byte[]? GetExtension(DerObjectIdentifier extensionOid) => null;

    public Asn1Encodable? GetSigAlgParams() => null;

    public TlsEncryptor CreateEncryptor(int tlsCertificateRole) => throw TlsPrimitives.NeverNegotiated();

    public TlsCertificate CheckUsageInRole(int tlsCertificateRole) => throw TlsPrimitives.NeverNegotiated();

    public short GetLegacySignatureAlgorithm() => throw TlsPrimitives.NeverNegotiated();

    public bool SupportsSignatureAlgorithm(short signatureAlgorithm) => throw TlsPrimitives.NeverNegotiated();

    public bool SupportsSignatureAlgorithmCA(short signatureAlgorithm) => throw TlsPrimitives.NeverNegotiated();

    private SignatureMethod MethodFor(DigitallySigned signed) => MethodFor(SignatureScheme.From(signed.Algorithm), isTls13: false);

    private SignatureMethod MethodFor(int code, bool isTls13) =>
        Algorithms.FindScheme(code) is { } scheme && scheme.Suits(parsed.Key, isTls13)
            ? scheme.Method
            : throw new TlsFatalAlert(AlertDescription.illegal_parameter, "the peer's signature does not suit its certificate's key");

    private sealed class WholeMessage(SubjectKey key, SignatureMethod method, byte[] given) : Tls13Verifier, TlsStreamVerifier
    {
        public Stream Stream { get; } = new MemoryStream();

        public bool VerifySignature(byte[] signature) => key.VerifyData(method, ((MemoryStream)Stream).ToArray(), signature);

        public bool IsVerified() => VerifySignature(given);
    }
}
