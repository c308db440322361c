using System.Security.Cryptography;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>The RSA or elliptic-curve key that goes with a certificate. Its copies share it, so it never changes.</summary>
internal sealed class PrivateKey
{
    private readonly RSAParameters? rsa;
    private readonly ECParameters curve;

    public PrivateKey(RSA key) => rsa = key.ExportParameters(includePrivateParameters: true);

    public PrivateKey(ECAlgorithm key) => curve = key.ExportParameters(includePrivateParameters: true);

    /// <summary>Kept, because a server signs once for each connection.</summary>
    private AsymmetricAlgorithm Signer => field ??= (AsymmetricAlgorithm?)CreateRsa() ?? ECDsa.Create(curve);

    public RSA? CreateRsa() => rsa is { } parameters ? RSA.Create(parameters) : null;

    public ECDsa? CreateEcdsa() => rsa is null ? ECDsa.Create(curve) : null;

    public ECDiffieHellman? CreateEcdh() => rsa is null ? ECDiffieHellman.Create(curve) : null;

    public byte[] Encrypt(ReadOnlySpan<char> password, PbeParameters parameters) =>
        Signer.ExportEncryptedPkcs8PrivateKey(password, parameters);

    public byte[] SignHash(SignatureMethod method, byte[] hash) => Signer is RSA key
        ? key.SignHash(hash, method.Hash, method.Padding!)
        : ((ECDsa)Signer).SignHash(hash, DSASignatureFormat.Rfc3279DerSequence);
}
