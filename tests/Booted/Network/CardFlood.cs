using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using CosmosKernel.Tests.Network;

namespace CosmosKernel.Tests.Booted.Network;

/// <summary>Sends the test's own guest, inside the test's own namespace, more packets than it can want.</summary>
internal static class CardFlood
{
    private const int MostPackets = 20_000_000;
    private const int LongestPacket = 1500;

    // An IP header. Linux fills in its length and its checksum.
    private const int IpLength = 20;
    private const byte PlainIpv4 = 0x45;
    private const int IdField = 4;
    private const int FragmentField = 6;
    private const int HopsField = 8;
    private const int ProtocolField = 9;
    private const int SourceField = 12;
    private const int DestinationField = 16;
    private const int MoreFragments = 0x2000;

    // A TCP header.
    private const int TcpLength = 20;
    private const int DestinationPortField = 2;
    private const int FlagsField = 12;
    private const ushort PlainSyn = 0x5002;
    private const int ChecksumField = 16;

    /// <summary>From here on, the addresses of the test's subnet are nobody's.</summary>
    private const int FirstUnusedHost = 100;
    private const int UnusedHosts = 100;

    private static readonly IPEndPoint Guest = new(IPAddress.Parse(TapNetwork.GuestAddress), 0);
    private static readonly byte[] GuestBytes = Guest.Address.GetAddressBytes();
    private static readonly byte[] HostBytes = IPAddress.Parse(TapNetwork.HostAddress).GetAddressBytes();

    public enum Kind
    {
        /// <summary>To the peer's port, from senders that never answer.</summary>
        Syns,

        /// <summary>Of datagrams that never become whole.</summary>
        Fragments,

        /// <summary>Random bytes of any length, as TCP, UDP, ICMP or IGMP.</summary>
        Rubbish,
    }

    /// <summary>Floods for as long as the action takes, and with so many packets at least.</summary>
    public static void During(TapNetwork network, Kind kind, int leastPackets, Action action)
    {
        using Socket socket = network.CreateSocket(ProtocolType.Raw);
        using var isFlowing = new ManualResetEventSlim();
        bool isDone = false;
        void Send()
        {
            var random = new Random((int)kind);
            byte[] packet = new byte[LongestPacket];
            random.NextBytes(packet);
            var clock = Stopwatch.StartNew();
            for (int sent = 0; sent < MostPackets && clock.Elapsed < Patience.Limit; sent++)
            {
                socket.SendTo(packet.AsSpan(0, Write(packet, kind, random)), Guest);
                isFlowing.Set();
                if (sent >= leastPackets && Volatile.Read(ref isDone))
                {
                    break;
                }
            }
        }

        Task flood = Task.Factory.StartNew(Send, TaskCreationOptions.LongRunning);
        try
        {
            Patience.Until(() => isFlowing.IsSet || flood.IsCompleted);
            action();
            Assert.False(flood.IsCompletedSuccessfully, $"The machine did not answer until the flood of {kind} had ended.");
        }
        finally
        {
            Volatile.Write(ref isDone, true);
            flood.Wait();
        }
    }

    private static int Write(Span<byte> packet, Kind kind, Random random)
    {
        ReadOnlySpan<ProtocolType> protocols = [ProtocolType.Tcp, ProtocolType.Udp, ProtocolType.Icmp, ProtocolType.Igmp];
        packet[..IpLength].Clear();
        packet[0] = PlainIpv4;
        packet[HopsField] = 1;
        packet[ProtocolField] = (byte)(kind == Kind.Syns ? ProtocolType.Tcp : protocols[random.Next(protocols.Length)]);
        random.NextBytes(packet.Slice(IdField, sizeof(ushort)));
        HostBytes.CopyTo(packet[SourceField..]);
        GuestBytes.CopyTo(packet[DestinationField..]);
        random.NextBytes(packet.Slice(IpLength, TcpLength));
        if (kind == Kind.Syns)
        {
            packet[DestinationField - 1] = (byte)(FirstUnusedHost + random.Next(UnusedHosts));
            WriteSyn(packet[..(IpLength + TcpLength)]);
            return IpLength + TcpLength;
        }

        if (kind == Kind.Fragments)
        {
            BinaryPrimitives.WriteUInt16BigEndian(packet[FragmentField..], (ushort)(MoreFragments | random.Next(MoreFragments)));
            return LongestPacket;
        }

        return random.Next(IpLength, LongestPacket + 1);
    }

    private static void WriteSyn(Span<byte> packet)
    {
        Span<byte> tcp = packet[IpLength..];
        BinaryPrimitives.WriteUInt16BigEndian(tcp[DestinationPortField..], PeerProtocol.Port);
        BinaryPrimitives.WriteUInt16BigEndian(tcp[FlagsField..], PlainSyn);
        tcp[ChecksumField..].Clear();
        int sum = (int)ProtocolType.Tcp + TcpLength;
        for (int offset = SourceField; offset < packet.Length; offset += sizeof(ushort))
        {
            sum += BinaryPrimitives.ReadUInt16BigEndian(packet[offset..]);
        }

        BinaryPrimitives.WriteUInt16BigEndian(tcp[ChecksumField..], (ushort)~(sum % ushort.MaxValue));
    }
}
