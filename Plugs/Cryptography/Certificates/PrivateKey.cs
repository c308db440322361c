using System.Security.Cryptography;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>The RSA or elliptic-curve key that goes with a certificate. Its copies share it, so it never changes.</summary>
internal sealed class PrivateKey
{
    private readonly RSAParameters? _rsa;
    private readonly ECParameters _curve;

    public PrivateKey(RSA key) => _rsa = key.ExportParameters(includePrivateParameters: true);

    public PrivateKey(ECAlgorithm key) => _curve = key.ExportParameters(includePrivateParameters: true);

    /// <summary>Kept, because a server signs once for each connection.</summary>
    private AsymmetricAlgorithm Signer => field ??= (AsymmetricAlgorithm?)CreateRsa() ?? ECDsa.Create(_curve);

    public RSA? CreateRsa() => _rsa is { } parameters ? RSA.Create(parameters) : null;

    public ECDsa? CreateEcdsa() => _rsa is null ? ECDsa.Create(_curve) : null;

    public ECDiffieHellman? CreateEcdh() => _rsa is null ? ECDiffieHellman.Create(_curve) : null;

    public byte[] Encrypt(ReadOnlySpan<char> password, PbeParameters parameters) =>
        Signer.ExportEncryptedPkcs8PrivateKey(password, parameters);

    public byte[] SignHash(SignatureMethod method, byte[] hash) => Signer is RSA key
        ? key.SignHash(hash, method.Hash, method.Padding!)
        : ((ECDsa)Signer).SignHash(hash, DSASignatureFormat.Rfc3279DerSequence);
}
