using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Certificates;

// The points at which the class library would ask OpenSSL about a loaded certificate.

[Plug(typeof(OpenSslX509Encoder))]
internal static class PublicKeyPlug
{
    public static ECDsa DecodeECDsaPublicKey(OpenSslX509Encoder aThis, ICertificatePal? certificatePal) =>
        KeyOf(certificatePal).ImportInto(ECDsa.Create());

    public static ECDiffieHellman DecodeECDiffieHellmanPublicKey(OpenSslX509Encoder aThis, ICertificatePal? certificatePal) =>
        KeyOf(certificatePal).ImportInto(ECDiffieHellman.Create());

    public static AsymmetricAlgorithm DecodePublicKey(
        OpenSslX509Encoder aThis, Oid oid, byte[] encodedKeyValue, byte[]? encodedParameters, ICertificatePal? certificatePal)
    {
        if (oid.Value != KnownOids.Rsa)
        {
            throw oid.Value == KnownOids.Dsa ? ManagedCertificate.Unsupported("DSA") : UnknownAlgorithm();
        }

        var key = RSA.Create();
        key.ImportRSAPublicKey(encodedKeyValue, out _);
        return key;
    }

    public static X509ContentType GetCertContentType(OpenSslX509Encoder aThis, string fileName) =>
        aThis.GetCertContentType(CertificateFiles.Read(fileName));

    private static SubjectKey KeyOf(ICertificatePal? certificate) =>
        certificate is ManagedCertificate managed ? managed.Parsed.Key : throw UnknownAlgorithm();

    private static NotSupportedException UnknownAlgorithm() => new("The certificate key algorithm is not supported.");
}

[Plug(typeof(OpenSslExportProvider))]
internal static class ExportPlug
{
    public static byte[] ExportPkcs8(
        OpenSslExportProvider aThis, ICertificatePalCore certificatePal, PbeParameters pbeParameters, ReadOnlySpan<char> password) =>
        ((ManagedCertificate)certificatePal).Key!.Encrypt(password, pbeParameters);

    public static byte[] ExportPkcs7(OpenSslExportProvider aThis) =>
        CertificateFiles.WritePkcs7(aThis._certs.Select(certificate => ManagedCertificate.Of(certificate).Parsed));
}

[Plug(typeof(OpenSslCertificateFinder))]
internal static class FinderPlug
{
    public static byte[] GetSubjectPublicKeyInfo(OpenSslCertificateFinder aThis, X509Certificate2 cert) =>
        ManagedCertificate.Of(cert).Parsed.Key.Encode();

    public static X509Certificate2 CloneCertificate(OpenSslCertificateFinder aThis, X509Certificate2 cert) => new(cert);
}
