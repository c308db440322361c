using CosmosKernel.Sshd.Wire;
using Org.BouncyCastle.Asn1.Nist;
using Org.BouncyCastle.Asn1.X9;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.EC;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC.Rfc8032;
using Org.BouncyCastle.Utilities;

namespace CosmosKernel.Sshd.Keys;

/// <summary>A user's key, from the file of keys: Ed25519 (RFC 8709), ECDSA (RFC 5656) or RSA with SHA-2 (RFC 8332).</summary>
internal sealed class PublicKey
{
    public const string Ed25519Type = "ssh-ed25519";

    private const string RsaType = "ssh-rsa";
    private const string RsaSha256 = "rsa-sha2-256";
    private const string RsaSha512 = "rsa-sha2-512";
    private const string P256Type = "ecdsa-sha2-nistp256";
    private const string P384Type = "ecdsa-sha2-nistp384";
    private const string P521Type = "ecdsa-sha2-nistp521";
    private const int FewestRsaBits = 2048;
    private const int MostRsaBits = 16384;

    // The point, or RSA's modulus.
    private readonly byte[] _value;
    private readonly byte[] _exponent = [];

    /// <summary>Throws a <see cref="FormatException"/> that says why the key is of no use.</summary>
    public PublicKey(byte[] blob)
    {
        Blob = blob;
        try
        {
            var fields = new WireReader(blob);
            Type = fields.Name();
            if (Type == RsaType)
            {
                _exponent = fields.Blob().ToArray();
            }
            else if (Type is P256Type or P384Type or P521Type)
            {
                // The curve, which the type has named already.
                fields.Name();
            }
            else if (Type != Ed25519Type)
            {
                throw new FormatException($"keys of the type {Type} are not supported");
            }

            _value = fields.Blob().ToArray();
            if (!fields.IsAtEnd || (Type == Ed25519Type && _value.Length != Ed25519.PublicKeySize))
            {
                throw new FormatException("the key is damaged");
            }
        }
        catch (ProtocolException)
        {
            throw new FormatException("the key is cut short; it must stand on one line");
        }

        if (Type == RsaType && Positive(_value).BitLength is (< FewestRsaBits or > MostRsaBits) and int bits)
        {
            throw new FormatException($"an RSA key needs {FewestRsaBits} to {MostRsaBits} bits, and this has {bits}");
        }
    }

    public static IReadOnlyList<string> Algorithms { get; } = [Ed25519Type, P256Type, P384Type, P521Type, RsaSha512, RsaSha256];

    public byte[] Blob { get; }

    public string Type { get; }

    public string Fingerprint => FingerprintOf(Blob);

    /// <summary>As <c>ssh-keygen -l</c> writes it.</summary>
    public static string FingerprintOf(byte[] blob) => "SHA256:" + Convert.ToBase64String(Digests.Sha256(blob)).TrimEnd('=');

    public bool SignsWith(string algorithm) => Type == RsaType ? algorithm is RsaSha256 or RsaSha512 : algorithm == Type;

    public bool Verify(string algorithm, ReadOnlySpan<byte> message, byte[] signature)
    {
        try
        {
            var fields = new WireReader(signature);
            bool isAsAnnounced = fields.Name() == algorithm && SignsWith(algorithm);
            byte[] value = fields.Blob().ToArray();
            return isAsAnnounced && fields.IsAtEnd && Type switch
            {
                Ed25519Type => VerifyEd25519(message.ToArray(), value),
                P256Type => VerifyEcdsa("secp256r1", Digests.Sha256(message), value),
                P384Type => VerifyEcdsa("secp384r1", Digests.Of(new Sha384Digest(), message), value),
                P521Type => VerifyEcdsa("secp521r1", Digests.Of(new Sha512Digest(), message), value),
                _ => VerifyRsa(algorithm, message, value),
            };
        }
        catch (Exception error) when (error is ProtocolException or ArgumentException or CryptoException)
        {
            return false;
        }
    }

    private static BigInteger Positive(ReadOnlySpan<byte> bytes) => new(sign: 1, bytes);

    private bool VerifyEd25519(byte[] message, byte[] signature) =>
        signature.Length == Ed25519.SignatureSize && Ed25519.Verify(signature, 0, _value, 0, message, 0, message.Length);

    private bool VerifyEcdsa(string curveName, byte[] hash, byte[] signature)
    {
        X9ECParameters curve = CustomNamedCurves.GetByName(curveName);
        var signer = new ECDsaSigner();
        signer.Init(forSigning: false, new ECPublicKeyParameters(curve.Curve.DecodePoint(_value), new ECDomainParameters(curve)));
        var numbers = new WireReader(signature);
        return signer.VerifySignature(hash, Positive(numbers.Blob()), Positive(numbers.Blob())) && numbers.IsAtEnd;
    }

    private bool VerifyRsa(string algorithm, ReadOnlySpan<byte> message, byte[] signature)
    {
        // The test that the modulus is no prime takes seconds under emulation, and the machine's owner has chosen this key.
        Properties.SetThreadInt32(Properties.RsaMaxMRTests, 0);
        RsaDigestSigner signer = algorithm == RsaSha256
            ? new(new Sha256Digest(), NistObjectIdentifiers.IdSha256)
            : new(new Sha512Digest(), NistObjectIdentifiers.IdSha512);
        signer.Init(forSigning: false, new RsaKeyParameters(isPrivate: false, Positive(_value), Positive(_exponent)));
        signer.BlockUpdate(message);
        return signer.VerifySignature(signature);
    }
}
