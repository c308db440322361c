using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi;

/// <summary>Hands a node's notifications to a driver, away from the notifying thread, which also serves the power button.</summary>
internal sealed class NotificationListener : IDisposable
{
    /// <summary>How many may wait for a handler that is stuck.</summary>
    public const int Backlog = 1024;

    private readonly AcpiNamespace _space;
    private readonly NamespaceNode _node;
    private readonly Action<ulong> _handler;
    private readonly Lock _lock = new();
    private readonly Queue<ulong> _codes = [];
    private bool _isDelivering;
    private bool _isDisposed;

    public NotificationListener(AcpiNamespace space, NamespaceNode node, Action<ulong> handler)
    {
        _space = space;
        _node = node;
        _handler = handler;
        space.Notified += Enqueue;
    }

    public void Dispose()
    {
        _space.Notified -= Enqueue;
        lock (_lock)
        {
            _isDisposed = true;
            _codes.Clear();
        }
    }

    private void Enqueue(NamespaceNode node, ulong code)
    {
        lock (_lock)
        {
            if (node != _node || _isDisposed)
            {
                return;
            }

            if (_codes.Count == Backlog)
            {
                _space.Host.Warn($"notification 0x{code:X} for {node} is dropped, because {Backlog} are waiting for its handler");
                return;
            }

            _codes.Enqueue(code);
            if (!_isDelivering)
            {
                ThreadPool.QueueUserWorkItem(_ => Deliver());
                _isDelivering = true;
            }
        }
    }

    private void Deliver()
    {
        while (TryTake(out ulong code))
        {
            try
            {
                _handler(code);
            }
            catch (Exception error)
            {
                _space.Host.Warn($"the handler of notification 0x{code:X} for {_node} threw {error.GetType().Name}: {error.Message}");
            }
        }
    }

    private bool TryTake(out ulong code)
    {
        lock (_lock)
        {
            _isDelivering = _codes.TryDequeue(out code);
            return _isDelivering;
        }
    }
}
