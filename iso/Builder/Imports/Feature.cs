using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Imports;

/// <summary>
/// A part of the class library that needs native functions which we may lack. It is known by the members that a user calls, because
/// what those can reach says little: every HTTP client can reach Kerberos. Once the witness is exported or plugged, the row is silent.
/// </summary>
/// <param name="Name">Rows of one name give one warning.</param>
/// <param name="Witness">A native function that the members cannot do without.</param>
/// <param name="Members">A pattern for the start of <c>Namespace.Type::Method(ParameterTypes)</c>.</param>
internal sealed record Feature(string Name, string Witness, string Members)
{
    private const string Net = @"System\.Net\.";
    private const string Crypto = @"System\.Security\.Cryptography\.";

    private readonly Regex _pattern = new($@"^[^(]* (?:{Members})");

    public static IReadOnlyList<Feature> All { get; } =
    [
        new("DSA", "CryptoNative_DsaGenerateKey", Crypto + @"DSA(CryptoServiceProvider|OpenSsl)?::(\.ctor|Create)"),
        new("OpenSSL", "CryptoNative_LoadKeyFromProvider", Crypto + "SafeEvpPKeyHandle::Open"),
        new("Kerberos and NTLM", "NetSecurityNative_InitSecContext", Net + @"Security\.Negotiate(Stream|Authentication)::\.ctor"),
    ];

    /// <param name="signature">A method's full name, which starts with its return type.</param>
    public bool IsUsedBy(string signature) => _pattern.IsMatch(signature);
}
