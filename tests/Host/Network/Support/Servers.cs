using System.Text;
using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>Builds what DHCP and DNS servers say.</summary>
internal static class Servers
{
    public static byte[] Dhcp(Packet request, DhcpKind kind, Ipv4Address? address = null, byte[] more = null) =>
    [
        2, 1, 6, 0, .. request.Data[4..16], .. Be32((address ?? Bench.Ours).Value), .. request.Data[20..240],
        53, 1, (byte)kind, .. more ?? [], 54, 4, .. Be32(Bench.Peer.Value), 51, 4, .. Be32(1000), 1, 4, 255, 255, 255, 0,
        0, 3, 4, .. Be32(Bench.Gateway.Value), 6, 4, .. Be32(Bench.Peer.Value), 15, 4, .. "lan\0"u8, 255,
    ];

    public static void SendDhcp(this Bench bench, byte[] message) => bench.InjectUdp(new(Bench.Peer, 67), new(Bench.Ours, 68), message);

    public static byte[] DhcpOption(this Packet request, byte option)
    {
        byte[] data = request.Data;
        for (int offset = 240; data[offset] != 255; offset += 2 + data[offset + 1])
        {
            if (data[offset] == option)
            {
                return data[(offset + 2)..(offset + 2 + data[offset + 1])];
            }
        }

        return null;
    }

    public static byte[] Name(string name) =>
        [.. name.Split('.').SelectMany(label => (byte[])[(byte)label.Length, .. Encoding.Latin1.GetBytes(label)]), 0];

    /// <summary>With no name, it points to the question's.</summary>
    public static byte[] Record(string name, RecordType type, byte[] data, uint seconds = 100) =>
        [.. name is null ? [0xC0, 12] : Name(name), .. Be16((int)type), 0, 1, .. Be32(seconds), .. Be16(data.Length), .. data];

    public static byte[] Dns(byte[] question, int flags, params byte[][] records) =>
    [
        .. question[..2], .. Be16(0x8180 | flags), 0, 1, .. Be16(records.Length), 0, 0, 0, 0,
        .. question[12..], .. records.SelectMany(record => record),
    ];

    public static void Reply(this Bench bench, Packet request, byte[] data) =>
        bench.InjectUdp(new(request.Destination, request.DestinationPort), new(request.Source, request.SourcePort), data);
}
