using System.Formats.Asn1;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CosmosKernel.Tests.Host.Cryptography.Tls;

/// <summary>Each byte of a certificate, and of a client's greeting, is changed in turn.</summary>
public sealed class DamageTests
{
    private static readonly byte[] Changes = [0x01, 0x20];
    private static readonly DateTime Now = new(2026, 6, 15, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void No_chain_is_accepted_that_Linux_refuses()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        byte[] root = Make("CN=Root", key, X509BasicConstraintsExtension.CreateForCertificateAuthority(0)).RawData;
        byte[] leaf = Make("CN=Leaf, E=a@b.test", key, new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, true)).RawData;
        Assert.True(Plugged.Call<bool>(Accepts, leaf, root));

        (byte[] Leaf, byte[] Root)[] chains =
            [.. Variants(leaf, key).Select(other => (other, root)), .. Variants(root, key).Select(other => (leaf, other))];
        Assert.All(
            chains.Where(chain => !Accepts(chain.Leaf, chain.Root)),
            chain => Assert.False(Plugged.Call<bool>(Accepts, chain.Leaf, chain.Root), Convert.ToHexString(chain.Leaf)));
    }

    [Fact]
    public void A_damaged_greeting_ends_a_servers_handshake_with_an_exception_that_callers_expect() =>
        Assert.Equal([nameof(AuthenticationException), nameof(IOException)], Plugged.Call<string[]>(Greet));

    private static X509Certificate2 Make(string name, ECDsa key, X509Extension extension)
    {
        var request = new CertificateRequest(name, key, HashAlgorithmName.SHA256) { CertificateExtensions = { extension } };
        var signer = X509SignatureGenerator.CreateForECDsa(key);
        return request.Create(new X500DistinguishedName("CN=Root"), signer, Now.AddDays(-1), Now.AddYears(1), [1]);
    }

    private static IEnumerable<byte[]> Damage(byte[] bytes) =>
        from index in Enumerable.Range(0, bytes.Length)
        from change in Changes
        select (byte[])[.. bytes[..index], (byte)(bytes[index] ^ change), .. bytes[(index + 1)..]];

    /// <summary>Each is signed anew, or the signature alone would refuse it.</summary>
    private static IEnumerable<byte[]> Variants(byte[] certificate, ECDsa key)
    {
        AsnReader parts = new AsnReader(certificate, AsnEncodingRules.DER).ReadSequence();
        byte[] fields = parts.PeekContentBytes().ToArray();
        byte[] header = parts.ReadEncodedValue()[..^fields.Length].ToArray();
        ReadOnlyMemory<byte> algorithm = parts.ReadEncodedValue();
        foreach (byte[] damaged in Damage(fields))
        {
            byte[] body = [.. header, .. damaged];
            var writer = new AsnWriter(AsnEncodingRules.DER);
            using (writer.PushSequence())
            {
                writer.WriteEncodedValue(body);
                writer.WriteEncodedValue(algorithm.Span);
                writer.WriteBitString(key.SignData(body, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence));
            }

            yield return writer.Encode();
        }
    }

    private static bool Accepts(byte[] leaf, byte[] root)
    {
        try
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.VerificationTime = Now;
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.CustomTrustStore.Add(X509CertificateLoader.LoadCertificate(root));
            return chain.Build(X509CertificateLoader.LoadCertificate(leaf));
        }
        catch (CryptographicException)
        {
            return false;
        }
    }

    /// <returns>The types of what was thrown. A greeting that is still sound meets the end of the stream.</returns>
    private static string[] Greet()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        X509Certificate2 own = Make("CN=Root", key, X509BasicConstraintsExtension.CreateForEndEntity()).CopyWithPrivateKey(key);
        var client = new SslClientAuthenticationOptions { TargetHost = "a.test", ApplicationProtocols = [SslApplicationProtocol.Http2] };
        var server = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = SslStreamCertificateContext.Create(own, []),
            ApplicationProtocols = client.ApplicationProtocols,
        };
        using var wire = new Replay([]);
        Assert.Throws<IOException>(() => new SslStream(wire).AuthenticateAsClient(client));

        IEnumerable<Exception> failures = Damage([.. wire.Written])
            .Select(greeting => Record.Exception(() => new SslStream(new Replay(greeting)).AuthenticateAsServer(server)));
        return [.. failures.Select(failure => failure?.GetType().Name).Distinct().Order(StringComparer.Ordinal)];
    }

    private sealed class Replay(byte[] input) : MemoryStream(input)
    {
        public List<byte> Written { get; } = [];

        public override void Write(ReadOnlySpan<byte> buffer) => Written.AddRange(buffer);

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));
    }
}
