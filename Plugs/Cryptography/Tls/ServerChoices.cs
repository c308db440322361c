using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using CosmosKernel.Cryptography.Certificates;
using Org.BouncyCastle.Asn1.X509;
using Org.BouncyCastle.Tls;
using CertificateRequest = Org.BouncyCastle.Tls.CertificateRequest;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>Answers the protocol's questions from a server's options.</summary>
internal sealed class ServerChoices(SslAuthenticationOptions options) : AbstractTlsServer(TlsPrimitives.Instance)
{
    private bool IsTls13 => TlsUtilities.IsTlsV13(m_context);

    public override int GetMaxHandshakeMessageSize() => TlsConnection.LargestHandshakeMessage;

    public override int GetMaxCertificateChainLength() => TlsConnection.MostCertificates;

    public override TlsKeyExchangeFactory GetKeyExchangeFactory() => new TlsPrimitives.KeyExchanges();

    public override int[] GetSupportedGroups() => Algorithms.Groups;

    /// <summary>A client need not have the extension, because this server never renegotiates.</summary>
    public override void NotifySecureRenegotiation(bool secureRenegotiation)
    {
    }

    /// <summary><c>SslStream</c> judges the certificate, or its absence, when the handshake is over.</summary>
    public override void NotifyClientCertificate(Certificate clientCertificate)
    {
    }

    public override TlsCredentials GetCredentials() =>
        Credentials.Choose(options, m_context.SecurityParameters.ClientSigAlgs, IsTls13)
        ?? throw new TlsFatalAlert(AlertDescription.handshake_failure, "the client accepts no signature that the server's key can make");

    public override CertificateRequest? GetCertificateRequest()
    {
        if (!options.RemoteCertRequired)
        {
            return null;
        }

        List<SignatureAndHashAlgorithm> signatures = Algorithms.SignaturesFor(options);
        return IsTls13
            ? new CertificateRequest(certificateRequestContext: [], signatures, supportedSignatureAlgorithmsCert: null, TrustedNames())
            : new CertificateRequest([ClientCertificateType.rsa_sign, ClientCertificateType.ecdsa_sign], signatures, TrustedNames());
    }

    protected override ProtocolVersion[] GetSupportedVersions() => Algorithms.VersionsFor(options);

    protected override int[] GetSupportedCipherSuites()
    {
        bool hasRsaKey = ManagedCertificate.Of(options.CertificateContext.TargetCertificate).KeyAlgorithm == KnownOids.Rsa;
        int unusable = hasRsaKey ? KeyExchangeAlgorithm.ECDHE_ECDSA : KeyExchangeAlgorithm.ECDHE_RSA;
        return Array.FindAll(Algorithms.SuitesFor(options), suite => TlsUtilities.GetKeyExchangeAlgorithm(suite) != unusable);
    }

    protected override bool PreferLocalCipherSuites() => true;

    protected override bool AllowCertificateStatus() => false;

    protected override string GetDetailMessageNoCipherSuite() => "the client offers no cipher suite that the server can use";

    protected override IList<ProtocolName>? GetProtocolNames() => Algorithms.ProtocolNamesFor(options);

    protected override int SelectECDH(int minimumCurveBits)
    {
        int[] offered = m_context.SecurityParameters.ClientSupportedGroups ?? [NamedGroup.secp256r1];
        return Algorithms.Groups.Intersect(offered).ToArray() is [var best, ..]
            ? best
            : throw new TlsFatalAlert(AlertDescription.handshake_failure, "the client offers no curve that the server can use");
    }

    private List<X509Name>? TrustedNames()
    {
        if (options.CertificateContext.Trust is not { _sendTrustInHandshake: true } trust)
        {
            return null;
        }

        X509Certificate2Collection authorities = trust._trustList ?? trust._store.Certificates;
        return authorities.Count == 0 ? null : [.. authorities.Select(authority => X509Name.GetInstance(authority.SubjectName.RawData))];
    }
}
