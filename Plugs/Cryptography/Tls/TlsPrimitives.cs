using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Tls;
using Org.BouncyCastle.Tls.Crypto;
using Org.BouncyCastle.Tls.Crypto.Impl;
using Org.BouncyCastle.Tls.Crypto.Impl.BC;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>
/// The mathematics that BouncyCastle's protocol asks for, cut down to <see cref="Algorithms"/>. Each override keeps a family of ciphers,
/// curves or hashes that is never negotiated out of every program that has an <c>HttpClient</c>.
/// </summary>
internal sealed class TlsPrimitives() : BcTlsCrypto(SystemRandom.Instance)
{
    private const int ShortKeySize = 16;
    private const int LongKeySize = 32;

    public static TlsPrimitives Instance { get; } = new();

    public override TlsCertificate CreateCertificate(short type, byte[] encoding) =>
        type == CertificateType.X509 ? HandshakeCertificate.Parse(encoding) : throw NeverNegotiated();

    public override TlsCipher CreateCipher(TlsCryptoParameters cryptoParams, int encryptionAlgorithm, int macAlgorithm)
    {
        if (encryptionAlgorithm == EncryptionAlgorithm.CHACHA20_POLY1305)
        {
            return CreateChaCha20Poly1305(cryptoParams);
        }

        int keySize = encryptionAlgorithm switch
        {
            EncryptionAlgorithm.AES_128_GCM => ShortKeySize,
            EncryptionAlgorithm.AES_256_GCM => LongKeySize,
            _ => throw NeverNegotiated(),
        };
        var sealer = new GcmRecords(encrypts: true);
        var opener = new GcmRecords(encrypts: false);
        return new TlsAeadCipher(cryptoParams, sealer, opener, keySize, GcmRecords.TagSize, TlsAeadCipher.AEAD_GCM);
    }

    public override TlsECDomain CreateECDomain(TlsECConfig ecConfig) => ecConfig.NamedGroup switch
    {
        NamedGroup.x25519 => new BcX25519Domain(this),
        NamedGroup.secp256r1 => new CurveAgreement(ECCurve.NamedCurves.nistP256),
        NamedGroup.secp384r1 => new CurveAgreement(ECCurve.NamedCurves.nistP384),
        NamedGroup.secp521r1 => new CurveAgreement(ECCurve.NamedCurves.nistP521),
        _ => throw NeverNegotiated(),
    };

    public override IDigest CreateDigest(int cryptoHashAlgorithm) => cryptoHashAlgorithm switch
    {
        CryptoHashAlgorithm.sha256 => new Sha256Digest(),
        CryptoHashAlgorithm.sha384 => new Sha384Digest(),
        CryptoHashAlgorithm.sha512 => new Sha512Digest(),
        _ => throw NeverNegotiated(),
    };

    public override IDigest CloneDigest(int cryptoHashAlgorithm, IDigest digest) =>
        (IDigest)((Org.BouncyCastle.Utilities.IMemoable)digest).Copy();

    public override TlsNonceGenerator CreateNonceGenerator(ReadOnlySpan<byte> additionalSeedMaterial) => new Nonces();

    public override TlsDHDomain CreateDHDomain(TlsDHConfig dhConfig) => throw NeverNegotiated();

    public override TlsKemDomain CreateKemDomain(TlsKemConfig kemConfig) => throw NeverNegotiated();

    public override TlsSrp6Client CreateSrp6Client(TlsSrpConfig srpConfig) => throw NeverNegotiated();

    public override TlsSrp6Server CreateSrp6Server(TlsSrpConfig srpConfig, BigInteger srpVerifier) => throw NeverNegotiated();

    public static TlsFatalAlert NeverNegotiated() => new(AlertDescription.internal_error, "that algorithm is not supported");

    /// <summary>The key exchange of TLS 1.2: ephemeral, on a curve.</summary>
    public sealed class KeyExchanges : AbstractTlsKeyExchangeFactory
    {
        public override TlsKeyExchange CreateECDheKeyExchangeClient(int keyExchange) => new TlsECDheKeyExchange(keyExchange);

        public override TlsKeyExchange CreateECDheKeyExchangeServer(int keyExchange, TlsECConfig ecConfig) =>
            new TlsECDheKeyExchange(keyExchange, ecConfig);
    }

    private sealed class Nonces : TlsNonceGenerator
    {
        public byte[] GenerateNonce(int size) => RandomNumberGenerator.GetBytes(size);
    }
}
