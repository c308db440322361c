using CosmosKernel.Network;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>A command's socket, and its way to wait for it.</summary>
internal sealed class CommandSocket : ISocketOwner, IDisposable
{
    private readonly string _command;
    private TaskCompletionSource _changed = new();

    public CommandSocket(string command, Func<ISocketOwner, NetworkSocket?> create)
    {
        _command = command;
        Socket = create(this) ?? throw new CommandException("too many sockets are open");
    }

    public NetworkSocket Socket { get; }

    /// <summary>Returns when there is something to receive or an error, or the time is up.</summary>
    public void Wait(TimeSpan limit, CancellationToken cancellation)
    {
        var changed = new TaskCompletionSource();
        Interlocked.Exchange(ref _changed, changed);
        cancellation.ThrowIfCancellationRequested();
        if ((Socket.Readiness & (SocketReadiness.Readable | SocketReadiness.Error)) == 0)
        {
            changed.Task.Wait((int)Math.Clamp(Math.Ceiling(limit.TotalMilliseconds), 0, int.MaxValue), cancellation);
        }
    }

    public void OnChanged() => Volatile.Read(ref _changed).TrySetResult();

    /// <summary>The socket's own limits are enough for the few that commands have.</summary>
    public bool TryCharge(int bytes) => true;

    public void Refund(int bytes)
    {
    }

    public void Dispose() => Socket.Close();

    /// <summary>For netstat.</summary>
    public override string ToString() => _command;
}
