using System.Formats.Asn1;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>An RSA key, and its two forms of PKCS #1.</summary>
internal sealed class RsaKey(RsaKeyParameters publicPart, RsaPrivateCrtKeyParameters? privatePart) : Key
{
    private const int UsualExponent = 65537;
    private const int TwoPrimesVersion = 0;

    /// <summary>A composite passes for a prime once in two to the power of this.</summary>
    private const int PrimeCertainty = 128;

    /// <summary>OpenSSL's limits, which keep a stranger's key from costing minutes.</summary>
    private const int MostBits = 16384, MostBitsWithAnyExponent = 3072, MostExponentBits = 64;

    public override int Bits => publicPart.Modulus.BitLength;

    public override OpenSslFunctions.EvpAlgorithmId Algorithm => OpenSslFunctions.EvpAlgorithmId.RSA;

    public int Bytes => (Bits + 7) / 8;

    /// <summary>As on Linux, a key that is not can be imported, but encrypts and verifies nothing.</summary>
    public bool IsUsable => publicPart.Modulus.TestBit(0)
        && publicPart.Exponent.CompareTo(publicPart.Modulus) < 0
        && (Bits <= MostBitsWithAnyExponent || (Bits <= MostBits && publicPart.Exponent.BitLength <= MostExponentBits));

    public RsaKeyParameters Public => IsUsable ? publicPart : throw Failure.Of("The RSA key has an even modulus, or is too large.");

    public RsaPrivateCrtKeyParameters Private => privatePart ?? throw Failure.Of("The RSA key has no private part.");

    public static RsaKey Generate(int bits)
    {
        var generator = new RsaKeyPairGenerator();
        generator.Init(new RsaKeyGenerationParameters(BigInteger.ValueOf(UsualExponent), SystemRandom.Instance, bits, PrimeCertainty));
        Org.BouncyCastle.Crypto.AsymmetricCipherKeyPair pair = generator.GenerateKeyPair();
        return new RsaKey((RsaKeyParameters)pair.Public, (RsaPrivateCrtKeyParameters)pair.Private);
    }

    public static RsaKey ReadPublic(ReadOnlyMemory<byte> encoded) =>
        ReadIntegers(encoded) is [var modulus, var exponent]
            ? new RsaKey(CheckPublic(modulus, exponent), null)
            : throw Failure.Of("The data is not an RSA public key.");

    public static RsaKey ReadPrivate(ReadOnlyMemory<byte> encoded)
    {
        if (ReadIntegers(encoded) is not [{ SignValue: TwoPrimesVersion }, var n, var e, var d, var p, var q, var dp, var dq, var inverse])
        {
            throw Failure.Of("The data is not an RSA private key with two primes.");
        }

        RsaKeyParameters publicPart = CheckPublic(n, e);
        bool isConsistent = p.Multiply(q).Equals(n)
            && FitsPrime(p, e, d, dp)
            && FitsPrime(q, e, d, dq)
            && inverse.CompareTo(p) < 0
            && inverse.Multiply(q).Mod(p).Equals(BigInteger.One);
        return isConsistent
            ? new RsaKey(publicPart, NewPrivate(n, e, d, p, q, dp, dq, inverse, skipsTests: true))
            : throw Failure.Of("The parts of the RSA private key do not fit together.");
    }

    public byte[] WritePublic() => WriteIntegers(publicPart.Modulus, publicPart.Exponent);

    public byte[] WritePrivate()
    {
        RsaPrivateCrtKeyParameters key = privatePart ?? throw new CryptographicException(
            "Object contains only the public half of a key pair. A private key must also be provided.");
        BigInteger version = BigInteger.ValueOf(TwoPrimesVersion);
        return WriteIntegers(version, key.Modulus, key.PublicExponent, key.Exponent, key.P, key.Q, key.DP, key.DQ, key.QInv);
    }

    private static RsaKeyParameters CheckPublic(BigInteger modulus, BigInteger exponent) =>
        modulus.SignValue > 0 && exponent.TestBit(0) && exponent.BitLength > 1
            ? NewPublic(isPrivate: false, modulus, exponent, skipsTests: true)
            : throw Failure.Of("The RSA key's modulus or exponent is not valid.");

    private static bool FitsPrime(BigInteger prime, BigInteger publicExponent, BigInteger privateExponent, BigInteger reducedExponent)
    {
        BigInteger order = prime.Subtract(BigInteger.One);
        return order.SignValue > 0
            && privateExponent.Mod(order).Equals(reducedExponent)
            && reducedExponent.Multiply(publicExponent).Mod(order).Equals(BigInteger.One);
    }

    /// <summary>Like OpenSSL, it takes a number that lacks its leading zero for a positive one.</summary>
    private static List<BigInteger> ReadIntegers(ReadOnlyMemory<byte> encoded)
    {
        try
        {
            List<BigInteger> numbers = [];
            for (AsnReader fields = new AsnReader(encoded, AsnEncodingRules.BER).ReadSequence(); fields.HasData;)
            {
                if (fields.PeekTag() != Asn1Tag.Integer)
                {
                    return [];
                }

                numbers.Add(new BigInteger(sign: 1, fields.PeekContentBytes().Span));
                fields.ReadEncodedValue();
            }

            return numbers;
        }
        catch (AsnContentException)
        {
            return [];
        }
    }

    private static byte[] WriteIntegers(params ReadOnlySpan<BigInteger> numbers)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        {
            foreach (BigInteger number in numbers)
            {
                writer.WriteInteger(number.ToByteArray());
            }
        }

        return writer.Encode();
    }

    // The public constructors test the modulus for primality, which takes as long as several signatures and needs random numbers.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern RsaKeyParameters NewPublic(bool isPrivate, BigInteger modulus, BigInteger exponent, bool skipsTests);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern RsaPrivateCrtKeyParameters NewPrivate(
        BigInteger n, BigInteger e, BigInteger d, BigInteger p, BigInteger q, BigInteger dp, BigInteger dq, BigInteger inverse,
        bool skipsTests);
}
