using System.Security.Cryptography;

namespace CosmosKernel.Cryptography.Certificates.Stores;

/// <summary>
/// The machine's trusted certificates: those of <c>SSL_CERT_FILE</c>, then Mozilla's. Mozilla's are on the boot disc, so that a stored
/// program gets the running system's. A file is read when first needed, and again only if that failed.
/// </summary>
internal static class SystemRoots
{
    private const string MozillaPath = "/cdrom/boot/roots.pem";
    private const string Variable = "SSL_CERT_FILE";

    private static List<Root>? _mozilla;
    private static OwnFile _own = new(null, []);

    /// <summary>Why some roots are missing, for a user whose chain ends in none.</summary>
    public static string? Trouble => Own.Trouble ?? (_mozilla is [] ? $"No roots could be read from {MozillaPath}." : null);

    public static IEnumerable<ParsedCertificate> All => OwnRoots.Concat(FindMozillas(name: default));

    /// <summary>As on Linux, a certificate that is not self-signed helps to build a chain, and does not end one.</summary>
    public static IEnumerable<ParsedCertificate> Intermediates => Own.Certificates.Where(item => !item.Profile.IsSelfIssued);

    private static IEnumerable<ParsedCertificate> OwnRoots => Own.Certificates.Where(item => item.Profile.IsSelfIssued);

    private static OwnFile Own
    {
        get
        {
            string? path = Environment.GetEnvironmentVariable(Variable);
            OwnFile known = _own;
            if (known.Path != path || known.Trouble is not null)
            {
                known = ReadOwn(path);
                _own = known;
            }

            return known;
        }
    }

    /// <returns>At least the roots with that name.</returns>
    public static IEnumerable<ParsedCertificate> Find(DistinguishedName name) => OwnRoots.Concat(FindMozillas(name.Encoded));

    /// <summary>A public authority must repeat its name byte for byte, so only the roots that hold those bytes are parsed.</summary>
    private static IEnumerable<ParsedCertificate> FindMozillas(ReadOnlyMemory<byte> name)
    {
        if (_mozilla is null or [])
        {
            _mozilla = ReadMozillas();
        }

        foreach (Root root in _mozilla)
        {
            if (root.Encoded.AsSpan().IndexOf(name.Span) >= 0 && root.Parsed is { } certificate)
            {
                yield return certificate;
            }
        }
    }

    private static List<Root> ReadMozillas() =>
        File.Exists(MozillaPath) ? CertificateFiles.ReadPemCertificates(CertificateFiles.Read(MozillaPath)).ConvertAll(Root.Of) : [];

    private static OwnFile ReadOwn(string? path)
    {
        if (string.IsNullOrEmpty(path))
        {
            return new OwnFile(path, []);
        }

        try
        {
            List<byte[]> blocks = CertificateFiles.ReadPem(CertificateFiles.Read(path), "CERTIFICATE", "X509 CERTIFICATE");
            List<ParsedCertificate> found = [.. blocks.Select(block => ParsedCertificate.TryParse(block)).OfType<ParsedCertificate>()];
            return new OwnFile(path, found, found.Count == 0 ? $"{Variable} names '{path}', which holds no certificate in PEM." : null);
        }
        catch (CryptographicException error)
        {
            return new OwnFile(path, [], $"{Variable} cannot be read: {error.Message}");
        }
    }

    private sealed record OwnFile(string? Path, List<ParsedCertificate> Certificates, string? Trouble = null);

    private sealed record Root(byte[] Encoded)
    {
        public ParsedCertificate? Parsed => field ??= ParsedCertificate.TryParse(Encoded);

        public static Root Of(byte[] encoded) => new(encoded);
    }
}
