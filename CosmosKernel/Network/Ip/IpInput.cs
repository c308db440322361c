using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>Checks an arriving packet, and hands it to its protocol. Options are skipped, and nothing is forwarded.</summary>
internal sealed class IpInput(NetworkStack stack)
{
    private readonly Reassembly _reassembly = new(stack);

    public void Receive(Interface card, ReadOnlySpan<byte> bytes, bool isChecksumGood, bool isFrameForMany)
    {
        stack.Counters.IpReceived++;
        if (bytes.Length < IpHeader.Size)
        {
            stack.Counters.IpHeaderErrors++;
            return;
        }

        ref readonly IpHeader header = ref MemoryMarshal.AsRef<IpHeader>(bytes);
        int headerLength = header.Length;
        int length = header.TotalLength.Value;
        bool isPlain = header.VersionAndLength == IpHeader.PlainVersionAndLength;
        if (length > bytes.Length || length < headerLength || !(isPlain ? header.ComputeSum() == 0 : HasRightOptions(header, bytes)))
        {
            stack.Counters.IpHeaderErrors++;
            return;
        }

        var packet = new IpPacket
        {
            Interface = card,
            Header = bytes[..headerLength],
            Payload = bytes[headerLength..length],
            Source = header.Source.Address,
            Destination = header.Destination.Address,
            IsChecksumGood = isChecksumGood,
            IsForMany = isFrameForMany,
        };
        if (!card.IsLoopback && !Admit(ref packet, header))
        {
            return;
        }

        if (header.IsFragment)
        {
            _reassembly.Add(packet, header);
            return;
        }

        Deliver(packet, header.Protocol);
    }

    public void Deliver(in IpPacket packet, Protocol protocol)
    {
        if (protocol == Protocol.Tcp)
        {
            stack.Tcp.Receive(packet);
            return;
        }

        switch (protocol)
        {
            case Protocol.Udp:
                stack.Udp.Receive(packet);
                break;
            case Protocol.Icmp:
                stack.Icmp.Receive(packet);
                break;
            case Protocol.Igmp:
                packet.Interface.Groups.Receive(packet.Payload);
                break;
            default:
                stack.Counters.IpUnknownProtocols++;
                stack.Icmp.SendError(packet, IcmpHeader.Unreachable, IcmpHeader.ProtocolUnreachable);
                break;
        }
    }

    private static bool HasRightOptions(in IpHeader header, ReadOnlySpan<byte> bytes) =>
        header.IsVersion4 && header.Length > IpHeader.Size && Checksum.IsRight(bytes[..header.Length]);

    private bool Admit(ref IpPacket packet, in IpHeader header)
    {
        Interface card = packet.Interface;
        Ipv4Address source = packet.Source;
        Ipv4Address destination = packet.Destination;
        bool isFromHost = source.IsHost && source != card.Address;
        if (isFromHost && destination == card.Address && !destination.IsAny)
        {
            return true;
        }

        bool isForMany = destination.IsBroadcast || card.IsSubnetBroadcast(destination) || card.Groups.Contains(destination);
        packet.IsForMany |= isForMany;
        if (isForMany ? isFromHost || source.IsAny : isFromHost && stack.Routes.IsCardAddress(destination))
        {
            return true;
        }

        // A DHCP server may write to the address that it is only offering.
        if (card.Dhcp is not null && header.Protocol == Protocol.Udp && !header.IsFragment && UdpLayer.OfferToDhcp(packet))
        {
            return false;
        }

        stack.Counters.IpAddressErrors++;
        return false;
    }
}
