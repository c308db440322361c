using System.Numerics;

namespace CosmosKernel.Network;

/// <summary>
/// Gets a lease for one interface and keeps it (RFC 2131). A new address is used at once, and given back if its holder answers our probe.
/// When the link returns, the lease is confirmed, since the cable may now lead to another network.
/// </summary>
internal sealed class DhcpClient(NetworkStack stack, Interface card) : Timed
{
    /// <summary>Shorter than the RFC's four seconds: a link that has just come up often loses the first frames.</summary>
    private const long FirstInterval = 500 * Time.Millisecond;
    private const int MostDoublings = 6;
    private const int RequestLimit = 4;
    private const long ShortestRenewalInterval = 2 * Time.Second;
    private const long ConflictTime = 3 * Time.Second;
    private const long PauseAfterConflict = 10 * Time.Second;
    private const uint ShortestLeaseSeconds = 4;
    private const int UsualPrefixLength = 24;

    private State _state;
    private uint _id;
    private long _startedAt;
    private long _nextAt = Time.Never;
    private int _attempts;
    private int _refusals;
    private Ipv4Address _offered;
    private Ipv4Address _server;
    private long _probingUntil;

    private enum State
    {
        Stopped,
        Selecting,
        Requesting,
        Confirming,
        Bound,
        Renewing,
    }

    private Lease? Lease => card.Settings.Lease;

    public void OnLink()
    {
        if (card.IsUp)
        {
            Start(Lease is null ? State.Selecting : State.Confirming, stack.Now);
        }
        else
        {
            _state = State.Stopped;
            ActAt(Time.Never);
        }
    }

    public void Stop(bool release)
    {
        if (release && Lease is { } lease)
        {
            Send(DhcpKind.Release, card.Address, default, lease.Server, lease.Server);
        }

        _state = State.Stopped;
        _nextAt = Time.Never;
        stack.Timers.Cancel(this);
    }

    public void OnConflict()
    {
        if (stack.Now < _probingUntil && Lease is { } lease)
        {
            Send(DhcpKind.Decline, default, card.Address, lease.Server, Ipv4Address.Broadcast);
            Lose("is taken");
            Start(State.Selecting, stack.Now + PauseAfterConflict);
        }
    }

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        var message = new DhcpMessage(bytes);
        if (_state is State.Stopped or State.Bound || !message.Answers(_id, card.HardwareAddress))
        {
            return;
        }

