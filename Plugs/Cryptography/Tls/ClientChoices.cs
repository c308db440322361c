using System.Net;
using System.Net.Security;
using System.Text;
using Org.BouncyCastle.Tls;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>Answers the protocol's questions from a client's options.</summary>
internal sealed class ClientChoices(SslAuthenticationOptions options, string host, Action<CertificateRequest> selectCertificate)
    : AbstractTlsClient(TlsPrimitives.Instance), TlsAuthentication
{
    public override int GetMaxHandshakeMessageSize() => TlsConnection.LargestHandshakeMessage;

    public override int GetMaxCertificateChainLength() => TlsConnection.MostCertificates;

    public override TlsKeyExchangeFactory GetKeyExchangeFactory() => new TlsPrimitives.KeyExchanges();

    public override TlsAuthentication GetAuthentication() => this;

    public override void NotifySecureRenegotiation(bool secureRenegotiation)
    {
        if (!secureRenegotiation)
        {
            throw new TlsFatalAlert(AlertDescription.handshake_failure, "the server lacks the renegotiation extension of RFC 5746");
        }
    }

    public override void ProcessServerExtensions(IDictionary<int, byte[]> serverExtensions)
    {
        base.ProcessServerExtensions(serverExtensions);
        if (m_context.SecurityParameters.ApplicationProtocol is { } chosen && GetProtocolNames()?.Contains(chosen) != true)
        {
            throw new TlsFatalAlert(AlertDescription.illegal_parameter, "the server chose an application protocol that was not offered");
        }
    }

    /// <summary><c>SslStream</c> judges the certificate when the handshake is over, before it lets any data pass.</summary>
    public void NotifyServerCertificate(TlsServerCertificate serverCertificate)
    {
    }

    public TlsCredentials? GetClientCredentials(CertificateRequest certificateRequest)
    {
        selectCertificate(certificateRequest);
        return Credentials.Choose(options, certificateRequest.SupportedSignatureAlgorithms, TlsUtilities.IsTlsV13(m_context));
    }

    protected override ProtocolVersion[] GetSupportedVersions() => Algorithms.VersionsFor(options);

    protected override int[] GetSupportedCipherSuites() => Array.FindAll(
        Algorithms.SuitesFor(options),
        suite => m_protocolVersions.Any(version => TlsUtilities.IsValidVersionForCipherSuite(suite, version)));

    protected override IList<int> GetSupportedGroups(IList<int> namedGroupRoles) => Algorithms.Groups;

    protected override IList<SignatureAndHashAlgorithm> GetSupportedSignatureAlgorithms() => Algorithms.SignaturesFor(options);

    protected override IList<ProtocolName>? GetProtocolNames() => Algorithms.ProtocolNamesFor(options);

    protected override IList<ServerName>? GetSniServerNames() =>
        host.Length == 0 || IPAddress.IsValid(host) ? null : [new ServerName(NameType.host_name, Encoding.ASCII.GetBytes(host))];

    protected override CertificateStatusRequest? GetCertificateStatusRequest() => null;
}
