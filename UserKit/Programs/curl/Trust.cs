using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace Curl;

/// <summary>Whom a connection trusts, and why it did not.</summary>
internal sealed class Trust(Options options, string host)
{
    public string? Refusal { get; private set; }

    public SslClientAuthenticationOptions CreateOptions()
    {
        var tls = new SslClientAuthenticationOptions
        {
            EnabledSslProtocols = options.Protocols,
            RemoteCertificateValidationCallback = Judge,
            CertificateChainPolicy = new() { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true },
        };
        if (options.Authorities is { } path)
        {
            X509Certificate2Collection roots = tls.CertificateChainPolicy.CustomTrustStore;
            tls.CertificateChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            CurlException.OnFile(ExitCode.BadAuthorities, $"Cannot use {path}", () => roots.ImportFromPemFile(path));
            if (roots.Count == 0)
            {
                throw new CurlException(ExitCode.BadAuthorities, $"{path} has no certificate in PEM form");
            }
        }

        if (options.Certificate is { } own)
        {
            X509Certificate2 Load() => X509Certificate2.CreateFromPemFile(own, options.Key);
            tls.ClientCertificates = [CurlException.OnFile(ExitCode.BadClientCertificate, $"Cannot use {own}", Load)];
        }

        return tls;
    }

    private static string Explain(X509ChainStatus status) => status.Status switch
    {
        X509ChainStatusFlags.NotTimeValid => $"{status.StatusInformation.Trim()} If the clock is wrong, 'ntp SERVER' sets it.",
        X509ChainStatusFlags.UntrustedRoot or X509ChainStatusFlags.PartialChain =>
            $"{status.StatusInformation.Trim()} --cacert FILE names an authority to trust.",
        _ => status.StatusInformation.Trim(),
    };

    private bool Judge(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (options.IsInsecure || errors == SslPolicyErrors.None)
        {
            return true;
        }

        List<string> reasons = [.. (chain?.ChainStatus ?? []).Select(Explain)];
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            reasons.Add($"The certificate is not for the name '{host}'.");
        }

        Refusal = reasons.Count > 0 ? string.Join(' ', reasons) : "It has sent no certificate.";
        return false;
    }
}
