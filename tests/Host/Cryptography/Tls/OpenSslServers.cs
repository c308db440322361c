#pragma warning disable CA5350 // One of the certificates is meant to be weak.
using System.Diagnostics;
using System.Formats.Asn1;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CosmosKernel.Tests.Tls;

/// <summary>OpenSSL's servers on loopback: one that is sound, and others with one fault each. All are for <see cref="Host"/>.</summary>
public sealed class OpenSslServers : IDisposable
{
    public const string Host = "server.our.site.test";
    public const string Good = "good";

    /// <summary>What the page of each server holds.</summary>
    public const string Page = "Ciphers supported in s_server binary";

    private static readonly X509Extension Authority = X509BasicConstraintsExtension.CreateForCertificateAuthority();

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("tls");
    private readonly ECDsa _key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly Dictionary<string, int> _ports = [];
    private readonly List<Process> _processes = [];
    private readonly RecordChanger _changer;

    public OpenSslServers()
    {
        X509Certificate2 root = Issue("Root", null, [Authority]);
        X509Certificate2 middle = Issue("Middle", root, [Authority]);
        X509Certificate2 stranger = Issue("Stranger", null, [Authority]);
        X509Certificate2 leaf = Issue("Leaf", root, [X509BasicConstraintsExtension.CreateForEndEntity()]);
        X509Certificate2 confined = Issue("Confined", root, [Authority, OnlyFor("elsewhere.test")]);
        RootPem = root.ExportCertificatePem();
        File.WriteAllText(KeyFile, _key.ExportPkcs8PrivateKeyPem());

        Start(Good, [Issue("Server", middle, [For("*.our.site.test")]), middle]);
        Start("expired", [Issue("Server", root, [For(Host)], startsInDays: -60)]);
        Start("not yet valid", [Issue("Server", root, [For(Host)], startsInDays: 10)]);
        Start("another name", [Issue("Server", root, [For("other.our.site.test")])]);
        Start("wildcard too deep", [Issue("Server", root, [For("*.site.test")])]);
        Start("unknown root", [Issue("Server", stranger, [For(Host)]), stranger]);
        Start("leaf as issuer", [Issue("Server", leaf, [For(Host)]), leaf]);
        Start("name constraint", [Issue("Server", confined, [For(Host)]), confined]);
        Start("key usage", [Issue("Server", root, [For(Host), new X509KeyUsageExtension(X509KeyUsageFlags.CrlSign, critical: true)])]);
        Start("purpose", [Issue("Server", root, [For(Host), new X509EnhancedKeyUsageExtension([new("1.3.6.1.5.5.7.3.2")], false)])]);
        Start("weak signature", [Issue("Server", root, [For(Host)], signer: new Sha1Signer(_key))]);
        Start("TLS 1.0", [Issue("Server", root, [For(Host)])], "-tls1");
        _changer = new RecordChanger(_ports[Good]);
        _ports["changed record"] = _changer.Port;
    }

    /// <summary>Each fault, with words that its refusal must have.</summary>
    public static Dictionary<string, string> Faults { get; } = new()
    {
        ["expired"] = "'Server' expired on",
        ["not yet valid"] = "'Server' is not yet valid",
        ["another name"] = $"name '{Host}'",
        ["wildcard too deep"] = $"name '{Host}'",
        ["unknown root"] = "'Stranger' is self-signed, and not a trusted root",
        ["leaf as issuer"] = "'Leaf' is used as an issuer, but is not a certificate authority",
        ["name constraint"] = "breaks a name constraint of 'Confined'",
        ["key usage"] = "key usage that does not allow digital signatures",
        ["purpose"] = "is not meant for a TLS server",
        ["weak signature"] = "weak signature, made with SHA1",
        ["TLS 1.0"] = "protocol_version",
        ["changed record"] = "a record was changed",
    };

    public string RootPem { get; }

    private string KeyFile => Path.Combine(_folder.FullName, "key.pem");

    public int PortOf(string name) => _ports[name];

    public void Dispose()
    {
        _changer.Dispose();
        foreach (Process process in _processes)
        {
            process.Kill();
            process.Dispose();
        }

        _key.Dispose();
        _folder.Delete(recursive: true);
    }

    private static X509Extension For(string host)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(host);
        return names.Build();
    }

    private static X509Extension OnlyFor(string domain)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        using (writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, 0)))
        using (writer.PushSequence())
        {
            writer.WriteCharacterString(UniversalTagNumber.IA5String, domain, new Asn1Tag(TagClass.ContextSpecific, 2));
        }

        return new X509Extension("2.5.29.30", writer.Encode(), critical: true);
    }

    private X509Certificate2 Issue(
        string name, X509Certificate2 issuer, X509Extension[] extensions, int startsInDays = -2, X509SignatureGenerator signer = null)
    {
        var request = new CertificateRequest($"CN={name}", _key, HashAlgorithmName.SHA256);
        Array.ForEach(extensions, request.CertificateExtensions.Add);
        DateTimeOffset start = DateTimeOffset.UtcNow.AddDays(startsInDays);
        signer ??= X509SignatureGenerator.CreateForECDsa(_key);
        return request.Create(issuer?.SubjectName ?? request.SubjectName, signer, start, start.AddDays(30), [1]);
    }

    private void Start(string name, X509Certificate2[] chain, params string[] options)
    {
        string leaf = Path.Combine(_folder.FullName, $"{name}.pem");
        File.WriteAllText(leaf, chain[0].ExportCertificatePem());
        if (chain is [_, var issuer])
        {
            File.WriteAllText($"{leaf}.issuer", issuer.ExportCertificatePem());
            options = [.. options, "-cert_chain", $"{leaf}.issuer"];
        }

        string[] arguments = ["s_server", "-accept", "127.0.0.1:0", "-www", "-cert", leaf, "-key", KeyFile, "-cipher", "ALL:@SECLEVEL=0"];
        var start = new ProcessStartInfo("openssl", [.. arguments, .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var process = Process.Start(start);
        _processes.Add(process);
        while (process.StandardOutput.ReadLine() is { } line)
        {
            if (line.Split(' ') is ["ACCEPT", var address])
            {
                _ports[name] = IPEndPoint.Parse(address).Port;
                return;
            }
        }

        Assert.Fail(process.StandardError.ReadToEnd());
    }

    /// <summary>.NET's own signers refuse SHA-1.</summary>
    private sealed class Sha1Signer(ECDsa key) : X509SignatureGenerator
    {
        public override byte[] GetSignatureAlgorithmIdentifier(HashAlgorithmName hashAlgorithm) =>
            Convert.FromHexString("300906072A8648CE3D0401");

        public override byte[] SignData(byte[] data, HashAlgorithmName hashAlgorithm) =>
            key.SignData(data, HashAlgorithmName.SHA1, DSASignatureFormat.Rfc3279DerSequence);

        protected override PublicKey BuildPublicKey() => new(key);
    }
}
