using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;

namespace CosmosKernel.Cryptography.Hashes;

/// <summary>One of the hash functions. The class library carries its <see cref="Number"/> where Linux has OpenSSL's pointer.</summary>
internal readonly record struct HashFunction(nint Number)
{
    public const int LargestSize = SHA512.HashSizeInBytes;

    private enum Kind
    {
        Md5 = 1,
        Sha1,
        Sha256,
        Sha384,
        Sha512,
        Sha3With256,
        Sha3With384,
        Sha3With512,
        Shake128,
        Shake256,
    }

    /// <summary>In bytes.</summary>
    public int Size => (Kind)Number switch
    {
        Kind.Md5 or Kind.Shake128 => MD5.HashSizeInBytes,
        Kind.Sha1 => SHA1.HashSizeInBytes,
        Kind.Sha256 or Kind.Sha3With256 or Kind.Shake256 => SHA256.HashSizeInBytes,
        Kind.Sha384 or Kind.Sha3With384 => SHA384.HashSizeInBytes,
        _ => SHA512.HashSizeInBytes,
    };

    /// <summary>What names the function in an RSA signature.</summary>
    public string Oid => (Kind)Number switch
    {
        Kind.Md5 => "1.2.840.113549.2.5",
        Kind.Sha1 => "1.3.14.3.2.26",
        Kind.Sha256 => "2.16.840.1.101.3.4.2.1",
        Kind.Sha384 => "2.16.840.1.101.3.4.2.2",
        Kind.Sha512 => "2.16.840.1.101.3.4.2.3",
        Kind.Sha3With256 => "2.16.840.1.101.3.4.2.8",
        Kind.Sha3With384 => "2.16.840.1.101.3.4.2.9",
        Kind.Sha3With512 => "2.16.840.1.101.3.4.2.10",
        _ => throw Failure.Of("SHAKE cannot be the hash of an RSA signature."),
    };

    public static HashFunction Named(string name) => new((nint)(name switch
    {
        "MD5" => Kind.Md5,
        "SHA1" => Kind.Sha1,
        "SHA256" => Kind.Sha256,
        "SHA384" => Kind.Sha384,
        "SHA512" => Kind.Sha512,
        "SHA3-256" => Kind.Sha3With256,
        "SHA3-384" => Kind.Sha3With384,
        "SHA3-512" => Kind.Sha3With512,
        "SHAKE128" => Kind.Shake128,
        "SHAKE256" => Kind.Shake256,
        _ => throw new CryptographicException($"'{name}' is not a known hash algorithm."),
    }));

    public IDigest Start() => (Kind)Number switch
    {
        Kind.Md5 => new MD5Digest(),
        Kind.Sha1 => new Sha1Digest(),
        Kind.Sha256 => new Sha256Digest(),
        Kind.Sha384 => new Sha384Digest(),
        Kind.Sha512 => new Sha512Digest(),
        Kind.Shake128 or Kind.Shake256 => new ShakeDigest(Size * 8),
        _ => new Sha3Digest(Size * 8),
    };
}
