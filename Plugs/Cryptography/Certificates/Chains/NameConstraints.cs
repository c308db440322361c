using System.Formats.Asn1;
using System.Security.Cryptography.Asn1;
using System.Security.Cryptography.X509Certificates;

namespace CosmosKernel.Cryptography.Certificates.Chains;

/// <summary>The names that an authority may vouch for: RFC 5280, section 4.2.1.10. A name that cannot be compared is refused.</summary>
internal sealed class NameConstraints
{
    /// <summary>Bounds the work that one certificate can ask for.</summary>
    private const long MostComparisons = 1 << 20;

    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly List<GeneralNameAsn> _permitted;
    private readonly List<GeneralNameAsn> _excluded;
    private bool _hasDistances;

    public NameConstraints(AsnReader fields)
    {
        _permitted = ReadSubtrees(fields, new Asn1Tag(TagClass.ContextSpecific, 0, isConstructed: true));
        _excluded = ReadSubtrees(fields, new Asn1Tag(TagClass.ContextSpecific, 1, isConstructed: true));
        fields.ThrowIfNotEmpty();
    }

    public X509ChainStatusFlags Check(ParsedCertificate certificate, bool isLeaf)
    {
        List<GeneralNameAsn> names = NamesOf(certificate, isLeaf);
        if (_hasDistances || (long)names.Count * (_permitted.Count + _excluded.Count) > MostComparisons)
        {
            return X509ChainStatusFlags.HasNotSupportedNameConstraint;
        }

        if (certificate.Subject.HasOddMailbox)
        {
            return X509ChainStatusFlags.InvalidNameConstraints;
        }

        try
        {
            return names.Select(Check).FirstOrDefault(status => status != X509ChainStatusFlags.NoError);
        }
        catch (Exception error) when (error is FormatException or AsnContentException)
        {
            return X509ChainStatusFlags.InvalidNameConstraints;
        }
    }

    private static List<GeneralNameAsn> NamesOf(ParsedCertificate certificate, bool isLeaf)
    {
        DistinguishedName subject = certificate.Subject;
        List<GeneralNameAsn> names = subject.IsEmpty ? [] : [new GeneralNameAsn { DirectoryName = subject.Encoded }];
        names.AddRange(subject.ValuesOf(KnownOids.EmailAddress).Select(mailbox => new GeneralNameAsn { Rfc822Name = mailbox }));
        names.AddRange(certificate.Profile.AlternativeNames);
        if (isLeaf && !names.Exists(name => name.DnsName is not null))
        {
            // A host is then matched against the common name.
            IEnumerable<string> hosts = subject.ValuesOf(KnownOids.CommonName).Where(LooksLikeHost);
            names.AddRange(hosts.Select(host => new GeneralNameAsn { DnsName = host }));
        }

        return names;
    }

    private static bool LooksLikeHost(string text) =>
        text.Contains('.') && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_' or '*' or '\0');

    private static string KindOf(GeneralNameAsn name) => name switch
    {
        { DnsName: not null } => nameof(name.DnsName),
        { Rfc822Name: not null } or { OtherName.TypeId: KnownOids.InternationalMailbox } => nameof(name.Rfc822Name),
        { Uri: not null } => nameof(name.Uri),
        { IPAddress: not null } => nameof(name.IPAddress),
        { DirectoryName: not null } => nameof(name.DirectoryName),
        { RegisteredId: not null } => nameof(name.RegisteredId),
        { X400Address: not null } => nameof(name.X400Address),
        { OtherName: { } other } => other.TypeId,
        _ => nameof(name.EdiPartyName),
    };

    private static bool IsComparable(GeneralNameAsn name) =>
        name is { OtherName: null, RegisteredId: null, X400Address: null, EdiPartyName: null };

    private static bool IsWithin(GeneralNameAsn name, GeneralNameAsn subtree) => name switch
    {
        { DnsName: { } host } => IsInDomain(host, subtree.DnsName),
        { Rfc822Name: { } mailbox } => IsMailboxWithin(mailbox, subtree.Rfc822Name),
        { Uri: { } uri } => IsHostWithin(HostOf(uri), subtree.Uri),
        { IPAddress: { } address } => IsInNetwork(address.Span, subtree.IPAddress!.Value.Span),
        _ => new DistinguishedName(name.DirectoryName!.Value).StartsWith(new DistinguishedName(subtree.DirectoryName!.Value)),
    };

