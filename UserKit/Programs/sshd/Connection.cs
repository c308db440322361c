using System.Net;
using System.Net.Sockets;
using CosmosKernel.Sshd.Channels;
using CosmosKernel.Sshd.Transport;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd;

/// <summary>One client, from its first byte until its line has gone and its channels have been told to end.</summary>
internal sealed class Connection
{
    private readonly Socket _socket;
    private readonly Server _server;
    private readonly Line _line;
    private readonly PacketLink _link;
    private readonly Thread _reader;
    private readonly string _description;

    public Connection(Socket socket, Server server)
    {
        _socket = socket;
        _server = server;
        var peer = (IPEndPoint)socket.RemoteEndPoint!;
        var own = (IPEndPoint)socket.LocalEndPoint!;
        Peer = peer.ToString();
        _description = $"{peer.Address} {peer.Port} {own.Address} {own.Port}";
        _line = new Line(socket, server.Settings);
        _link = new PacketLink(_line, server.HostKey, server.Settings.BytesPerKey);
        _reader = new Thread(() => Contain(Serve)) { Name = "connection", IsBackground = true };
    }

    public string Peer { get; }

    /// <summary>Whether the first key exchange is done.</summary>
    public bool HasKeys => _link.HasKeys;

    public void Start() => _reader.Start();

    /// <summary>Makes every wait on the line end. Any thread may call it.</summary>
    public void Drop() => _line.Drop();

    public void WaitForEnd() => _reader.Join();

    private void Serve()
    {
        try
        {
            _link.Start();
            string user = new Login(_link, _server.Settings.Directory, Log).Run();
            if (!_server.TryLogIn(this))
            {
                throw new ProtocolException($"{Server.MostLoggedIn} clients are logged in already", DisconnectReason.TooManyConnections);
            }

            _link.FinishLogin();
            var surroundings = new Surroundings(_server.Kernel, _server.Settings.Home, StartThread)
            {
                Variables = [$"USER={user}", $"HOME={_server.Settings.Home}", $"SSH_CONNECTION={_description}"],
            };
            new ChannelTable(_link, surroundings).Serve();
        }
        catch (ProtocolException error)
        {
            Log(error.Message);
            _link.SayGoodbye(error);
        }
        catch (LineEndedException error)
        {
            Log(error.Message);
        }
        finally
        {
            _server.Forget(this);
            Drop();
            _link.Close();
            _socket.Dispose();
        }
    }

    private Thread StartThread(string name, Action work)
    {
        var thread = new Thread(() => Contain(work)) { Name = name, IsBackground = true };
        thread.Start();
        return thread;
    }

    // An exception that left a thread would end the server, and so every other session.
    private void Contain(Action work)
    {
        try
        {
            work();
        }
        catch (ChannelClosedException)
        {
            // The client wants no more of that channel.
        }
        catch (Exception error) when (error is LineEndedException or OutOfMemoryException)
        {
            Drop();
        }
        catch (Exception error)
        {
            Drop();
            Log($"{error.GetType().Name}: {error.Message}");
        }
    }

    private void Log(string line)
    {
        try
        {
            _server.Log($"{Peer}: {line}");
        }
        catch (OutOfMemoryException)
        {
            // Only the line is lost.
        }
    }
}
