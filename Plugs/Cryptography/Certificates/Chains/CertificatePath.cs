namespace CosmosKernel.Cryptography.Certificates.Chains;

/// <summary>
/// A certificate and its issuers, leaf first. Like OpenSSL, the search takes the best issuer at each step, a trusted one before any
/// other, and never goes back: so it ends quickly whatever a peer sends, and finds the path that Linux finds.
/// </summary>
internal sealed record CertificatePath(List<ParsedCertificate> Certificates, bool IsTrusted)
{
    private const int LongestPath = 100;

    /// <summary>Whether it ends in a self-signed certificate, trusted or not.</summary>
    public bool IsComplete => Certificates[^1].Profile.IsSelfSigned;

    /// <param name="leaf">Where it starts.</param>
    /// <param name="findRoots">Gives the trusted certificates that may have a certain name.</param>
    /// <param name="others">Certificates that may be issuers, and are not trusted.</param>
    /// <param name="time">An issuer that is valid then is preferred.</param>
    public static CertificatePath Find(
        ParsedCertificate leaf,
        Func<DistinguishedName, IEnumerable<ParsedCertificate>> findRoots,
        List<ParsedCertificate> others,
        DateTime time)
    {
        List<ParsedCertificate> path = [leaf];
        while (path.Count < LongestPath)
        {
            ParsedCertificate last = path[^1];
            IEnumerable<ParsedCertificate> roots = findRoots(last.Issuer).Where(CanBeRoot);
            ParsedCertificate? root = BestIssuer(last, roots, time);
            if (last.Profile.IsSelfSigned)
            {
                return new CertificatePath(path, IsTrusted: root?.IsSameAs(last) == true);
            }

            if (root is not null)
            {
                return new CertificatePath([.. path, root], IsTrusted: true);
            }

            if (BestIssuer(last, others.Where(other => !path.Exists(other.IsSameAs)), time) is not { } issuer)
            {
                break;
            }

            path.Add(issuer);
        }

        return new CertificatePath(path, IsTrusted: false);
    }

    /// <summary>Linux's .NET takes for a root only what repeats its own name byte for byte.</summary>
    private static bool CanBeRoot(ParsedCertificate certificate) =>
        certificate.Subject.Encoded.Span.SequenceEqual(certificate.Issuer.Encoded.Span) && certificate.Profile.IsSelfSigned;

    /// <returns>The first that is valid, or else the last to expire.</returns>
    private static ParsedCertificate? BestIssuer(ParsedCertificate subject, IEnumerable<ParsedCertificate> candidates, DateTime time)
    {
        ParsedCertificate? best = null;
        foreach (ParsedCertificate candidate in candidates.Where(subject.Profile.NamesAsIssuer))
        {
            if (candidate.IsValidAt(time))
            {
                return candidate;
            }

            if (best is null || candidate.NotAfter > best.NotAfter)
            {
                best = candidate;
            }
        }

        return best;
    }
}
