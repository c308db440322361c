#pragma warning disable CA5398 // Each version is tried.
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using CosmosKernel.Tests.Tls;

namespace CosmosKernel.Tests.Host.Cryptography.Tls;

/// <summary>Our client against OpenSSL's servers.</summary>
public sealed class RefusalTests(OpenSslServers servers) : IClassFixture<OpenSslServers>
{
    /// <summary>If only TLS 1.2 is offered, two of the servers find no cipher suite, and refuse first.</summary>
    public static TheoryData<string, SslProtocols> Faults =>
    [
        .. OpenSslServers.Faults.Keys.Select(fault => (fault, SslProtocols.None)),
        .. OpenSslServers.Faults.Keys.Except(["key usage", "TLS 1.0"]).Select(fault => (fault, SslProtocols.Tls12)),
    ];

    [Theory]
    [InlineData(SslProtocols.Tls12, "TLSv1.2, Cipher is ECDHE-ECDSA-AES128-GCM-SHA256")]
    [InlineData(SslProtocols.Tls13, "TLSv1.3, Cipher is TLS_AES_128_GCM_SHA256")]
    public void A_sound_server_is_heard(SslProtocols version, string agreed) => Assert.Contains(agreed, Ask(OpenSslServers.Good, version));

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_refused_with_its_reason(string fault, SslProtocols version)
    {
        string answer = Ask(fault, version);
        Assert.StartsWith(fault == "changed record" ? nameof(IOException) : nameof(AuthenticationException), answer);
        Assert.Contains(OpenSslServers.Faults[fault], answer);
    }

    private static string Fetch(int port, int version, string rootPem)
    {
        using var client = new TcpClient();
        client.Connect(IPAddress.Loopback, port);
        using var stream = new SslStream(client.GetStream());
        try
        {
            stream.AuthenticateAsClient(new SslClientAuthenticationOptions
            {
                TargetHost = OpenSslServers.Host,
                EnabledSslProtocols = (SslProtocols)version,
                CertificateChainPolicy = new()
                {
                    TrustMode = X509ChainTrustMode.CustomRootTrust,
                    CustomTrustStore = { X509Certificate2.CreateFromPem(rootPem) },
                    RevocationMode = X509RevocationMode.NoCheck,
                },
            });
            stream.Write("GET / HTTP/1.0\r\n\r\n"u8);
            return new StreamReader(stream).ReadToEnd();
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            return $"{error.GetType().Name}: {error.GetBaseException().Message}";
        }
    }

    private string Ask(string server, SslProtocols version) =>
        Plugged.Call<string>(Fetch, servers.PortOf(server), (int)version, servers.RootPem);
}
