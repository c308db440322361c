using CosmosKernel.Sshd.Transport;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Channels;

/// <summary>The connection protocol (RFC 4254), on the reader's thread. Its channels are sessions; nothing is forwarded.</summary>
internal sealed class ChannelTable(PacketLink link, Surroundings surroundings)
{
    public const int MostChannels = 10;

    // Why a channel is refused.
    private const uint Prohibited = 1;
    private const uint ResourceShortage = 4;

    private readonly Dictionary<uint, SessionChannel> _sessions = [];
    private uint _nextNumber;

    /// <summary>Ends only by an exception, and then ends the work of all channels.</summary>
    public void Serve()
    {
        try
        {
            while (true)
            {
                WireReader packet = link.Receive(out Message message);
                Handle(message, packet);
            }
        }
        finally
        {
            foreach (SessionChannel session in _sessions.Values)
            {
                session.Channel.Abandon();
            }
        }
    }

    private void Handle(Message message, WireReader packet)
    {
        switch (message)
        {
            case Message.ChannelOpen:
                Open(packet);
                break;
            case >= Message.WindowAdjust and <= Message.ChannelRequest:
                HandleForChannel(message, packet);
                break;
            case Message.GlobalRequest:
                packet.Text();
                if (packet.Flag())
                {
                    link.Send(new WireWriter(Message.RequestFailure));
                }

                break;
            case Message.RequestSuccess or Message.RequestFailure or Message.LoginRequest:
                // The answers to probes, and logins that were sent ahead.
                break;
            default:
                link.Decline();
                break;
        }
    }

    private void HandleForChannel(Message message, WireReader packet)
    {
        uint number = packet.Number();
        if (number >= _nextNumber)
        {
            throw new ProtocolException($"there is no channel {number}");
        }

        if (!_sessions.TryGetValue(number, out SessionChannel? session))
        {
            // Some clients still adjust the window of a channel that they have closed.
            return;
        }

        switch (message)
        {
            case Message.WindowAdjust:
                session.Channel.OnWindow(packet.Number());
                break;
            case Message.ChannelData:
                session.Channel.OnData(packet.Blob());
                break;
            case Message.ChannelEnd:
                session.Channel.OnEnd();
                break;
            case Message.ChannelClose:
                session.Channel.Close();
                _sessions.Remove(number);
                break;
            case Message.ChannelRequest:
                session.OnRequest(packet);
                break;
            default:
                throw new ProtocolException("a session takes no second stream of input");
        }
    }

    private void Open(WireReader packet)
    {
        string kind = packet.Name();
        uint remoteNumber = packet.Number();
        uint window = packet.Number();
        uint packetSize = packet.Number();
        if (kind != "session")
        {
            Refuse(remoteNumber, Prohibited, "this server forwards nothing");
        }
        else if (_sessions.Count == MostChannels)
        {
            Refuse(remoteNumber, ResourceShortage, $"a connection can have {MostChannels} sessions at once");
        }
        else
        {
            uint number = _nextNumber++;
            _sessions.Add(number, new SessionChannel(new Channel(link, remoteNumber, window, packetSize), surroundings));
            WireWriter opened = new WireWriter(Message.ChannelOpened).Number(remoteNumber).Number(number);
            link.Send(opened.Number(Channel.Window).Number(Channel.PacketSize));
        }
    }

    private void Refuse(uint remoteNumber, uint reason, string words) =>
        link.Send(new WireWriter(Message.ChannelRefused).Number(remoteNumber).Number(reason).Text(words).Text(""));
}