        Ipv4Address server = message.Address(DhcpOption.Server);
        bool isChosenServer = server == _server || server.IsAny;
        bool awaitsVerdict = _state is State.Confirming or State.Renewing || (_state == State.Requesting && isChosenServer);
        if (message.Kind == DhcpKind.Offer && _state == State.Selecting && server.IsHost && message.YourAddress.IsHost)
        {
            _offered = message.YourAddress;
            _server = server;
            _state = State.Requesting;
            _attempts = 0;
            Act(stack.Now);
        }
        else if (message.Kind == DhcpKind.Ack && awaitsVerdict)
        {
            Bind(message, server.IsHost ? server : _server);
        }
        else if (message.Kind == DhcpKind.Nak && awaitsVerdict)
        {
            // A server that offers and refuses again and again is asked ever more slowly.
            Lose("was refused");
            Start(State.Selecting, stack.Now + (_refusals == 0 ? 0 : Interval(_refusals)));
            _refusals++;
        }
    }

    public override void OnTimer(long now)
    {
        if (Lease?.ExpiresAt <= now)
        {
            Lose("has expired");
            if (_state is State.Bound or State.Renewing or State.Confirming)
            {
                Start(State.Selecting, now);
            }
        }

        if (_nextAt <= now)
        {
            Act(now);
        }

        ActAt(_nextAt);
    }

    /// <summary>0 if the mask is not a run of ones.</summary>
    private static int PrefixLengthOf(uint? mask)
    {
        int length = mask is { } bits ? BitOperations.PopCount(bits) : UsualPrefixLength;
        return mask is null || Ipv4Address.Mask(length).Value == mask ? length : 0;
    }

    private long Interval(int attempts)
    {
        long interval = FirstInterval << Math.Min(attempts, MostDoublings);
        return interval + stack.Random.Below(interval / 4);
    }

    private void Start(State state, long time)
    {
        _state = state;
        _id = stack.Random.Next();
        _startedAt = time;
        _attempts = 0;
        if (time <= stack.Now)
        {
            Act(time);
        }
        else
        {
            ActAt(time);
        }
    }

    private void ActAt(long time)
    {
        _nextAt = time;
        stack.Timers.CallBy(this, Math.Min(time, Lease?.ExpiresAt ?? Time.Never));
    }

    private void Act(long now)
    {
        switch (_state)
        {
            case State.Requesting or State.Confirming when _attempts == RequestLimit:
                Start(State.Selecting, now);
                return;
            case State.Bound:
                Start(State.Renewing, now);
                return;
            case State.Renewing:
                Renew(Lease!, now);
                return;
            case State.Selecting:
                Send(DhcpKind.Discover, default, card.Address, default, Ipv4Address.Broadcast);
                break;
            case State.Requesting:
                Send(DhcpKind.Request, default, _offered, _server, Ipv4Address.Broadcast);
                break;
            case State.Confirming:
                Send(DhcpKind.Request, default, card.Address, default, Ipv4Address.Broadcast);
                break;
        }

        ActAt(now + Interval(_attempts));
        _attempts++;
    }

    /// <summary>Asks the lease's own server until it is time to rebind, and then any, each time after half the time that is left.</summary>
    private void Renew(Lease lease, long now)
    {
        bool rebinds = now >= lease.RebindsAt;
        Send(DhcpKind.Request, card.Address, default, default, rebinds ? Ipv4Address.Broadcast : lease.Server);
        long end = rebinds ? lease.ExpiresAt : lease.RebindsAt;
        ActAt(Math.Min(now + Math.Max((end - now) / 2, ShortestRenewalInterval), end));
    }

    private void Bind(DhcpMessage message, Ipv4Address server)
    {
        Ipv4Address address = message.YourAddress;
        int prefixLength = PrefixLengthOf(message.Number(DhcpOption.SubnetMask));
        if (!Interface.IsHostOfSubnet(address, prefixLength) || message.Number(DhcpOption.LeaseTime) is not { } seconds)
        {
            return;
        }

        long duration = Math.Max(seconds, ShortestLeaseSeconds) * Time.Second;
        long rebinding = TimeWithin(message, DhcpOption.RebindingTime, duration) ?? duration - duration / 8;
        long renewal = TimeWithin(message, DhcpOption.RenewalTime, rebinding) ?? Math.Min(duration / 2, rebinding);
        long now = stack.Now;
        Ipv4Address gateway = message.Address(DhcpOption.Router);
        bool isNew = address != card.Address;
        card.Apply(new(address, prefixLength, gateway.IsHost ? gateway : default, message.DnsServers())
        {
            Domain = message.Domain,
            Lease = new(server, now + renewal, now + rebinding, now + duration),
        });
        _server = server;
        _state = State.Bound;
        _refusals = 0;
        ActAt(now + renewal);
        if (isNew)
        {
            stack.Log($"{card.Name}: leased {address}/{prefixLength} from {server} for {seconds} s");
            _probingUntil = now + ConflictTime;
            Arp.Probe(card);
        }
    }

    private static long? TimeWithin(DhcpMessage message, DhcpOption option, long limit) =>
        message.Number(option) * Time.Second is > 0 and long time && time < limit ? time : null;

    private void Lose(string reason)
    {
        if (Lease is not null)
        {
            stack.Log($"{card.Name}: the lease of {card.Address} {reason}");
            card.Apply(InterfaceSettings.None);
        }
    }

    private void Send(DhcpKind kind, Ipv4Address current, Ipv4Address wanted, Ipv4Address server, Ipv4Address destination)
    {
        IpPath path = destination.IsBroadcast ? IpPath.ToMany(card, current, destination) : new(current, destination);
        if (!card.IsUp || (!destination.IsBroadcast && stack.Routes.Find(ref path) != NetworkError.None))
        {
            return;
        }

        Span<byte> datagram = stackalloc byte[UdpLayer.HeaderLength + DhcpMessage.RequestLength];
        ushort seconds = (ushort)Math.Clamp((stack.Now - _startedAt) / Time.Second, 0, ushort.MaxValue);
        DhcpMessage.Write(datagram[UdpLayer.HeaderLength..], new(kind, _id, seconds, card.HardwareAddress, current, wanted, server));
        stack.Udp.Send(ref path, DhcpMessage.ClientPort, DhcpMessage.ServerPort, datagram);
    }
}
