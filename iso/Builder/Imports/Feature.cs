using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Imports;

/// <summary>
/// A part of the class library that needs native functions which we may lack. It is known by the members that a user calls, because
/// what those can reach says little: every XML parser can reach the network. Once the witness is exported or plugged, the row is silent.
/// </summary>
/// <param name="Name">Rows of one name give one warning.</param>
/// <param name="Witness">A native function that the members cannot do without.</param>
/// <param name="Members">A pattern for the start of <c>Namespace.Type::Method(ParameterTypes)</c>.</param>
internal sealed record Feature(string Name, string Witness, string Members)
{
    private const string Network = "the network";
    private const string Resolver = "SystemNative_GetHostEntryForName";
    private const string Net = @"System\.Net\.";
    private const string Crypto = @"System\.Security\.Cryptography\.";

    private readonly Regex _pattern = new($@"^[^(]* (?:{Members})");

    public static IReadOnlyList<Feature> All { get; } =
    [
        new(Network, Resolver, Net + @"Dns::(Begin)?(GetHost(Entry|Addresses|By)|Resolve)"),
        new(Network, Resolver, Net + @"Sockets\.(TcpClient|TcpListener|UdpClient)::(\.ctor|Create)"),
        new(Network, Resolver, Net + @"Sockets\.Socket::(\.ctor\(System\.Net\.Sockets\.SocketType|Connect\w*\([^)]*(String|IPAddress))"),
        new(Network, Resolver, Net + @"Http\.(HttpClient::\.ctor\(\)|(HttpClientHandler|SocketsHttpHandler)::\.ctor)"),
        new(Network, Resolver, Net + @"(WebSockets\.ClientWebSocket::Connect|HttpListener::Start|Mail\.SmtpClient::Send)"),
        new(Network, Resolver, Net + @"(WebClient::(Download|Upload|Open)|(Http)?WebRequest::(Begin)?GetResponse)"),
        new(Network, Resolver, Net + @"NetworkInformation\.Ping::Send"),
        new(Network, Resolver, @"Microsoft\.AspNetCore\.Builder\.WebApplication::(Run|Start)"),
        new(Network, "SystemNative_GetNetworkInterfaces", Net + @"NetworkInformation\.NetworkInterface::Get(AllNetwork|IsNetwork)"),
        new(Network, "SystemNative_Socket", Net + @"Sockets\.Socket::\.ctor"),
        new("DSA", "CryptoNative_DsaGenerateKey", Crypto + @"DSA(CryptoServiceProvider|OpenSsl)?::(\.ctor|Create)"),
        new("OpenSSL", "CryptoNative_LoadKeyFromProvider", Crypto + "SafeEvpPKeyHandle::Open"),
        new("Kerberos and NTLM", "NetSecurityNative_InitSecContext", Net + @"Security\.Negotiate(Stream|Authentication)::\.ctor"),
    ];

    /// <param name="signature">A method's full name, which starts with its return type.</param>
    public bool IsUsedBy(string signature) => _pattern.IsMatch(signature);
}
