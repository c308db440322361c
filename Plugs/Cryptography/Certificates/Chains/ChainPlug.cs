using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CosmosKernel.Cryptography.Certificates.Stores;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Certificates.Chains;

/// <summary>Builds and checks a chain from the certificates at hand. Nothing is downloaded.</summary>
[Plug(typeof(ChainPal))]
internal static class ChainPlug
{
    public static IChainPal BuildChain(
        bool useMachineContext,
        ICertificatePal cert,
        X509Certificate2Collection? extraStore,
        OidCollection? applicationPolicy,
        OidCollection? certificatePolicy,
        X509RevocationMode revocationMode,
        X509RevocationFlag revocationFlag,
        X509Certificate2Collection? customTrustStore,
        X509ChainTrustMode trustMode,
        DateTime verificationTime,
        TimeSpan timeout,
        bool disableAia)
    {
        DateTime time = verificationTime.ToUniversalTime();
        List<ParsedCertificate>? customTrust = trustMode == X509ChainTrustMode.CustomRootTrust ? Unwrap(customTrustStore) : null;
        CertificatePath path = FindPath(((ManagedCertificate)cert).Parsed, customTrust, Unwrap(extraStore), time);
        List<X509Certificate2> elements = path.Certificates.ConvertAll(ManagedCertificate.Wrap);
        var validator = new PathValidator(path);
        validator.CheckPath(time);
        if (revocationMode != X509RevocationMode.NoCheck)
        {
            validator.CheckRevocation(revocationFlag);
        }

        validator.CheckPolicies(elements, applicationPolicy ?? [], certificatePolicy ?? []);
        return new ManagedChain(elements, validator.Faults);
    }

    public static void FlushStores() => UserStores.Forget();

    private static CertificatePath FindPath(
        ParsedCertificate leaf, List<ParsedCertificate>? customTrust, List<ParsedCertificate> extra, DateTime time)
    {
        List<ParsedCertificate> others = [.. UserStores.Intermediates, .. customTrust ?? [], .. SystemRoots.Intermediates, .. extra];
        return CertificatePath.Find(leaf, FindRoots, others, time);

        IEnumerable<ParsedCertificate> FindRoots(DistinguishedName name) => customTrust ?? SystemRoots.Find(name).Concat(UserStores.Roots);
    }

    private static List<ParsedCertificate> Unwrap(X509Certificate2Collection? certificates) =>
        certificates is null ? [] : [.. certificates.Select(certificate => ManagedCertificate.Of(certificate).Parsed)];
}
