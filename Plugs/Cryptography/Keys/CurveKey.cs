using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math.EC.Multiplier;
using Org.BouncyCastle.Utilities;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>A key for ECDSA or ECDH.</summary>
internal sealed class CurveKey(Curve curve, ECPublicKeyParameters publicPart, ECPrivateKeyParameters? privatePart) : Key
{
    public override int Bits => curve.Domain.N.BitLength;

    public override OpenSslFunctions.EvpAlgorithmId Algorithm => OpenSslFunctions.EvpAlgorithmId.ECC;

    public Curve Curve => curve;

    public ECPublicKeyParameters Public => publicPart;

    public ECPrivateKeyParameters Private => privatePart ?? throw Failure.Of("The elliptic-curve key has no private part.");

    public static CurveKey Generate(Curve curve)
    {
        var generator = new ECKeyPairGenerator();
        generator.Init(new ECKeyGenerationParameters(curve.Domain, SystemRandom.Instance));
        AsymmetricCipherKeyPair pair = generator.GenerateKeyPair();
        return new CurveKey(curve, (ECPublicKeyParameters)pair.Public, (ECPrivateKeyParameters)pair.Private);
    }

    /// <summary>Either part may be missing. A point that is not on the curve, or does not belong to the secret, is refused.</summary>
    public static CurveKey Import(Curve curve, ECPoint point, byte[]? secret)
    {
        if (secret is null)
        {
            return new CurveKey(curve, new ECPublicKeyParameters(curve.ToPoint(point), curve.Domain), null);
        }

        var privatePart = new ECPrivateKeyParameters(Curve.Number(secret), curve.Domain);
        var publicPart = new ECPublicKeyParameters(new FixedPointCombMultiplier().Multiply(curve.Domain.G, privatePart.D), curve.Domain);
        return point.X is null || publicPart.Q.Equals(curve.ToPoint(point))
            ? new CurveKey(curve, publicPart, privatePart)
            : throw Failure.Of("The public point does not belong to the private key.");
    }

    /// <summary>The caller fills in the curve. All three numbers get one length.</summary>
    public ECParameters Export(bool withSecret)
    {
        byte[]? secret = withSecret ? SecretToExport().D.ToByteArrayUnsigned() : null;
        int size = Math.Max(curve.FieldBytes, secret?.Length ?? 0);
        return new ECParameters
        {
            Q = Curve.FromPoint(publicPart.Q, size),
            D = withSecret ? BigIntegers.AsUnsignedByteArray(size, Private.D) : null,
        };
    }

    public ECParameters ExportWithCurve(bool withSecret)
    {
        int orderSize = (Bits + 7) / 8;
        ECCurve numbers = curve.ToNumbers(orderSize);
        return new ECParameters
        {
            Curve = numbers,
            Q = Curve.FromPoint(publicPart.Q, numbers.A!.Length),
            D = withSecret ? BigIntegers.AsUnsignedByteArray(orderSize, SecretToExport().D) : null,
        };
    }

    private ECPrivateKeyParameters SecretToExport() => privatePart
        ?? throw new CryptographicException("Object contains only the public half of a key pair. A private key must also be provided.");
}
