using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using static System.Security.Cryptography.X509Certificates.X509ChainStatusFlags;

namespace CosmosKernel.Cryptography.Certificates.Chains;

/// <summary>
/// Finds all that is wrong with a path. Each fault gets the flag that it has on Linux, at the same element, and a sentence for the user.
/// Call the checks that apply, then read <see cref="Faults"/>.
/// </summary>
internal sealed class PathValidator(CertificatePath path)
{
    private readonly List<ParsedCertificate> _certificates = path.Certificates;

    /// <summary>For each certificate of the path.</summary>
    public List<X509ChainStatus>[] Faults { get; } = [.. path.Certificates.Select(_ => new List<X509ChainStatus>())];

    private int Top => _certificates.Count - 1;

    public void CheckPath(DateTime time)
    {
        for (int index = 0; index <= Top; index++)
        {
            CheckSignature(index);
            CheckTime(index, time);
            if (index == Top && !path.IsTrusted)
            {
                ReportUnknownRoot();
            }

            CheckExtensions(index);
            CheckAuthority(index);
            CheckNames(index);
        }
    }

    /// <summary>No list is ever fetched, so whoever asks is told that the answer is unknown, as on a Linux without a network.</summary>
    public void CheckRevocation(X509RevocationFlag scope)
    {
        int count = scope == X509RevocationFlag.EndCertificateOnly ? Math.Min(1, Top) : Top;
        for (int index = 0; path.IsComplete && index < count; index++)
        {
            Report(index, RevocationStatusUnknown, "may have been revoked: this system does not check revocation");
            Report(index, OfflineRevocation, "may have been revoked: this system does not check revocation");
        }
    }

    public void CheckPolicies(List<X509Certificate2> elements, OidCollection purposes, OidCollection policies)
    {
        if (purposes.Count + policies.Count == 0)
        {
            return;
        }

        var declared = new CertificatePolicyChain(elements);
        if (!declared.MatchesApplicationPolicies(purposes))
        {
            ReportEverywhere($"is not meant for {Describe(purposes)}, by its extended key usage or an issuer's");
        }

        if (!declared.MatchesCertificatePolicies(policies))
        {
            ReportEverywhere($"was not issued under the policy {Describe(policies)}");
        }

        if (purposes.Cast<Oid>().Any(purpose => purpose.Value is KnownOids.ServerAuthentication or KnownOids.ClientAuthentication))
        {
            CheckKeysForTls();
        }
    }

    private static string Describe(OidCollection oids) => string.Join(" and ", oids.Cast<Oid>().Select(oid => oid.Value switch
    {
        KnownOids.ServerAuthentication => "a TLS server",
        KnownOids.ClientAuthentication => "a TLS client",
        var other => other,
    }));

    private static string Describe(DistinguishedName name) =>
        Printable.Quote(name.ValuesOf(KnownOids.CommonName).LastOrDefault() ?? name.Attributes.LastOrDefault()?.Text ?? "");

    private void ReportUnknownRoot()
    {
        if (path.IsComplete)
        {
            Report(Top, UntrustedRoot, "is self-signed, and not a trusted root");
        }
        else
        {
            Report(Top, PartialChain, $"has the issuer {Describe(_certificates[Top].Issuer)}, which is unknown and not a trusted root");
        }
    }

    private void CheckSignature(int index)
    {
        ParsedCertificate certificate = _certificates[index];
        if (!certificate.Key.IsUsable)
        {
            Report(index, NotSignatureValid, $"has a damaged or unsupported key of the kind {certificate.Key.Algorithm}");
        }

        if (index == Top && !path.IsComplete)
        {
            return;
        }

        // A root is trusted for being in the store, not for its signature.
        bool isAnchor = index == Top && path.IsTrusted && certificate.NamesOneAlgorithm;
        var method = SignatureMethod.Of(certificate.SignatureAlgorithm);
        if (method is null)
        {
            Report(index, NotSignatureValid, $"is signed by the unsupported algorithm {certificate.SignatureAlgorithm.Algorithm}");
        }
        else if (!isAnchor && !certificate.IsSignedBy(_certificates[Math.Min(index + 1, Top)]))
        {
            Report(index, NotSignatureValid, "has a signature that its issuer's key does not confirm");
        }
        else if (method.IsWeak && index != Top)
        {
            Report(index, HasWeakSignature, $"has a weak signature, made with {method.Hash}");
        }
    }

