using System.Buffers.Binary;
using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>A frame, read and built with none of the stack's code.</summary>
internal sealed class Packet(byte[] frame)
{
    public const byte Fin = 1;
    public const byte Syn = 2;
    public const byte Rst = 4;
    public const byte Psh = 8;
    public const byte Ack = 16;

    public byte[] Frame => frame;

    public bool IsArp => Get16(frame, 12) == 0x0806;

    public Ipv4Address ArpSender => new(Get32(frame, 28));

    public Ipv4Address ArpTarget => new(Get32(frame, 38));

    public Protocol Protocol => IsArp ? 0 : (Protocol)frame[23];

    public Ipv4Address Source => new(Get32(frame, 26));

    public Ipv4Address Destination => new(Get32(frame, 30));

    public int Fragment => Get16(frame, 20);

    public byte[] Ip => frame[14..(14 + Get16(frame, 16))];

    /// <summary>All after the IP header.</summary>
    public byte[] Body => field ??= frame[(14 + (frame[14] & 15) * 4)..(14 + Get16(frame, 16))];

    public ushort SourcePort => Get16(Body, 0);

    public ushort DestinationPort => Get16(Body, 2);

    public uint Sequence => Get32(Body, 4);

    public uint Acknowledged => Get32(Body, 8);

    public int Bits => Body[13] & ~Psh;

    public int Window => Get16(Body, 14);

    public byte[] Data => Body[(Protocol == Protocol.Tcp ? (Body[12] >> 4) * 4 : 8)..];

    public bool HasRightSums => IsArp || (Sum(frame.AsSpan(14, (frame[14] & 15) * 4)) == 0 && (Fragment & 0x3FFF) switch
    {
        not 0 => true,
        _ => Sum(Body, Protocol is Protocol.Tcp or Protocol.Udp ? Pseudo(Source, Destination, Protocol, Body.Length) : 0) == 0,
    });

    public static ushort Get16(byte[] bytes, int offset) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(offset));

    public static uint Get32(byte[] bytes, int offset) => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset));

    public static byte[] Be16(int value) => [(byte)(value >> 8), (byte)value];

    public static byte[] Be32(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    public static ushort Sum(ReadOnlySpan<byte> bytes, long sum = 0)
    {
        for (int index = 0; index < bytes.Length; index++)
        {
            sum += index % 2 == 0 ? bytes[index] << 8 : bytes[index];
        }

        while (sum > 0xFFFF)
        {
            sum = (sum & 0xFFFF) + (sum >> 16);
        }

        return (ushort)~sum;
    }

    public static long Pseudo(Ipv4Address from, Ipv4Address to, Protocol protocol, int length) =>
        (long)from.Value + to.Value + (int)protocol + length;

    public static byte[] WithSum(byte[] bytes, int offset, long start = 0)
    {
        Be16(0).CopyTo(bytes, offset);
        Be16(Sum(bytes, start)).CopyTo(bytes, offset);
        return bytes;
    }

    public static byte[] BuildIp(Ipv4Address from, Ipv4Address to, Protocol protocol, byte[] body, int id = 0, int fragment = 0)
    {
        byte[] start = [0x45, 0, .. Be16(20 + body.Length), .. Be16(id), .. Be16(fragment), 64, (byte)protocol, 0, 0];
        return [.. WithSum([.. start, .. Be32(from.Value), .. Be32(to.Value)], 10), .. body];
    }

    public static byte[] BuildUdp(Endpoint from, Endpoint to, byte[] data) => WithSum(
        [.. Be16(from.Port), .. Be16(to.Port), .. Be16(8 + data.Length), 0, 0, .. data],
        6,
        Pseudo(from.Address, to.Address, Protocol.Udp, 8 + data.Length));

    public static byte[] BuildTcp(Endpoint from, Endpoint to, uint sequence, uint ack, int bits, int window, byte[] options, byte[] data)
    {
        byte[] start = [.. Be16(from.Port), .. Be16(to.Port), .. Be32(sequence), .. Be32(ack)];
        byte[] segment = [.. start, (byte)((5 + options.Length / 4) << 4), (byte)bits, .. Be16(window), 0, 0, 0, 0, .. options, .. data];
        return WithSum(segment, 16, Pseudo(from.Address, to.Address, Protocol.Tcp, segment.Length));
    }

    public static byte[] BuildIcmp(byte type, byte code, byte[] data, uint rest = 0) =>
        WithSum([type, code, 0, 0, .. Be32(rest), .. data], 2);

    /// <summary>The value of a TCP option, or null.</summary>
    public byte[] Option(byte kind)
    {
        for (int offset = 20; offset < (Body[12] >> 4) * 4 && Body[offset] != 0; offset += Body[offset] == 1 ? 1 : Body[offset + 1])
        {
            if (Body[offset] == kind)
            {
                return Body[(offset + 2)..(offset + Body[offset + 1])];
            }
        }

        return null;
    }
}
