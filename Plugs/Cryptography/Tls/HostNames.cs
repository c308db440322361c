using System.Net;
using System.Text;
using CosmosKernel.Cryptography.Certificates;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>Whether a certificate is for a host, by the rules of RFC 6125 as OpenSSL has them.</summary>
internal static class HostNames
{
    private const int MostNamesShown = 4;

    /// <param name="certificate">The server's.</param>
    /// <param name="host">An address, or a name in ASCII without a final dot.</param>
    public static bool Matches(ParsedCertificate certificate, string host)
    {
        if (!IPAddress.TryParse(host, out IPAddress? address))
        {
            return host is [not '.', ..] && NamesOf(certificate).Any(name => Covers(name, host));
        }

        byte[] bytes = address.GetAddressBytes();
        List<byte[]> addresses = AddressesOf(certificate);
        return addresses.Count > 0
            ? addresses.Exists(other => other.AsSpan().SequenceEqual(bytes))
            : CommonNamesOf(certificate).Any(name => Ascii.EqualsIgnoreCase(name, host));
    }

    public static string ExplainMismatch(ParsedCertificate certificate, string host)
    {
        IEnumerable<string> addresses = AddressesOf(certificate).Where(IsAddress).Select(bytes => new IPAddress(bytes).ToString());
        string[] names = [.. NamesOf(certificate).Concat(addresses).Select(Printable.Quote)];
        string shown = string.Join(", ", names.Take(MostNamesShown)) + (names.Length > MostNamesShown ? " and others" : "");
        return $"The host name {Printable.Quote(host)} does not match the certificate, which is for {(names.Length > 0 ? shown : "none")}.";

        static bool IsAddress(byte[] bytes) => bytes.Length is 4 or 16;
    }

    private static List<byte[]> AddressesOf(ParsedCertificate certificate) =>
        [.. certificate.Profile.AlternativeNames.Select(name => name.IPAddress?.ToArray()).OfType<byte[]>()];

    private static IEnumerable<string> NamesOf(ParsedCertificate certificate)
    {
        string[] names = [.. certificate.Profile.AlternativeNames.Select(name => name.DnsName).OfType<string>()];
        return names.Length > 0 ? names : CommonNamesOf(certificate);
    }

    /// <summary>They stand in for alternative names that are absent, not for any that cannot be read.</summary>
    private static IEnumerable<string> CommonNamesOf(ParsedCertificate certificate) =>
        certificate.Profile.Defect is null ? certificate.Subject.ValuesOf(KnownOids.CommonName) : [];

    /// <summary>A wildcard is a whole first label with two or more after it, and stands for exactly one.</summary>
    private static bool Covers(string name, string host)
    {
        if (name is not ['*', '.', .. var parent])
        {
            return Ascii.EqualsIgnoreCase(name, host);
        }

        string[] labels = parent.Split('.');
        return labels.Length > 1
            && labels.All(label => label is [not '-', ..] and [.., not '-'] && label.All(IsLabelLetter))
            && host.Split('.', 2) is [var first, var rest]
            && first.All(IsLabelLetter)
            && Ascii.EqualsIgnoreCase(rest, parent);
    }

    private static bool IsLabelLetter(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '-';
}
