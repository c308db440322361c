using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using static Differential.CertificateSamples;

namespace Differential;

internal static class Certificates
{
    private static X509Certificate2 Sample => Mint.Rsa;

    public static void Run()
    {
        CheckContents();
        CheckFormats();
        CheckKeys();
        CheckStores();
    }

    private static void CheckContents()
    {
        Check("fields", () => (Sample.Subject, Sample.Issuer, Sample.Version, Sample.SerialNumber, Sample.Thumbprint));
        Check("validity", () => (Sample.NotBefore.ToUniversalTime(), Sample.NotAfter.ToUniversalTime(), Sample.NotAfter.Kind));
        Check("algorithms", () => (Sample.SignatureAlgorithm.FriendlyName, Sample.GetKeyAlgorithm(), Sample.GetKeyAlgorithmParameters()));
        Check("name-info", () => Enum.GetValues<X509NameType>().Select(type => Sample.GetNameInfo(type, forIssuer: false)).ToArray());
        Check("extensions", () => Sample.Extensions.Select(item => (item.GetType().Name, item.Critical, item.Format(false))).ToArray());
        Check("hostname", () => (Sample.MatchesHostname(Mint.Host), Sample.MatchesHostname("10.0.0.1"), Sample.MatchesHostname("a.test")));
        Check("verbose-text", () => Sample.ToString(verbose: true).Contains("[Private Key]"));
        Check("handle", () => (new X509Certificate2(Sample.Handle).Equals(Sample), Try(() => new X509Certificate2(0))));
        Check("friendly-name", () => (Sample.FriendlyName, Sample.Archived));
        Check("disposed", () =>
        {
            var copy = new X509Certificate2(Sample);
            copy.Dispose();
            return (Try(() => copy.Subject), copy.Handle, Sample.HasPrivateKey);
        });
    }

    private static void CheckFormats()
    {
        byte[] Pem() => Encoding.ASCII.GetBytes($"A remark\r\n{Sample.ExportCertificatePem().ReplaceLineEndings("\r\n")}\r\n");
        byte[] Pkcs7() => new X509Certificate2Collection(Sample).Export(X509ContentType.Pkcs7)!;
        Check("der-and-pem", () => new[] { Sample.RawData, Pem() }.Select(data => X509CertificateLoader.LoadCertificate(data).Thumbprint));
        Check("content-type", () => new[] { Sample.RawData, Pem(), Pkcs7(), RsaPfx }.Select(X509Certificate2.GetCertContentType).ToArray());
        Check("cut-short", () => X509CertificateLoader.LoadCertificate(Sample.RawData[..^1]));
        Check("pfx-as-certificate", () => X509CertificateLoader.LoadCertificate(RsaPfx));
        Check("pfx-wrong-password", () => X509CertificateLoader.LoadPkcs12(RsaPfx, "wrong"));
        Check("pfx-legacy", () => X509CertificateLoader.LoadPkcs12(LegacyPfx, Password).GetECDsaPrivateKey()!.ExportParameters(true).D);
        Check("pfx-round-trip", () =>
        {
            X509Certificate2Collection all = [Mint.Server.CopyWithPrivateKey(Mint.Key), Sample];
            byte[] pfx = all.ExportPkcs12(new PbeParameters(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 8), Password);
            return X509CertificateLoader.LoadPkcs12Collection(pfx, Password).Select(item => (item.Subject, item.HasPrivateKey)).ToArray();
        });
#pragma warning disable SYSLIB0057 // Older programs load them in these ways.
        CheckFiles("files", scratch =>
        {
            File.WriteAllBytes(scratch["a.pem"], Pem());
            File.WriteAllBytes(scratch["a.pfx"], RsaPfx);
            File.WriteAllBytes(scratch["a.p7b"], Pkcs7());
            X509Certificate2Collection all = [X509CertificateLoader.LoadCertificateFromFile(scratch["a.pem"])];
            all.Add(new X509Certificate2(scratch["a.pfx"], Password));
            all.Import(scratch["a.p7b"]);
            return all.Select(item => (item.Equals(Sample), item.HasPrivateKey)).ToArray();
        });
#pragma warning restore SYSLIB0057
        CheckFiles("no-file", scratch => Refusal(() => X509CertificateLoader.LoadCertificateFromFile(scratch["absent"])));
    }

