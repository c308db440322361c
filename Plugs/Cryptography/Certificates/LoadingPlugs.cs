using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Cryptography.Certificates;

// The class library decides which formats to try, and reads PFX. These plugs are the points at which it would call OpenSSL.

[Plug(typeof(OpenSslX509CertificateReader))]
internal static class CertificateReaderPlug
{
    public static ICertificatePal FromHandle(nint handle) => handle != 0 && ParsedCertificate.FromHandle(handle) is { } certificate
        ? new ManagedCertificate(certificate)
        : throw new ArgumentException("Invalid handle.", nameof(handle));

    public static ICertificatePal FromOtherCert(X509Certificate cert) => ManagedCertificate.Of(cert);

    public static ICertificatePal FromFile(string fileName, SafePasswordHandle password, X509KeyStorageFlags keyStorageFlags)
    {
        using SafePasswordHandle given = AsGiven(password);
        return CertificatePal.FromBlob(CertificateFiles.Read(fileName), given, keyStorageFlags);
    }

    public static bool TryReadX509Der(ReadOnlySpan<byte> rawData, out ICertificatePal? certPal)
    {
        certPal = ParsedCertificate.TryParse(rawData) is { } certificate ? new ManagedCertificate(certificate) : null;
        return certPal is not null;
    }

    public static bool TryReadX509Pem(ReadOnlySpan<byte> rawData, out ICertificatePal? certPal) =>
        TryReadX509Der(CertificateFiles.ReadPemCertificates(rawData).FirstOrDefault(), out certPal);

    /// <summary>A PFX in a file has the generous limits of one that comes with a password.</summary>
    internal static SafePasswordHandle AsGiven(SafePasswordHandle password) => new(password.DangerousGetSpan(), passwordProvided: true);
}

[Plug(typeof(OpenSslPkcsFormatReader))]
internal static class Pkcs7ReaderPlug
{
    public static bool IsPkcs7(ReadOnlySpan<byte> rawData) => CertificateFiles.ReadPkcs7(rawData) is not null;

    public static bool TryReadPkcs7Der(
        ReadOnlySpan<byte> rawData, bool single, out ICertificatePal? certPal, out List<ICertificatePal>? certPals)
    {
        certPal = null;
        certPals = CertificateFiles.ReadPkcs7(rawData)?.ConvertAll<ICertificatePal>(certificate => new ManagedCertificate(certificate));
        if (single && certPals is not null)
        {
            throw new CryptographicException("Cannot find the original signer.");
        }

        return certPals is not null;
    }

    public static bool TryReadPkcs7Pem(
        ReadOnlySpan<byte> rawData, bool single, out ICertificatePal? certPal, out List<ICertificatePal>? certPals) =>
        TryReadPkcs7Der(rawData, single, out certPal, out certPals);
}

[Plug(typeof(StorePal))]
internal static class CollectionLoaderPlug
{
    public static ILoaderPal FromFile(string fileName, SafePasswordHandle password, X509KeyStorageFlags keyStorageFlags)
    {
        using SafePasswordHandle given = CertificateReaderPlug.AsGiven(password);
        return StorePal.FromBlob(CertificateFiles.Read(fileName), given, keyStorageFlags);
    }
}

[Plug(typeof(X509CertificateLoader))]
internal static class CertificateLoaderPlug
{
    public static ICertificatePal LoadCertificatePalFromFile(string path) =>
        X509CertificateLoader.LoadCertificatePal(CertificateFiles.Read(path));

    public static Pkcs12Key? CreateKey(string algorithm, ReadOnlySpan<byte> pkcs8) => algorithm switch
    {
        KnownOids.Rsa or KnownOids.RsaPss => new AsymmetricAlgorithmPkcs12PrivateKey(pkcs8, RSA.Create),
        KnownOids.EllipticCurve or KnownOids.EllipticCurveAgreement => new AsymmetricAlgorithmPkcs12PrivateKey(pkcs8, ECDsa.Create),
        KnownOids.Dsa => throw ManagedCertificate.Unsupported("DSA"),
        _ => null,
    };

    public static X509CertificateLoader.Pkcs12Return FromCertAndKey(
        X509CertificateLoader.CertAndKey certAndKey, X509CertificateLoader.ImportState importState)
    {
        using Pkcs12Key? loaded = certAndKey.Key;
        PrivateKey? key = loaded?.Key switch
        {
            RSA rsa => new PrivateKey(rsa),
            ECAlgorithm curve => new PrivateKey(curve),
            _ => null,
        };
        return new X509CertificateLoader.Pkcs12Return(new ManagedCertificate(((ManagedCertificate)certAndKey.Cert).Parsed, key));
    }
}
