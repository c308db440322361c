namespace CosmosKernel.Network;

/// <summary>ARP's packets (RFC 826, 5227).</summary>
internal static class Arp
{
    private const int Length = 28;
    private const int OperationOffset = 7;
    private const int SenderHardwareOffset = 8;
    private const int SenderOffset = 14;
    private const int TargetHardwareOffset = 18;
    private const int TargetOffset = 24;
    private const byte Request = 1;
    private const byte Reply = 2;

    /// <summary>Ethernet, IPv4, their addresses' lengths, and the high byte of the operation.</summary>
    private static ReadOnlySpan<byte> Preamble => [0, 1, 8, 0, HardwareAddress.Length, Ipv4Address.Length, 0];

    public static void Receive(NeighbourTable neighbours, Interface card, ReadOnlySpan<byte> packet)
    {
        if (packet.Length < Length || !packet.StartsWith(Preamble) || packet[OperationOffset] is not (Request or Reply))
        {
            card.Counters.ReceiveErrors++;
            return;
        }

        var hardware = HardwareAddress.Read(packet[SenderHardwareOffset..]);
        var sender = Ipv4Address.Read(packet[SenderOffset..]);
        if (!card.IsUsable || hardware.IsGroup || hardware == card.HardwareAddress)
        {
            return;
        }

        if (sender == card.Address)
        {
            card.OnConflict(hardware);
            return;
        }

        bool asksForUs = packet[OperationOffset] == Request && Ipv4Address.Read(packet[TargetOffset..]) == card.Address;
        if (asksForUs)
        {
            Send(card, Reply, card.Address, sender, hardware);
        }

        if (sender.IsHost)
        {
            neighbours.Learn(card, sender, hardware, mayAdd: asksForUs);
        }
    }

    public static void Ask(Interface card, Ipv4Address target) => Send(card, Request, card.Address, target, default);

    public static void Announce(Interface card) => Ask(card, card.Address);

    /// <summary>Asks whether another machine has our address, in the form that its holder answers.</summary>
    public static void Probe(Interface card) => Send(card, Request, Ipv4Address.Any, card.Address, default);

    private static void Send(Interface card, byte operation, Ipv4Address sender, Ipv4Address target, HardwareAddress targetHardware)
    {
        Span<byte> frame = stackalloc byte[Ethernet.ShortestFrame];
        HardwareAddress destination = operation == Request ? HardwareAddress.Broadcast : targetHardware;
        Ethernet.WriteHeader(frame, destination, card.HardwareAddress, Ethernet.ArpType);
        Span<byte> packet = frame[Ethernet.HeaderLength..];
        Preamble.CopyTo(packet);
        packet[OperationOffset] = operation;
        card.HardwareAddress.Write(packet[SenderHardwareOffset..]);
        sender.Write(packet[SenderOffset..]);
        targetHardware.Write(packet[TargetHardwareOffset..]);
        target.Write(packet[TargetOffset..]);
        card.TrySend(frame, default, mayQueue: true);
    }
}
