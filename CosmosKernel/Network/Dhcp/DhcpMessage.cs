using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Network;

internal enum DhcpKind : byte
{
    Discover = 1,
    Offer = 2,
    Request = 3,
    Decline = 4,
    Ack = 5,
    Nak = 6,
    Release = 7,
}

internal enum DhcpOption : byte
{
    Padding = 0,
    SubnetMask = 1,
    Router = 3,
    DnsServers = 6,
    Domain = 15,
    RequestedAddress = 50,
    LeaseTime = 51,
    Overload = 52,
    Kind = 53,
    Server = 54,
    ParameterList = 55,
    RenewalTime = 58,
    RebindingTime = 59,
    End = 255,
}

/// <summary>The layout of DHCP's messages (RFC 2131, 2132). An instance reads a server's.</summary>
internal readonly ref struct DhcpMessage(ReadOnlySpan<byte> bytes)
{
    public const ushort ServerPort = 67;
    public const ushort ClientPort = 68;

    /// <summary>Ours are padded to BOOTP's size, below which some relays drop them.</summary>
    public const int RequestLength = 300;

    private const int IdOffset = 4;
    private const int SecondsOffset = 8;
    private const int ClientAddressOffset = 12;
    private const int YourAddressOffset = 16;
    private const int HardwareOffset = 28;
    private const int ServerNameOffset = 44;
    private const int FileOffset = 108;
    private const int CookieOffset = 236;
    private const int OptionsOffset = 240;
    private const byte BootRequest = 1;
    private const byte BootReply = 2;
    private const byte EthernetHardware = 1;
    private const int FileHasOptions = 1;
    private const int ServerNameHasOptions = 2;
    private const int MostDnsServers = 3;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public DhcpKind Kind => Find(DhcpOption.Kind) is [byte kind] ? (DhcpKind)kind : default;

    public Ipv4Address YourAddress => Ipv4Address.Read(_bytes[YourAddressOffset..]);

    /// <summary>Null unless it is a valid name.</summary>
    public string? Domain
    {
        get
        {
            string name = Encoding.Latin1.GetString(Find(DhcpOption.Domain).TrimEnd((byte)0)).Split(' ')[0].TrimEnd('.');
            return DnsMessage.IsValidName(name) ? name : null;
        }
    }

    private static ReadOnlySpan<byte> Cookie => [99, 130, 83, 99];

    private static ReadOnlySpan<byte> Parameters =>
    [
        (byte)DhcpOption.SubnetMask, (byte)DhcpOption.Router, (byte)DhcpOption.DnsServers, (byte)DhcpOption.Domain,
        (byte)DhcpOption.LeaseTime, (byte)DhcpOption.RenewalTime, (byte)DhcpOption.RebindingTime,
    ];

    /// <summary>Fills cleared room. An address of 0.0.0.0 is left out.</summary>
    public static void Write(Span<byte> to, in DhcpRequest request)
    {
        to[0] = BootRequest;
        to[1] = EthernetHardware;
        to[2] = HardwareAddress.Length;
        BinaryPrimitives.WriteUInt32BigEndian(to[IdOffset..], request.Id);
        BinaryPrimitives.WriteUInt16BigEndian(to[SecondsOffset..], request.Seconds);
        request.Current.Write(to[ClientAddressOffset..]);
        request.Hardware.Write(to[HardwareOffset..]);
        Cookie.CopyTo(to[CookieOffset..]);
        to = WriteOption(to[OptionsOffset..], DhcpOption.Kind, [(byte)request.Kind]);
        to = WriteAddress(to, DhcpOption.RequestedAddress, request.Wanted);
        to = WriteAddress(to, DhcpOption.Server, request.Server);
        if (request.Kind is DhcpKind.Discover or DhcpKind.Request)
        {
            to = WriteOption(to, DhcpOption.ParameterList, Parameters);
        }

        to[0] = (byte)DhcpOption.End;
    }

    /// <summary>Must hold before anything else is read.</summary>
    public bool Answers(uint id, HardwareAddress hardware) =>
        _bytes.Length >= OptionsOffset
        && _bytes[0] == BootReply
        && BinaryPrimitives.ReadUInt32BigEndian(_bytes[IdOffset..]) == id
        && HardwareAddress.Read(_bytes[HardwareOffset..]) == hardware
        && _bytes[CookieOffset..].StartsWith(Cookie);

    public uint? Number(DhcpOption option) => BinaryPrimitives.TryReadUInt32BigEndian(Find(option), out uint number) ? number : null;

    public Ipv4Address Address(DhcpOption option) => new(Number(option) ?? 0);

    public Ipv4Address[] DnsServers()
    {
        List<Ipv4Address> servers = [];
        for (ReadOnlySpan<byte> list = Find(DhcpOption.DnsServers); list.Length >= Ipv4Address.Length; list = list[Ipv4Address.Length..])
        {
            var server = Ipv4Address.Read(list);
            if (server.IsHost && servers.Count < MostDnsServers)
            {
                servers.Add(server);
            }
        }

        return [.. servers];
    }

    private static Span<byte> WriteOption(Span<byte> to, DhcpOption option, scoped ReadOnlySpan<byte> value)
    {
        to[0] = (byte)option;
        to[1] = (byte)value.Length;
        value.CopyTo(to[2..]);
        return to[(2 + value.Length)..];
    }

    private static Span<byte> WriteAddress(Span<byte> to, DhcpOption option, Ipv4Address address)
    {
        Span<byte> value = stackalloc byte[Ipv4Address.Length];
        address.Write(value);
        return address.IsAny ? to : WriteOption(to, option, value);
    }

    private static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> options, DhcpOption wanted)
    {
        while (options is [not (byte)DhcpOption.End and byte option, byte length, .. var rest])
        {
            if (option == (byte)DhcpOption.Padding)
            {
                options = options[1..];
                continue;
            }

            if (length > rest.Length)
            {
                break;
            }

            if (option == (byte)wanted)
            {
                return rest[..length];
            }

            options = rest[length..];
        }

        return default;
    }

    private ReadOnlySpan<byte> Find(DhcpOption option)
    {
        ReadOnlySpan<byte> value = Find(_bytes[OptionsOffset..], option);
        int overload = Find(_bytes[OptionsOffset..], DhcpOption.Overload) is [byte fields] ? fields : 0;
        if (value.IsEmpty && (overload & FileHasOptions) != 0)
        {
            value = Find(_bytes[FileOffset..CookieOffset], option);
        }

        return value.IsEmpty && (overload & ServerNameHasOptions) != 0 ? Find(_bytes[ServerNameOffset..FileOffset], option) : value;
    }
}

/// <summary>What a client's message says.</summary>
internal readonly record struct DhcpRequest(
    DhcpKind Kind, uint Id, ushort Seconds, HardwareAddress Hardware, Ipv4Address Current, Ipv4Address Wanted, Ipv4Address Server);
