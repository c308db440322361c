using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.Asn1;
using CosmosKernel.Cryptography.Hashes;
using CosmosKernel.Cryptography.Keys;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>A certificate's public key. One that is damaged, or of an unsupported kind, verifies nothing.</summary>
internal sealed class SubjectKey(SubjectPublicKeyInfoAsn info)
{
    private const int LeastSoundRsaBits = 2048;
    private const int LeastSoundCurveBits = 224;

    public string Algorithm => info.Algorithm.Algorithm;

    /// <summary>Null unless the key names a curve. One that is spelled out is not trusted.</summary>
    public string? Curve { get; } = ReadCurve(info.Algorithm);

    /// <summary>The size of an RSA key or of a curve; 0 for any other key.</summary>
    public int Bits => Verifier?.KeySize ?? 0;

    public bool IsUsable => IsEd25519 || Verifier is not null;

    public bool IsWeak => Bits > 0 && Bits < (Algorithm == KnownOids.Rsa ? LeastSoundRsaBits : LeastSoundCurveBits);

    private bool IsEd25519 =>
        info.Algorithm is { Algorithm: KnownOids.Ed25519, Parameters: null } && info.SubjectPublicKey.Length == Ed25519.PublicKeySize;

    private AsymmetricAlgorithm? Verifier => field ??= TryImport();

    public byte[] Encode()
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        info.Encode(writer);
        return writer.Encode();
    }

    public T ImportInto<T>(T key)
        where T : AsymmetricAlgorithm
    {
        key.ImportSubjectPublicKeyInfo(Encode(), out _);
        return key;
    }

    public bool VerifyData(SignatureMethod method, ReadOnlySpan<byte> data, byte[] signature)
    {
        if (method != SignatureMethod.Ed25519)
        {
            return VerifyHash(method, CryptographicOperations.HashData(method.Hash, data), signature);
        }

        return IsEd25519
            && signature.Length == Ed25519.SignatureSize
            && Ed25519.Verify(signature, 0, info.SubjectPublicKey.ToArray(), 0, data.ToArray(), 0, data.Length);
    }

    public bool VerifyHash(SignatureMethod method, byte[] hash, byte[] signature)
    {
        try
        {
            return method.KeyAlgorithm == Algorithm && Verifier switch
            {
                RSA when method.OtherSaltLength is { } salt => VerifyPss(method.Hash, salt, hash, signature),
                RSA rsa => rsa.VerifyHash(hash, signature, method.Hash, method.Padding!),
                ECDsa ecdsa => ecdsa.VerifyHash(hash, signature, DSASignatureFormat.Rfc3279DerSequence),
                _ => false,
            };
        }
        catch (CryptographicException)
        {
            return false;
        }
    }

    private static string? ReadCurve(AlgorithmIdentifierAsn algorithm)
    {
        try
        {
            return algorithm is { Algorithm: KnownOids.EllipticCurve, Parameters: { } parameters }
                ? new AsnReader(parameters, AsnEncodingRules.DER).ReadObjectIdentifier()
                : null;
        }
        catch (AsnContentException)
        {
            return null;
        }
    }

    private bool VerifyPss(HashAlgorithmName algorithm, int saltLength, byte[] hash, byte[] signature)
    {
        var key = RsaKey.ReadPublic(info.SubjectPublicKey);
        if (signature.Length != key.Bytes || saltLength < 0 || saltLength > key.Bytes)
        {
            return false;
        }

        var verifier = PssSigner.CreateRawSigner(new RsaEngine(), HashFunction.Named(algorithm.Name!).Start(), saltLength);
        try
        {
            verifier.Init(forSigning: false, key.Public);
            verifier.BlockUpdate(hash);
            return verifier.VerifySignature(signature);
        }
        catch (Exception error) when (error is Org.BouncyCastle.Crypto.CryptoException or ArgumentException)
        {
            return false;
        }
    }

    private AsymmetricAlgorithm? TryImport()
    {
        try
        {
            return Algorithm switch
            {
                KnownOids.Rsa => ImportInto(RSA.Create()),
                KnownOids.EllipticCurve when Curve is not null => ImportInto(ECDsa.Create()),
                _ => null,
            };
        }
        catch (Exception error) when (error is CryptographicException or NotSupportedException)
        {
            return null;
        }
    }
}