    private static void CheckKeys()
    {
        Check("rsa-key", () =>
        {
            byte[] signature = Sample.GetRSAPrivateKey()!.SignData(RsaPfx, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
            bool isValid = Sample.GetRSAPublicKey()!.VerifyData(RsaPfx, signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
            return (signature[..8], isValid, Sample.GetECDsaPrivateKey());
        });
        Check("pem-with-key", () =>
        {
            var loaded = X509Certificate2.CreateFromPem(Mint.Server.ExportCertificatePem(), Mint.Key.ExportPkcs8PrivateKeyPem());
            return (loaded.HasPrivateKey, loaded.GetECDsaPublicKey()!.KeySize, loaded.GetECDiffieHellmanPrivateKey()!.KeySize);
        });
        Check("another-key", () => Mint.Server.CopyWithPrivateKey(ECDsa.Create(ECCurve.NamedCurves.nistP256)));
        Check("signing-request", () =>
        {
            byte[] pkcs10 = new CertificateRequest("CN=asked", Mint.Key, HashAlgorithmName.SHA256).CreateSigningRequest();
            var request = CertificateRequest.LoadSigningRequest(pkcs10, HashAlgorithmName.SHA256);
            var signer = X509SignatureGenerator.CreateForRSA(Sample.GetRSAPrivateKey()!, RSASignaturePadding.Pss);
            X509Certificate2 issued = request.Create(Sample.SubjectName, signer, Sample.NotBefore, Sample.NotAfter, [0x80]);
            var chain = new X509Chain { ChainPolicy = Mint.Trusting(Sample) };
            chain.ChainPolicy.VerificationTime = Sample.NotBefore.AddDays(1);
            return (issued.Subject, issued.Issuer, issued.SerialNumber, chain.Build(issued));
        });
    }

    private static void CheckStores()
    {
        Check("find", () =>
        {
            X509Certificate2Collection all = [Mint.Root, Mint.Server, Sample];
            string identifier = Sample.Extensions.OfType<X509SubjectKeyIdentifierExtension>().Single().SubjectKeyIdentifier!;
            return (all.Find(X509FindType.FindByIssuerName, "middle", validOnly: false).Single().Subject,
                all.Find(X509FindType.FindBySubjectKeyIdentifier, identifier, validOnly: false).Single().HasPrivateKey);
        });
        Check("machine-roots", () =>
        {
            using var store = new X509Store(StoreName.Root, StoreLocation.LocalMachine, OpenFlags.ReadOnly);
            X509Certificate2Collection roots = store.Certificates;
            var chain = new X509Chain { ChainPolicy = { RevocationMode = X509RevocationMode.NoCheck, VerificationTime = new(2030, 1, 1) } };
            return (roots.Count > 100, chain.Build(roots.Find(X509FindType.FindBySubjectName, "ISRG Root X1", validOnly: false)[0]));
        });
        Check("machine-store-write", () => new X509Store(StoreName.Root, StoreLocation.LocalMachine, OpenFlags.ReadWrite));
        Check("user-store", () =>
        {
            using var store = new X509Store("differential", StoreLocation.CurrentUser, OpenFlags.ReadWrite);
            store.Add(Mint.Server);
            store.Add(Mint.Server.CopyWithPrivateKey(Mint.Key));
            store.Add(Mint.Server);
            bool[] keys = [.. store.Certificates.Select(item => item.HasPrivateKey)];
            store.Remove(Mint.Server);
            return (keys, store.Certificates.Count);
        });
    }

    /// <summary>Linux throws a private subclass.</summary>
    private static bool Refusal(Action action)
    {
        try
        {
            action();
            return false;
        }
        catch (CryptographicException)
        {
            return true;
        }
    }
}
