using System.Net.Security;
using System.Security.Authentication;
using System.Security.Authentication.ExtendedProtection;
using System.Security.Cryptography.X509Certificates;
using static System.Net.Security.TlsCipherSuite;

#pragma warning disable CA1416, CA5359, CA5398 // The checks choose versions, suites and whom to trust.

namespace Differential;

internal static class SecureStreams
{
    public static void Run()
    {
        CheckPair("tls13", pair => Exchange(pair, TLS_AES_128_GCM_SHA256));
        CheckPair("tls13-chacha", pair => Exchange(pair, TLS_CHACHA20_POLY1305_SHA256));
        CheckPair("tls13-rsa", pair => Exchange(WithRsa(pair), TLS_AES_256_GCM_SHA384));
        CheckPair("tls12", pair => Exchange(pair, TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384));
        CheckPair("tls12-rsa", pair => Exchange(WithRsa(pair), TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256));
        CheckNegotiation();
        CheckServerCertificates();
        CheckClientCertificates(SslProtocols.Tls12);
        CheckClientCertificates(SslProtocols.Tls13);
        CheckEndings();
    }

    private static void CheckNegotiation()
    {
        CheckPair("sni-and-alpn", pair =>
        {
            string? asked = null;
            pair.ServerOptions.ServerCertificateContext = null;
            pair.ServerOptions.ServerCertificateSelectionCallback = (_, name) =>
            {
                asked = name;
                return Mint.Server.CopyWithPrivateKey(Mint.Key);
            };
            pair.ServerOptions.ApplicationProtocols = [SslApplicationProtocol.Http2, SslApplicationProtocol.Http11];
            pair.ClientOptions.ApplicationProtocols = [SslApplicationProtocol.Http11, SslApplicationProtocol.Http2];
            pair.ClientOptions.CertificateChainPolicy!.ExtraStore.Add(Mint.Middle);
            pair.ClientOptions.TargetHost = "one.wild.test";
            return (pair.Connect(), asked, pair.Client.NegotiatedApplicationProtocol, pair.Server.NegotiatedApplicationProtocol);
        });
        CheckPair("no-common-alpn", pair =>
        {
            pair.ServerOptions.ApplicationProtocols = [SslApplicationProtocol.Http2];
            pair.ClientOptions.ApplicationProtocols = [SslApplicationProtocol.Http11];
            return pair.Connect();
        });
        CheckPair("no-common-version", pair =>
        {
            pair.ServerOptions.EnabledSslProtocols = SslProtocols.Tls13;
            pair.ClientOptions.EnabledSslProtocols = SslProtocols.Tls12;
            return pair.Connect();
        });
        CheckPair("not-tls", pair =>
        {
            pair.ServerWire.Write("HTTP/1.1 400 Bad Request\r\n\r\n"u8);
            return Try(() => pair.Client.AuthenticateAsClient(pair.ClientOptions));
        });
    }

    private static void CheckServerCertificates()
    {
        CheckPair("address", pair => Connect(pair, "10.0.0.1"));
        CheckPair("another-name", pair => Connect(pair, "other.test"));
        CheckPair("wildcard-too-deep", pair => Connect(pair, "one.two.wild.test"));
        CheckPair("callback", pair =>
        {
            object? seen = null;
            pair.ClientOptions.CertificateChainPolicy = null;
            pair.ClientOptions.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            {
                seen = (certificate!.Subject, chain!.ChainElements.Count, chain.ChainStatus.Single().Status, errors);
                return true;
            };
            return (Connect(pair, "wild.test"), seen);
        });
    }

    private static void CheckClientCertificates(SslProtocols version)
    {
        string name = version.ToString().ToLowerInvariant();
        CheckPair($"{name}-client-certificate", pair =>
        {
            string[] issuers = [];
            X509Certificate2 own = Mint.Server.CopyWithPrivateKey(Mint.Key);
            var trust = SslCertificateTrust.CreateForX509Collection([Mint.Root], sendTrustInHandshake: true);
            pair.ServerOptions.ServerCertificateContext = SslStreamCertificateContext.Create(own, [Mint.Middle], offline: true, trust);
            pair.ServerOptions.ClientCertificateRequired = true;
            pair.ClientOptions.EnabledSslProtocols = version;
            pair.ClientOptions.LocalCertificateSelectionCallback = (_, _, _, server, accepted) =>
            {
                issuers = accepted;
                return server is null ? null! : Mint.Client.CopyWithPrivateKey(Mint.Key);
            };
            return (pair.Connect(), issuers, pair.Server.RemoteCertificate?.Subject, pair.Client.IsMutuallyAuthenticated);
        });
        CheckPair($"{name}-no-client-certificate", pair =>
        {
            pair.ServerOptions.ClientCertificateRequired = true;
            pair.ClientOptions.EnabledSslProtocols = version;
            return pair.Connect();
        });
    }

    private static void CheckEndings()
    {
        CheckPair("half-close", pair =>
        {
            pair.Connect();
            pair.Client.ShutdownAsync().Wait();
            int end = pair.Server.ReadByte();
            pair.Server.WriteByte(7);
            pair.Server.ShutdownAsync().Wait();
            return (end, pair.Client.ReadByte(), pair.Client.ReadByte(), Try(() => pair.Client.WriteByte(1)));
        });
        CheckPair("cut-between-records", pair => ReadDamaged(pair, record => record));
        CheckPair("cut-within-a-record", pair => ReadDamaged(pair, record => record[..^1]));
        CheckPair("changed-record", pair => ReadDamaged(pair, record => [.. record[..^1], (byte)~record[^1]]));
        CheckPair("repeated-record", pair => ReadDamaged(pair, record => [.. record, .. record]));
    }

    private static void CheckPair(string name, Func<TlsPair, object?> check) => Check(name, () =>
    {
        using var pair = new TlsPair();
        return check(pair);
    });

    private static TlsPair WithRsa(TlsPair pair)
    {
        pair.ServerOptions.ServerCertificateContext = SslStreamCertificateContext.Create(Mint.Rsa, [], offline: true);
        pair.ClientOptions.CertificateChainPolicy = Mint.Trusting(Mint.Rsa);
        pair.ClientOptions.CertificateChainPolicy.VerificationTime = Mint.Rsa.NotBefore.AddDays(1);
        return pair;
    }

    private static string Connect(TlsPair pair, string host)
    {
        pair.ClientOptions.TargetHost = host;
        return pair.Connect().Client;
    }

    private static object Exchange(TlsPair pair, TlsCipherSuite suite)
    {
        byte[] sent = Pattern(40_000);
        byte[] received = new byte[sent.Length];
        pair.ClientOptions.CipherSuitesPolicy = new CipherSuitesPolicy([suite]);
        (string, string) outcomes = pair.Connect();
        pair.Client.Write(sent);
        pair.Server.ReadExactly(received);
        int? binding = pair.Client.TransportContext.GetChannelBinding(ChannelBindingKind.Endpoint)?.Size;
        return (outcomes, pair.Client.SslProtocol, pair.Server.NegotiatedCipherSuite, received.SequenceEqual(sent), binding);
    }

    private static (string, string) ReadDamaged(TlsPair pair, Func<byte[], byte[]> damage)
    {
        pair.Connect();
        pair.ServerWire.Damage = damage;
        pair.Server.WriteByte(7);
        pair.Server.Dispose();
        return (Try(() => pair.Client.ReadByte()), Try(() => pair.Client.ReadByte()));
    }
}
