using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.Asn1;
using CosmosKernel.Cryptography.Hashes;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>How a certificate or a handshake is signed.</summary>
/// <param name="KeyAlgorithm">The identifier of the kind of key.</param>
/// <param name="Hash">None for Ed25519, which signs the data itself.</param>
/// <param name="Padding">Only for RSA.</param>
internal sealed record SignatureMethod(string KeyAlgorithm, HashAlgorithmName Hash, RSASignaturePadding? Padding = null)
{
    public static SignatureMethod Ed25519 { get; } = new(KnownOids.Ed25519, default);

    /// <summary>For PSS with a salt that is not as long as the hash, which the class library cannot verify.</summary>
    public int? OtherSaltLength { get; private init; }

    /// <summary>Whether its hash has known collisions.</summary>
    public bool IsWeak => Hash == HashAlgorithmName.MD5 || Hash == HashAlgorithmName.SHA1;

    public static SignatureMethod Pkcs1(HashAlgorithmName hash) => new(KnownOids.Rsa, hash, RSASignaturePadding.Pkcs1);

    public static SignatureMethod Pss(HashAlgorithmName hash) => new(KnownOids.Rsa, hash, RSASignaturePadding.Pss);

    public static SignatureMethod Ecdsa(HashAlgorithmName hash) => new(KnownOids.EllipticCurve, hash);

    /// <returns>Null if the algorithm is not supported.</returns>
    public static SignatureMethod? Of(AlgorithmIdentifierAsn algorithm) => algorithm.Algorithm switch
    {
        KnownOids.RsaWithMd5 => Pkcs1(HashAlgorithmName.MD5),
        KnownOids.RsaWithSha1 => Pkcs1(HashAlgorithmName.SHA1),
        KnownOids.RsaWithSha256 => Pkcs1(HashAlgorithmName.SHA256),
        KnownOids.RsaWithSha384 => Pkcs1(HashAlgorithmName.SHA384),
        KnownOids.RsaWithSha512 => Pkcs1(HashAlgorithmName.SHA512),
        KnownOids.RsaPss when algorithm.Parameters is { } parameters => ReadPss(parameters),
        KnownOids.EcdsaWithSha1 => Ecdsa(HashAlgorithmName.SHA1),
        KnownOids.EcdsaWithSha256 => Ecdsa(HashAlgorithmName.SHA256),
        KnownOids.EcdsaWithSha384 => Ecdsa(HashAlgorithmName.SHA384),
        KnownOids.EcdsaWithSha512 => Ecdsa(HashAlgorithmName.SHA512),
        KnownOids.Ed25519 when algorithm.Parameters is null => Ed25519,
        _ => null,
    };

    private static SignatureMethod? ReadPss(ReadOnlyMemory<byte> encoded)
    {
        try
        {
            var parameters = PssParamsAsn.Decode(encoded, AsnEncodingRules.DER);
            var hash = HashAlgorithmName.FromOid(parameters.HashAlgorithm.Algorithm);

            // This checks the other parameters.
            parameters.GetSignaturePadding(digestValueLength: parameters.SaltLength);
            bool isUsual = parameters.SaltLength == HashFunction.Named(hash.Name!).Size;
            return Pss(hash) with { OtherSaltLength = isUsual ? null : parameters.SaltLength };
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