    /// <summary>Whether a wildcard stands for a host in the subtree, among others.</summary>
    private static bool Overlaps(GeneralNameAsn name, GeneralNameAsn subtree) =>
        name.DnsName is ['*', '.', .. var parent] && subtree.DnsName.Split('.', 2) is [_, var rest] && rest.Equals(parent, AnyCase);

    private static bool IsInDomain(string host, string domain) =>
        domain.Length == 0 || host.Equals(domain, AnyCase) || host.EndsWith(domain[0] == '.' ? domain : $".{domain}", AnyCase);

    /// <summary>In a mailbox or a URI, only a leading dot admits further labels.</summary>
    private static bool IsHostWithin(string host, string subtree) =>
        subtree.StartsWith('.') ? host.Length > subtree.Length && host.EndsWith(subtree, AnyCase) : host.Equals(subtree, AnyCase);

    private static bool IsMailboxWithin(string mailbox, string subtree)
    {
        if (mailbox.Split('@') is not [var user, var host])
        {
            throw new FormatException();
        }

        return subtree.Split('@') is [var onlyUser, var onlyHost]
            ? (onlyUser.Length == 0 || user == onlyUser) && host.Equals(onlyHost, AnyCase)
            : IsHostWithin(host, subtree);
    }

    private static string HostOf(string uri)
    {
        string authority = uri.Split(':', 2) is [_, ['/', '/', .. var rest]] ? rest.Split('/', '?', '#')[0] : "";
        if (authority.Length == 0 || authority.AsSpan().ContainsAny('@', '['))
        {
            throw new FormatException();
        }

        return authority.Split(':')[0];
    }

    private static bool IsInNetwork(ReadOnlySpan<byte> address, ReadOnlySpan<byte> networkAndMask)
    {
        const int Ipv4 = 4;
        const int Ipv6 = 16;
        if (address.Length is not (Ipv4 or Ipv6) || networkAndMask.Length is not (2 * Ipv4 or 2 * Ipv6))
        {
            throw new FormatException();
        }

        bool isWithin = networkAndMask.Length == 2 * address.Length;
        for (int index = 0; isWithin && index < address.Length; index++)
        {
            isWithin = ((address[index] ^ networkAndMask[index]) & networkAndMask[address.Length + index]) == 0;
        }

        return isWithin;
    }

    private X509ChainStatusFlags Check(GeneralNameAsn name)
    {
        string kind = KindOf(name);
        List<GeneralNameAsn> inside = _permitted.FindAll(subtree => KindOf(subtree) == kind);
        List<GeneralNameAsn> outside = _excluded.FindAll(subtree => KindOf(subtree) == kind);
        if (inside.Count + outside.Count == 0)
        {
            return X509ChainStatusFlags.NoError;
        }

        if (!IsComparable(name) || !inside.Concat(outside).All(IsComparable))
        {
            return X509ChainStatusFlags.HasNotSupportedNameConstraint;
        }

        if ((name.DnsName ?? name.Rfc822Name ?? name.Uri)?.Contains('\0') == true)
        {
            return X509ChainStatusFlags.InvalidNameConstraints;
        }

        if (inside.Count > 0 && !inside.Exists(subtree => IsWithin(name, subtree)))
        {
            return X509ChainStatusFlags.HasNotPermittedNameConstraint;
        }

        bool isExcluded = outside.Exists(subtree => IsWithin(name, subtree) || Overlaps(name, subtree));
        return isExcluded ? X509ChainStatusFlags.HasExcludedNameConstraint : X509ChainStatusFlags.NoError;
    }

    private List<GeneralNameAsn> ReadSubtrees(AsnReader fields, Asn1Tag tag)
    {
        List<GeneralNameAsn> subtrees = [];
        AsnReader? list = fields.HasData && fields.PeekTag() == tag ? fields.ReadSequence(tag) : null;
        while (list is { HasData: true })
        {
            AsnReader subtree = list.ReadSequence();
            subtrees.Add(GeneralNames.ReadOne(subtree));
            _hasDistances |= subtree.HasData;
        }

        return subtrees;
    }
}
