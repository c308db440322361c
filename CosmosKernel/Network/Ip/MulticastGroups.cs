using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>The groups that an interface has joined, and IGMPv2 (RFC 2236), which tells the switches and routers.</summary>
internal sealed class MulticastGroups(NetworkStack stack, Interface card) : Timed
{
    private const int Capacity = 64;
    private const int MessageLength = 8;
    private const int SumOffset = 2;
    private const int GroupOffset = 4;
    private const byte Query = 0x11;
    private const byte Report = 0x16;
    private const byte Leave = 0x17;
    private const long DelayUnit = 100 * Time.Millisecond;
    private const long LongestDelay = 10 * Time.Second;

    private readonly List<Group> _groups = [];

    private static Ipv4Address AllHosts => new(224, 0, 0, 1);

    private static Ipv4Address AllRouters => new(224, 0, 0, 2);

    private static ReadOnlySpan<byte> RouterAlertOption => [0x94, 4, 0, 0];

    public bool Contains(Ipv4Address address) => address == AllHosts || Find(address) is not null;

    public bool TryJoin(Ipv4Address address)
    {
        Group? group = Find(address);
        if (group is null)
        {
            if (_groups.Count == Capacity)
            {
                return false;
            }

            group = new(address);
            _groups.Add(group);
            ReportTwice(group);
        }

        group.Members++;
        return true;
    }

    public void LeaveOnce(Ipv4Address address)
    {
        Group group = Find(address)!;
        group.Members--;
        if (group.Members == 0)
        {
            _groups.Remove(group);
            Send(Leave, address, AllRouters);
        }
    }

    public void ReportAll() => _groups.ForEach(ReportTwice);

    public void Receive(ReadOnlySpan<byte> message)
    {
        if (message.Length < MessageLength || !Checksum.IsRight(message))
        {
            return;
        }

        var address = Ipv4Address.Read(message[GroupOffset..]);
        foreach (Group group in _groups)
        {
            if (message[0] == Query && (address.IsAny || address == group.Address))
            {
                ReportWithin(group, message[1] == 0 ? LongestDelay : message[1] * DelayUnit);
            }
            else if (message[0] == Report && address == group.Address)
            {
                // Another member has answered for us.
                group.ReportAt = Time.Never;
            }
        }
    }

    public override void OnTimer(long now)
    {
        foreach (Group group in _groups)
        {
            if (group.ReportAt <= now)
            {
                group.ReportAt = Time.Never;
                Send(Report, group.Address, group.Address);
            }

            stack.Timers.CallBy(this, group.ReportAt);
        }
    }

    private Group? Find(Ipv4Address address)
    {
        foreach (Group group in _groups)
        {
            if (group.Address == address)
            {
                return group;
            }
        }

        return null;
    }

    private void ReportTwice(Group group)
    {
        Send(Report, group.Address, group.Address);
        ReportWithin(group, LongestDelay);
    }

    private void ReportWithin(Group group, long delay)
    {
        group.ReportAt = Math.Min(group.ReportAt, stack.Now + stack.Random.Below(delay));
        stack.Timers.CallBy(this, group.ReportAt);
    }

    private void Send(byte type, Ipv4Address group, Ipv4Address destination)
    {
        if (card.IsLoopback || !card.IsUsable || group == AllHosts)
        {
            return;
        }

        var path = IpPath.ToMany(card, card.Address, destination);
        path.TimeToLive = 1;
        int length = RouterAlertOption.Length + MessageLength;
        Span<byte> frame = stack.Output.Begin(ref path, Protocol.Igmp, length, IpHeader.DontFragment, default, mayQueue: true);
        if (frame.IsEmpty)
        {
            return;
        }

        // The first word of what was begun as payload becomes an option of the header.
        RouterAlertOption.CopyTo(frame[IpOutput.PayloadOffset..]);
        MemoryMarshal.AsRef<IpHeader>(frame[Ethernet.HeaderLength..]).VersionAndLength++;
        IpHeader.Seal(frame[Ethernet.HeaderLength..]);

        Span<byte> message = frame[^MessageLength..];
        message.Clear();
        message[0] = type;
        group.Write(message[GroupOffset..]);
        MemoryMarshal.Write(message[SumOffset..], Checksum.Of(message));
        card.EndFrame();
    }

    private sealed class Group(Ipv4Address address)
    {
        public Ipv4Address Address { get; } = address;

        public int Members { get; set; }

        public long ReportAt { get; set; } = Time.Never;
    }
}
