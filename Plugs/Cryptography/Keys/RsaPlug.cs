using System.Formats.Asn1;
using System.Security.Cryptography;
using CosmosKernel.Cryptography.Hashes;
using IL2CPU.API.Attribs;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Encodings;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>RSA. Each call makes its own engine, so that many threads can use one key.</summary>
[Plug(typeof(OpenSslFunctions))]
internal static class RsaPlug
{
    public static SafeEvpPKeyHandle RsaGenerateKey(int bits) => RsaKey.Generate(bits).ToHandle();

    // The class library reads and writes only RSA keys through these four.
    public static SafeEvpPKeyHandle DecodeSubjectPublicKeyInfo(ReadOnlySpan<byte> source, OpenSslFunctions.EvpAlgorithmId algorithm) =>
        RsaKey.ReadPublic(RSAKeyFormatHelper.ReadSubjectPublicKeyInfo(source.ToArray(), out _)).ToHandle();

    public static SafeEvpPKeyHandle DecodePkcs8PrivateKey(ReadOnlySpan<byte> source, OpenSslFunctions.EvpAlgorithmId algorithm) =>
        RsaKey.ReadPrivate(RSAKeyFormatHelper.ReadPkcs8(source.ToArray(), out _)).ToHandle();

    public static ArraySegment<byte> RentEncodeSubjectPublicKeyInfo(SafeEvpPKeyHandle key) =>
        Rent(RSAKeyFormatHelper.WriteSubjectPublicKeyInfo(key.Open<RsaKey>().WritePublic()));

    public static ArraySegment<byte> RentEncodePkcs8PrivateKey(SafeEvpPKeyHandle key) =>
        Rent(RSAKeyFormatHelper.WritePkcs8PrivateKey(key.Open<RsaKey>().WritePrivate()));

    public static int RsaEncrypt(
        SafeEvpPKeyHandle key, ReadOnlySpan<byte> source, RSAEncryptionPaddingMode padding, nint function, Span<byte> destination)
    {
        RsaKeyParameters publicPart = key.Open<RsaKey>().Public;
        byte[] secret = Process(Encoding(padding, function), isForward: true, publicPart, source.ToArray())
            ?? throw Failure.Of("The message is too long for this RSA key and padding.");
        return Deliver(secret, destination);
    }

    public static int RsaDecrypt(
        SafeEvpPKeyHandle key, ReadOnlySpan<byte> source, RSAEncryptionPaddingMode padding, nint function, Span<byte> destination)
    {
        // One message for every cause, since telling them apart helps an attacker.
        RsaKeyParameters privatePart = key.Open<RsaKey>().Private;
        byte[] plain = Process(Encoding(padding, function), isForward: false, privatePart, source.ToArray())
            ?? throw Failure.Of("The message was not encrypted for this RSA key with this padding.");
        return Deliver(plain, destination);
    }

    public static int RsaSignHash(
        SafeEvpPKeyHandle key, RSASignaturePaddingMode padding, HashAlgorithmName name, ReadOnlySpan<byte> hash, Span<byte> destination)
    {
        HashFunction function = HashFunction.Named(name.Name!);
        if (hash.Length != function.Size)
        {
            throw Failure.Of($"A hash of {name} has {function.Size} bytes, but this one has {hash.Length}.");
        }

        RsaKeyParameters privatePart = key.Open<RsaKey>().Private;
        byte[]? signature = padding == RSASignaturePaddingMode.Pss
            ? StartPss(function, hash, privatePart)?.GenerateSignature()
            : Process(new Pkcs1Encoding(new RsaBlindedEngine()), isForward: true, privatePart, DigestInfo(function, hash));
        return Deliver(signature ?? throw Failure.Of($"The RSA key is too small for {name} with this padding."), destination);
    }

    public static bool RsaVerifyHash(
        SafeEvpPKeyHandle handle,
        RSASignaturePaddingMode padding, HashAlgorithmName name, ReadOnlySpan<byte> hash, ReadOnlySpan<byte> signature)
    {
        HashFunction function = HashFunction.Named(name.Name!);
        RsaKey key = handle.Open<RsaKey>();
        if (hash.Length != function.Size || signature.Length != key.Bytes || !key.IsUsable)
        {
            return false;
        }

        if (padding != RSASignaturePaddingMode.Pss)
        {
            // The whole block is compared, so there is no parser to be lenient.
            byte[]? signed = Process(new Pkcs1Encoding(new RsaEngine()), isForward: false, key.Public, signature.ToArray());
            return signed is not null && signed.AsSpan().SequenceEqual(DigestInfo(function, hash));
        }

        try
        {
            return StartPss(function, hash, key.Public)?.VerifySignature(signature.ToArray()) is true;
        }
        catch (Exception error) when (Failure.IsRefusal(error))
        {
            return false;
        }
    }

    private static IAsymmetricBlockCipher Encoding(RSAEncryptionPaddingMode padding, nint function) =>
        padding == RSAEncryptionPaddingMode.Oaep
            ? new OaepEncoding(new RsaBlindedEngine(), new HashFunction(function).Start())
            : new Pkcs1Encoding(new RsaBlindedEngine());

    /// <returns>Null if the input does not fit the key or the padding.</returns>
    private static byte[]? Process(IAsymmetricBlockCipher cipher, bool isForward, RsaKeyParameters key, byte[] input)
    {
        try
        {
            cipher.Init(isForward, new ParametersWithRandom(key, SystemRandom.Instance));
            return cipher.ProcessBlock(input, 0, input.Length);
        }
        catch (Exception error) when (Failure.IsRefusal(error))
        {
            return null;
        }
    }

    /// <returns>Null if the key is too small. The salt is as long as the hash, as everywhere in .NET.</returns>
    private static PssSigner? StartPss(HashFunction function, ReadOnlySpan<byte> hash, RsaKeyParameters key)
    {
        var signer = PssSigner.CreateRawSigner(new RsaBlindedEngine(), function.Start());
        try
        {
            signer.Init(forSigning: key.IsPrivate, new ParametersWithRandom(key, SystemRandom.Instance));
        }
        catch (ArgumentException)
        {
            return null;
        }

        signer.BlockUpdate(hash);
        return signer;
    }

    private static byte[] DigestInfo(HashFunction function, ReadOnlySpan<byte> hash)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        {
            using (writer.PushSequence())
            {
                writer.WriteObjectIdentifier(function.Oid);
                writer.WriteNull();
            }

            writer.WriteOctetString(hash);
        }

        return writer.Encode();
    }

    private static int Deliver(byte[] result, Span<byte> destination)
    {
        result.CopyTo(destination);
        CryptographicOperations.ZeroMemory(result);
        return result.Length;
    }

    private static ArraySegment<byte> Rent(AsnWriter writer)
    {
        byte[] buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(writer.GetEncodedLength());
        return new ArraySegment<byte>(buffer, 0, writer.Encode(buffer));
    }
}
