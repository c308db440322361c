using System.Net;
using System.Net.Sockets;
using CosmosKernel.Sshd.Keys;
using CosmosKernel.Sshd.Shells;

namespace CosmosKernel.Sshd;

/// <summary>
/// An SSH server (RFC 4251 to 4254) that takes public keys only. Each <see cref="Connection"/> has a thread that reads its socket, and
/// each channel has threads that move its data. Whatever fails there ends that connection alone.
/// <para>
/// Before a login, a client can hold one of <see cref="MostPending"/> places, for the login time, and fixed buffers. When the places are
/// full, the oldest of those who have got least far gives way, so that idle connections cannot lock the users out.
/// </para>
/// </summary>
internal sealed class Server : IDisposable
{
    public const int MostPending = 32;
    public const int MostLoggedIn = 32;

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly Socket _listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly Action<string> _log;

    // Guards both lists. The oldest is first.
    private readonly Lock _lock = new();
    private readonly List<Connection> _pending = [];
    private readonly List<Connection> _loggedIn = [];
    private volatile bool _isDisposed;

    /// <summary>Makes the host key if there is none, and begins to listen.</summary>
    public Server(Settings settings, Kernel kernel, Action<string> log)
    {
        Settings = settings;
        Kernel = kernel;
        _log = log;
        HostKey = HostKey.LoadOrCreate(settings.Directory);
        try
        {
            _listener.Bind(new IPEndPoint(settings.Address, settings.Port));
            _listener.Listen();
        }
        catch (SocketException error)
        {
            _listener.Dispose();
            throw new IOException($"cannot listen on port {settings.Port} of {settings.Address}: {error.Message}", error);
        }
    }

    public Settings Settings { get; }

    public Kernel Kernel { get; }

    public HostKey HostKey { get; }

    public string Fingerprint => PublicKey.FingerprintOf(HostKey.Blob);

    public int Port => ((IPEndPoint)_listener.LocalEndPoint!).Port;

    /// <summary>What the user should know about the file of keys as it is now.</summary>
    public IReadOnlyList<string> CheckKeys() => AuthorizedKeys.Read(Settings.Directory).Problems;

    /// <summary>A line may quote a client, so control characters are taken out.</summary>
    public void Log(string line) => _log(string.Concat(line.Select(character => char.IsControl(character) ? '?' : character)));

    /// <summary>Serves until it is disposed of.</summary>
    public void Run()
    {
        while (!_isDisposed)
        {
            try
            {
                Admit(_listener.Accept());
            }
            catch (Exception error) when (error is SocketException or OutOfMemoryException or ObjectDisposedException)
            {
                // Memory or descriptors may be short for a while, and the sessions that run must go on.
                Thread.Sleep(PauseAfterFailure);
            }
        }
    }

    /// <summary>Returns false if too many have logged in.</summary>
    public bool TryLogIn(Connection connection)
    {
        lock (_lock)
        {
            if (_loggedIn.Count == MostLoggedIn)
            {
                return false;
            }

            _loggedIn.Add(connection);
            _pending.Remove(connection);
            return true;
        }
    }

    public void Forget(Connection connection)
    {
        lock (_lock)
        {
            _pending.Remove(connection);
            _loggedIn.Remove(connection);
        }
    }

    public void Dispose()
    {
        _isDisposed = true;
        _listener.Dispose();
        lock (_lock)
        {
            _pending.ForEach(connection => connection.Drop());
            _loggedIn.ForEach(connection => connection.Drop());
        }
    }

    private void Admit(Socket socket)
    {
        Connection? connection = null;
        try
        {
            MakeRoom();
            connection = new Connection(socket, this);
            lock (_lock)
            {
                _pending.Add(connection);
            }

            connection.Start();
        }
        catch
        {
            socket.Dispose();
            if (connection is not null)
            {
                Forget(connection);
            }

            throw;
        }
    }

    private void MakeRoom()
    {
        Connection oldest;
        lock (_lock)
        {
            if (_pending.Count < MostPending)
            {
                return;
            }

            oldest = _pending.Find(connection => !connection.HasKeys) ?? _pending[0];
            oldest.Drop();
        }

        oldest.WaitForEnd();
        Log($"{oldest.Peer} gave way: {MostPending} logins were under way");
    }
}
