using System.Formats.Asn1;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;
using Org.BouncyCastle.Crypto.Agreement;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Utilities;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>ECDSA, with signatures in DER, and ECDH.</summary>
[Plug(typeof(OpenSslFunctions))]
internal static class CurveOperationsPlug
{
    public static int EcDsaSignHash(SafeEvpPKeyHandle key, ReadOnlySpan<byte> hash, Span<byte> destination)
    {
        var signer = new ECDsaSigner(new HedgedNonce());
        signer.Init(forSigning: true, key.Open<CurveKey>().Private);
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        {
            foreach (BigInteger number in signer.GenerateSignature(hash.ToArray()))
            {
                writer.WriteInteger(number.ToByteArray());
            }
        }

        return writer.Encode(destination);
    }

    public static bool EcDsaVerifyHash(SafeEvpPKeyHandle key, ReadOnlySpan<byte> hash, ReadOnlySpan<byte> signature)
    {
        var signer = new ECDsaSigner();
        signer.Init(forSigning: false, key.Open<CurveKey>().Public);
        return ReadSignature(signature.ToArray()) is var (r, s) && signer.VerifySignature(hash.ToArray(), r, s);
    }

    public static int EvpPKeyDeriveSecretAgreement(SafeEvpPKeyHandle key, SafeEvpPKeyHandle peer, Span<byte> destination)
    {
        CurveKey own = key.Open<CurveKey>();
        var agreement = new ECDHBasicAgreement();
        agreement.Init(own.Private);
        try
        {
            BigInteger secret = agreement.CalculateAgreement(peer.Open<CurveKey>().Public);
            BigIntegers.AsUnsignedByteArray(secret, destination[..own.Curve.FieldBytes]);
            return own.Curve.FieldBytes;
        }
        catch (Exception error) when (Failure.IsRefusal(error))
        {
            throw Failure.Of($"The keys give no shared secret: {error.Message}");
        }
    }

    private static (BigInteger R, BigInteger S)? ReadSignature(byte[] signature)
    {
        try
        {
            var reader = new AsnReader(signature, AsnEncodingRules.DER);
            AsnReader fields = reader.ReadSequence();
            var r = new BigInteger(fields.ReadIntegerBytes().ToArray());
            var s = new BigInteger(fields.ReadIntegerBytes().ToArray());
            return fields.HasData || reader.HasData ? null : (r, s);
        }
        catch (AsnContentException)
        {
            return null;
        }
    }

    /// <summary>
    /// RFC 6979 with the random addition of its section 3.6. Two machines that resume from one snapshot may draw the same random bytes,
    /// and a nonce that signs two messages gives the key away.
    /// </summary>
    private sealed class HedgedNonce() : HMacDsaKCalculator(new Sha256Digest())
    {
        private readonly byte[] _addition = RandomNumberGenerator.GetBytes(SHA256.HashSizeInBytes);

        protected override void InitAdditionalInput0(HMac hmac0) => hmac0.BlockUpdate(_addition);

        protected override void InitAdditionalInput1(HMac hmac1) => hmac1.BlockUpdate(_addition);
    }
}
