using System.Formats.Asn1;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Security.Cryptography.Asn1;
using System.Security.Cryptography.X509Certificates.Asn1;
using CosmosKernel.Cryptography.Certificates.Chains;

namespace CosmosKernel.Cryptography.Certificates;

/// <summary>
/// The public part of a certificate. It never changes, so every copy of an <c>X509Certificate2</c>, every chain and every
/// connection shares one, with whatever has been worked out about it. Two threads may work out the same thing; either result serves.
/// </summary>
internal sealed class ParsedCertificate
{
    private readonly CertificateAsn _structure;
    private WeakHandle? _handle;
    private byte[]? _provenIssuer;

    private ParsedCertificate(byte[] encoded)
    {
        Encoded = encoded;
        try
        {
            _structure = CertificateAsn.Decode(encoded, AsnEncodingRules.DER);
            IsDer = true;
        }
        catch (CryptographicException)
        {
            _structure = CertificateAsn.Decode(encoded, AsnEncodingRules.BER);
        }

        Subject = new DistinguishedName(Body.Subject);
        Issuer = new DistinguishedName(Body.Issuer);
    }

    public byte[] Encoded { get; }

    /// <summary>A looser encoding can be loaded and looked at, but not trusted.</summary>
    public bool IsDer { get; }

    public ref readonly TbsCertificateAsn Body => ref _structure.TbsCertificate;

    public AlgorithmIdentifierAsn SignatureAlgorithm => _structure.SignatureAlgorithm;

    /// <summary>The algorithm is named twice, and only one of the two is signed.</summary>
    public bool NamesOneAlgorithm =>
        SignatureAlgorithm.Algorithm == Body.SignatureAlgorithm.Algorithm
        && (SignatureAlgorithm.Parameters ?? default).Span.SequenceEqual((Body.SignatureAlgorithm.Parameters ?? default).Span);

    public DistinguishedName Subject { get; }

    public DistinguishedName Issuer { get; }

    public DateTime NotBefore => ToUtc(Body.Validity.NotBefore);

    public DateTime NotAfter => ToUtc(Body.Validity.NotAfter);

    public X509ExtensionAsn[] Extensions => Body.Extensions ?? [];

    public CertificateProfile Profile => field ??= new CertificateProfile(this);

    public SubjectKey Key => field ??= new SubjectKey(Body.SubjectPublicKeyInfo);

    /// <summary>Stands for this certificate as long as anything else refers to it.</summary>
    public nint Handle => LazyInitializer.EnsureInitialized(ref _handle, () => new WeakHandle(this)).Value;

    public static ParsedCertificate? FromHandle(nint handle) => GCHandle.FromIntPtr(handle).Target as ParsedCertificate;

    /// <summary>Reads the certificate that <paramref name="data"/> starts with.</summary>
    public static ParsedCertificate? TryParse(ReadOnlySpan<byte> data)
    {
        try
        {
            bool isValue = AsnDecoder.TryReadEncodedValue(data, AsnEncodingRules.BER, out Asn1Tag tag, out _, out _, out int length);
            return isValue && tag == Asn1Tag.Sequence ? new ParsedCertificate(data[..length].ToArray()) : null;
        }
        catch (Exception error) when (error is CryptographicException or AsnContentException)
        {
            return null;
        }
    }

    public byte[]? FindExtension(string oid) =>
        Array.FindIndex(Extensions, extension => extension.ExtnId == oid) is >= 0 and int index
            ? Extensions[index].ExtnValue.ToArray()
            : null;

    public bool IsSameAs(ParsedCertificate other) => Encoded.AsSpan().SequenceEqual(other.Encoded);

    public bool IsValidAt(DateTime time) => NotBefore <= time && time < NotAfter;

    public bool IsSignedBy(ParsedCertificate issuer)
    {
        if (issuer.Encoded.AsSpan().SequenceEqual(_provenIssuer))
        {
            return true;
        }

        AsnReader parts = new AsnReader(Encoded, AsnEncodingRules.BER).ReadSequence();
        ReadOnlyMemory<byte> signed = parts.ReadEncodedValue();
        parts.ReadEncodedValue();
        byte[] signature = parts.ReadBitString(out int unusedBits);
        bool isSigned = unusedBits == 0
            && NamesOneAlgorithm
            && SignatureMethod.Of(SignatureAlgorithm) is { } method
            && issuer.Key.VerifyData(method, signed.Span, signature);
        if (isSigned)
        {
            _provenIssuer = issuer.Encoded;
        }

        return isSigned;
    }

    private static DateTime ToUtc(TimeAsn time) => (time.UtcTime ?? time.GeneralTime)!.Value.UtcDateTime;

    private sealed class WeakHandle(ParsedCertificate certificate)
    {
        ~WeakHandle() => GCHandle.FromIntPtr(Value).Free();

        public nint Value { get; } = GCHandle.ToIntPtr(GCHandle.Alloc(certificate, GCHandleType.Weak));
    }
}
