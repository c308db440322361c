using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using CosmosKernel.Cryptography.Certificates;
using CosmosKernel.Cryptography.Certificates.Stores;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>Gives <see cref="SslStream"/> the peer's certificates, and judges them for it.</summary>
[Plug(typeof(CertificateValidationPal))]
internal static class PeerCertificatePlug
{
    public static X509Certificate2? GetRemoteCertificate(
        SafeDeleteContext? securityContext, bool retrieveChainCertificates, ref X509Chain? chain, X509ChainPolicy? chainPolicy)
    {
        if (securityContext is not TlsConnection { PeerCertificates: [var leaf, .. var issuers] })
        {
            return null;
        }

        if (retrieveChainCertificates)
        {
            chain ??= new X509Chain();
            chain.ChainPolicy = chainPolicy ?? chain.ChainPolicy;
            chain.ChainPolicy.ExtraStore.AddRange(issuers.Select(ManagedCertificate.Wrap).ToArray());
        }

        return ManagedCertificate.Wrap(leaf);
    }

    public static SslPolicyErrors VerifyCertificateProperties(
        SafeDeleteContext securityContext, X509Chain chain, X509Certificate2 certificate, bool checkCertName, bool isServer, string? host)
    {
        SslPolicyErrors errors = SslPolicyErrors.None;
        List<string> objections = [];
        if (!chain.Build(certificate))
        {
            errors |= SslPolicyErrors.RemoteCertificateChainErrors;
            objections.AddRange(Explain(chain));
        }

        ParsedCertificate leaf = ManagedCertificate.Of(certificate).Parsed;
        if (checkCertName && !HostNames.Matches(leaf, host ?? ""))
        {
            errors |= SslPolicyErrors.RemoteCertificateNameMismatch;
            objections.Add(HostNames.ExplainMismatch(leaf, host ?? ""));
        }

        ((TlsConnection)securityContext).Objections = string.Join(' ', objections);
        return errors;
    }

    public static bool IsLocalCertificateUsed(SafeFreeCredentials? credentials, SafeDeleteContext? securityContext) =>
        securityContext is TlsConnection { Parameters.LocalCertificate.IsEmpty: false };

    public static string[] GetRequestCertificateAuthorities(SafeDeleteContext securityContext) =>
        ((TlsConnection)securityContext).AcceptedIssuers;

    private static IEnumerable<string> Explain(X509Chain chain)
    {
        const X509ChainStatusFlags NoRoot = X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain;
        IEnumerable<string> faults = chain.ChainStatus.Select(status => status.StatusInformation).Distinct();
        bool lacksSystemRoot = chain.ChainPolicy.TrustMode == X509ChainTrustMode.System
            && chain.ChainStatus.Any(status => (status.Status & NoRoot) != 0);
        return lacksSystemRoot && SystemRoots.Trouble is { } trouble ? faults.Append(trouble) : faults;
    }
}
