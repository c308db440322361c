using System.Security.Cryptography;
using Org.BouncyCastle.Asn1;
using Org.BouncyCastle.Asn1.X9;
using Org.BouncyCastle.Crypto.EC;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC;
using Org.BouncyCastle.Math.Field;
using Org.BouncyCastle.Utilities;
using BouncyCurve = Org.BouncyCastle.Math.EC.ECCurve;
using BouncyPoint = Org.BouncyCastle.Math.EC.ECPoint;
using ECCurve = System.Security.Cryptography.ECCurve;
using ECPoint = System.Security.Cryptography.ECPoint;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>An elliptic curve, between .NET's description and BouncyCastle's.</summary>
/// <param name="Domain">The curve with its generator.</param>
/// <param name="Oid">Null if the curve was given by its numbers.</param>
internal sealed record Curve(ECDomainParameters Domain, string? Oid)
{
    /// <summary>OpenSSL's limit. The class library's buffers count on it.</summary>
    private const int MostFieldBits = 661;

    static Curve() => SystemRandom.Prepare();

    public int FieldBits => Domain.Curve.FieldSize;

    public int FieldBytes => (FieldBits + 7) / 8;

    /// <param name="name">An OID, or a name that the class library does not know.</param>
    public static Curve? Find(string name)
    {
        DerObjectIdentifier? oid = DerObjectIdentifier.TryFromID(name, out DerObjectIdentifier parsed)
            ? parsed
            : ECNamedCurveTable.GetOid(name);
        X9ECParameters? known = oid is null ? null : CustomNamedCurves.GetByOid(oid) ?? ECNamedCurveTable.GetByOid(oid);
        return known is null ? null : new Curve(new ECDomainParameters(known), oid!.Id);
    }

    public static Curve FromNumbers(ECCurve given)
    {
        BigInteger order = Number(given.Order!);
        BigInteger cofactor = Number(given.Cofactor!);
        BigInteger field = Number(given.IsPrime ? given.Prime! : given.Polynomial!);
        if (field.BitLength > MostFieldBits || order.BitLength < 2 || order.BitLength > field.BitLength + 1 || cofactor.SignValue == 0)
        {
            throw Failure.Of("The curve's field, order or cofactor is not valid.");
        }

        BouncyCurve curve = given.IsPrime
            ? new FpCurve(field, Number(given.A!), Number(given.B!), order, cofactor)
            : BinaryCurve(field, Number(given.A!), Number(given.B!), order, cofactor);
        return new Curve(new ECDomainParameters(curve, Point(curve, given.G), order, cofactor, given.Seed), Oid: null);
    }

    public static BigInteger Number(byte[] bytes) => new(sign: 1, bytes);

    public BouncyPoint ToPoint(ECPoint point) => Point(Domain.Curve, point);

    public static ECPoint FromPoint(BouncyPoint point, int size) => new()
    {
        X = BigIntegers.AsUnsignedByteArray(size, point.AffineXCoord.ToBigInteger()),
        Y = BigIntegers.AsUnsignedByteArray(size, point.AffineYCoord.ToBigInteger()),
    };

    public ECCurve ToNumbers(int orderSize)
    {
        BouncyCurve curve = Domain.Curve;
        var numbers = new ECCurve { Cofactor = Domain.H.ToByteArrayUnsigned(), Seed = Domain.GetSeed() };
        int size = FieldBytes;
        if (curve.Field is IPolynomialExtensionField binary)
        {
            BigInteger polynomial = BigInteger.Zero;
            foreach (int exponent in binary.MinimalPolynomial.GetExponentsPresent())
            {
                polynomial = polynomial.SetBit(exponent);
            }

            numbers.CurveType = ECCurve.ECCurveType.Characteristic2;
            numbers.Polynomial = polynomial.ToByteArrayUnsigned();
            size = numbers.Polynomial.Length;
        }
        else
        {
            numbers.CurveType = ECCurve.ECCurveType.PrimeShortWeierstrass;
            numbers.Prime = curve.Field.Characteristic.ToByteArrayUnsigned();
        }

        numbers.A = BigIntegers.AsUnsignedByteArray(size, curve.A.ToBigInteger());
        numbers.B = BigIntegers.AsUnsignedByteArray(size, curve.B.ToBigInteger());
        numbers.G = FromPoint(Domain.G, size);
        numbers.Order = BigIntegers.AsUnsignedByteArray(orderSize, Domain.N);
        return numbers;
    }

    private static BouncyPoint Point(BouncyCurve curve, ECPoint point) => curve.ValidatePoint(Number(point.X!), Number(point.Y!));

    private static F2mCurve BinaryCurve(BigInteger polynomial, BigInteger a, BigInteger b, BigInteger order, BigInteger cofactor)
    {
        List<int> exponents = [];
        for (int bit = 0; bit < polynomial.BitLength; bit++)
        {
            if (polynomial.TestBit(bit))
            {
                exponents.Add(bit);
            }
        }

        return exponents switch
        {
            [0, int middle, int degree] => new F2mCurve(degree, middle, a, b, order, cofactor),
            [0, int low, int middle, int high, int degree] => new F2mCurve(degree, low, middle, high, a, b, order, cofactor),
            _ => throw Failure.Of("The curve's polynomial must have three or five terms."),
        };
    }
}
