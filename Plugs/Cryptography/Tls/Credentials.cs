using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using CosmosKernel.Cryptography.Certificates;
using Org.BouncyCastle.Tls;
using Org.BouncyCastle.Tls.Crypto;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>Our own certificates and key, with the way in which this handshake is signed.</summary>
internal sealed class Credentials(Certificate chain, PrivateKey key, Algorithms.Scheme scheme) : TlsCredentialedSigner
{
    public Certificate Certificate => chain;

    public SignatureAndHashAlgorithm SignatureAndHashAlgorithm => scheme.Algorithm;

    /// <returns>Null if there is no certificate, or if the peer accepts no signature that its key can make.</returns>
    public static Credentials? Choose(SslAuthenticationOptions options, IList<SignatureAndHashAlgorithm>? accepted, bool isTls13)
    {
        if (options.CertificateContext is not { } context || accepted is null)
        {
            return null;
        }

        var own = ManagedCertificate.Of(context.TargetCertificate);
        Algorithms.Scheme? scheme = Algorithms.SchemesFor(options)
            .FirstOrDefault(scheme => scheme.Suits(own.Parsed.Key, isTls13) && accepted.Contains(scheme.Algorithm));
        if (scheme is null)
        {
            return null;
        }

        CertificateEntry[] entries = [ToEntry(context.TargetCertificate), .. context._privateIntermediateCertificates.Select(ToEntry)];
        return new Credentials(new Certificate(certificateRequestContext: isTls13 ? [] : null, entries), own.Key!, scheme);
    }

    public byte[] GenerateRawSignature(byte[] hash) => key.SignHash(scheme.Method, hash);

    public TlsStreamSigner? GetStreamSigner() => null;

    private static CertificateEntry ToEntry(X509Certificate2 certificate) =>
        new(new HandshakeCertificate(ManagedCertificate.Of(certificate).Parsed), extensions: null);
}
