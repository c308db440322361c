using System.Security.Cryptography;
using Org.BouncyCastle.Tls;
using Org.BouncyCastle.Tls.Crypto;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>One ephemeral key exchange on a NIST curve, through the class library, which checks that the peer's point is on it.</summary>
internal sealed class CurveAgreement(ECCurve curve) : TlsECDomain, TlsAgreement
{
    private const byte Uncompressed = 4;

    private byte[] _peerPoint = [];

    private ECDiffieHellman Key => field ??= ECDiffieHellman.Create(curve);

    public TlsAgreement CreateECDH() => new CurveAgreement(curve);

    public byte[] GenerateEphemeral()
    {
        ECPoint point = Key.ExportParameters(includePrivateParameters: false).Q;
        return [Uncompressed, .. point.X!, .. point.Y!];
    }

    public void ReceivePeerValue(byte[] peerValue) => _peerPoint = peerValue;

    public TlsSecret CalculateSecret()
    {
        using ECDiffieHellman own = Key;
        int size = (own.KeySize + 7) / 8;
        if (_peerPoint is not [Uncompressed, .. var both] || both.Length != 2 * size)
        {
            throw BadPoint();
        }

        try
        {
            var point = new ECPoint { X = both[..size], Y = both[size..] };
            using var peer = ECDiffieHellman.Create(new ECParameters { Curve = curve, Q = point });
            return TlsPrimitives.Instance.CreateSecret(own.DeriveRawSecretAgreement(peer.PublicKey));
        }
        catch (CryptographicException)
        {
            throw BadPoint();
        }
    }

    private static TlsFatalAlert BadPoint() => new(AlertDescription.illegal_parameter, "the peer's key share is not on the curve");
}
