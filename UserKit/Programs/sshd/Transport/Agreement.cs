using System.Security.Cryptography;
using CosmosKernel.Sshd.Wire;
using Org.BouncyCastle.Crypto.Kems;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Prng;
using Org.BouncyCastle.Math.EC.Rfc7748;
using Org.BouncyCastle.Security;

namespace CosmosKernel.Sshd.Transport;

/// <summary>The server's half of a method that gives both sides one secret.</summary>
/// <param name="Share">What the client is sent.</param>
/// <param name="Secret">Encoded as the hashes take it.</param>
internal sealed record Agreement(byte[] Share, byte[] Secret)
{
    /// <summary><c>curve25519-sha256</c> (RFC 8731).</summary>
    public static Agreement OnCurve(ReadOnlySpan<byte> clientShare)
    {
        (byte[] share, byte[] secret) = Multiply(clientShare);
        return new(share, new WireWriter().Magnitude(secret).Written.ToArray());
    }

    /// <summary><c>mlkem768x25519-sha256</c>. Each share is that of ML-KEM, and then that of the curve.</summary>
    public static Agreement Hybrid(ReadOnlySpan<byte> clientShare)
    {
        int curveStart = Math.Max(clientShare.Length - X25519.PointSize, 0);
        (byte[] curveShare, byte[] curveSecret) = Multiply(clientShare[curveStart..]);
        (byte[] capsule, byte[] kemSecret) = Encapsulate(clientShare[..curveStart].ToArray());
        return new([.. capsule, .. curveShare], new WireWriter().Blob(Digests.Sha256([.. kemSecret, .. curveSecret])).Written.ToArray());
    }

    private static (byte[] Share, byte[] Secret) Multiply(ReadOnlySpan<byte> point)
    {
        byte[] scalar = RandomNumberGenerator.GetBytes(X25519.ScalarSize);
        byte[] share = new byte[X25519.PointSize];
        byte[] secret = new byte[X25519.PointSize];
        X25519.ClampPrivateKey(scalar.AsSpan());
        X25519.GeneratePublicKey(scalar, share);
        bool isSound = point.Length == X25519.PointSize && X25519.CalculateAgreement(scalar, point, secret);
        CryptographicOperations.ZeroMemory(scalar);
        return isSound ? (share, secret) : throw InvalidShare();
    }

    private static (byte[] Capsule, byte[] Secret) Encapsulate(byte[] publicKey)
    {
        using var random = new CryptoApiRandomGenerator();
        var encapsulator = new MLKemEncapsulator(MLKemParameters.ml_kem_768);
        try
        {
            var key = MLKemPublicKeyParameters.FromEncoding(MLKemParameters.ml_kem_768, publicKey);
            encapsulator.Init(new ParametersWithRandom(key, new SecureRandom(random)));
        }
        catch (ArgumentException)
        {
            throw InvalidShare();
        }

        byte[] capsule = new byte[encapsulator.EncapsulationLength];
        byte[] secret = new byte[encapsulator.SecretLength];
        encapsulator.Encapsulate(capsule, secret);
        return (capsule, secret);
    }

    private static ProtocolException InvalidShare() =>
        new("the client's share of the key is not valid", DisconnectReason.KeyExchangeFailed);
}
