using System.Collections.ObjectModel;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>A certificate with its chain, without OpenSSL's handles and without an OCSP response to staple.</summary>
[Plug(typeof(SslStreamCertificateContext))]
internal static class CertificateContextPlug
{
    public static void Ctor(
        SslStreamCertificateContext aThis,
        X509Certificate2 target,
        ReadOnlyCollection<X509Certificate2> intermediates,
        SslCertificateTrust? trust,
        [FieldAccess(Name = nameof(aThis.TargetCertificate))] ref X509Certificate2 targetField,
        [FieldAccess(Name = nameof(aThis.IntermediateCertificates))] ref ReadOnlyCollection<X509Certificate2> intermediatesField,
        [FieldAccess(Name = nameof(aThis.Trust))] ref SslCertificateTrust? trustField)
    {
        targetField = target;
        intermediatesField = intermediates;
        trustField = trust;

        // The program can reach the others, and dispose of them.
        aThis._privateIntermediateCertificates = [.. intermediates.Select(certificate => new X509Certificate2(certificate))];
    }

    public static void AddRootCertificate(SslStreamCertificateContext aThis, X509Certificate2? root, ref bool transferredOwnership) =>
        transferredOwnership = false;

    public static void ReleasePlatformSpecificResources(SslStreamCertificateContext aThis)
    {
    }
}

/// <summary>As on Linux, a policy keeps those of its cipher suites that are supported.</summary>
[Plug(typeof(CipherSuitesPolicyPal))]
internal static class CipherSuitesPolicyPlug
{
    public static void Ctor(
        CipherSuitesPolicyPal aThis,
        IEnumerable<TlsCipherSuite> allowedCipherSuites,
        [FieldAccess(Name = nameof(aThis._tlsCipherSuites))] ref List<TlsCipherSuite> suites) =>
        suites = [.. allowedCipherSuites.Where(Algorithms.Supports)];
}