    private void CheckTime(int index, DateTime time)
    {
        ParsedCertificate certificate = _certificates[index];
        if (time < certificate.NotBefore)
        {
            Report(index, NotTimeValid, $"is not yet valid: it starts on {certificate.NotBefore:u}, and the time is {time:u}");
        }
        else if (!certificate.IsValidAt(time))
        {
            Report(index, NotTimeValid, $"expired on {certificate.NotAfter:u}, and the time is {time:u}");
        }
    }

    private void CheckExtensions(int index)
    {
        CertificateProfile profile = _certificates[index].Profile;
        if (profile.Defect is { } defect)
        {
            Report(index, InvalidExtension, defect);
        }

        if (profile.UnsupportedExtension is { } extension)
        {
            Report(index, HasNotSupportedCriticalExtension, $"has the unsupported critical extension {extension}");
        }
    }

    private void CheckAuthority(int index)
    {
        if (index == 0)
        {
            return;
        }

        // Only a root may be older than basic constraints.
        CertificateProfile profile = _certificates[index].Profile;
        bool isOldRoot = index == Top && (profile.RestrictsKeyUsage || (_certificates[index].Body.Version == 0 && path.IsComplete));
        int authoritiesBelow = _certificates[1..index].Count(below => !below.Profile.IsSelfIssued);
        if (!(profile.IsAuthority ?? isOldRoot))
        {
            Report(index, InvalidBasicConstraints, "is used as an issuer, but is not a certificate authority");
        }
        else if (!profile.Allows(X509KeyUsageFlags.KeyCertSign))
        {
            Report(index, InvalidBasicConstraints, "has a key usage that does not allow signing certificates");
        }
        else if (authoritiesBelow > profile.PathLength)
        {
            Report(index, InvalidBasicConstraints, $"allows {profile.PathLength} authorities below it, and has {authoritiesBelow}");
        }
    }

    private void CheckNames(int index)
    {
        if (index > 0 && _certificates[index].Profile.IsSelfIssued)
        {
            return;
        }

        foreach (ParsedCertificate issuer in _certificates.Skip(index + 1))
        {
            if (issuer.Profile.NameConstraints?.Check(_certificates[index], isLeaf: index == 0) is { } status and not NoError)
            {
                Report(index, status, $"breaks a name constraint of {Describe(issuer.Subject)}");
            }
        }
    }

    private void CheckKeysForTls()
    {
        // Each of the key exchanges has the leaf's key sign.
        if (!_certificates[0].Profile.Allows(X509KeyUsageFlags.DigitalSignature))
        {
            Report(0, NotValidForUsage, "has a key usage that does not allow digital signatures");
        }

        for (int index = 0; index <= Top; index++)
        {
            if (_certificates[index].Key is { IsWeak: true } key)
            {
                Report(index, HasWeakSignature, $"has a weak key of {key.Bits} bits");
            }
        }
    }

    private void ReportEverywhere(string fault)
    {
        Report(0, NotValidForUsage, fault);
        X509ChainStatus status = Faults[0].Find(status => status.Status == NotValidForUsage);
        foreach (List<X509ChainStatus> faults in Faults.Where(faults => !faults.Exists(other => other.Status == NotValidForUsage)))
        {
            faults.Add(status);
        }
    }

    private void Report(int index, X509ChainStatusFlags flag, string fault)
    {
        if (!Faults[index].Exists(status => status.Status == flag))
        {
            string sentence = $"The certificate {Describe(_certificates[index].Subject)} {fault}.";
            Faults[index].Add(new X509ChainStatus { Status = flag, StatusInformation = sentence });
        }
    }
}
