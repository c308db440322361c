using CosmosKernel.Terminal;

namespace CosmosKernel.Shell.Running;

/// <summary>A chain that runs in the background.</summary>
internal sealed class Job(int number, string text, CancellationTokenSource cancellation)
{
    // Guards the status, and is pulsed when that is set or a waiter is interrupted.
    private readonly object _monitor = new();
    private int? _status;

    public int Number => number;

    public string Text => text;

    /// <summary>Null while it runs.</summary>
    public int? Status
    {
        get
        {
            lock (_monitor)
            {
                return _status;
            }
        }
    }

    public (string Text, Tint Tint) State => Status switch
    {
        null => ("running", Tint.Accent),
        ExitStatus.Success => ("done", Tint.Good),
        _ when cancellation.IsCancellationRequested => ("cancelled", Tint.Warning),
        int status => ($"failed ({status})", Tint.Bad),
    };

    public CancellationToken Cancellation => cancellation.Token;

    public void Cancel() => cancellation.CancelQuietly();

    public void Finish(int status)
    {
        lock (_monitor)
        {
            _status = status;
            Monitor.PulseAll(_monitor);
        }
    }

    /// <summary>Waits for the end, but no longer than the limit.</summary>
    public void Wait(TimeSpan limit)
    {
        lock (_monitor)
        {
            if (_status is null)
            {
                Monitor.Wait(_monitor, limit);
            }
        }
    }

    public int Wait(CancellationToken patience)
    {
        lock (_monitor)
        {
            Processes.Waiting.Until(_monitor, () => _status is not null, patience);
            return _status.GetValueOrDefault();
        }
    }
}
