using CosmosKernel.Terminal;

namespace CosmosKernel.Shell.Editing;

/// <summary>Notices when another thread, such as a job's, writes over what the creating thread has drawn.</summary>
internal sealed class ForeignOutput : IDisposable
{
    private readonly TerminalSession _terminal;
    private readonly int _threadId = Environment.CurrentManagedThreadId;
    private bool _hasCome;

    public ForeignOutput(TerminalSession terminal)
    {
        _terminal = terminal;
        terminal.Mirrored += Notice;
    }

    /// <summary>Whether any has come since this was last asked.</summary>
    public bool Take() => Interlocked.Exchange(ref _hasCome, false);

    public void Dispose() => _terminal.Mirrored -= Notice;

    private void Notice(ReadOnlySpan<byte> bytes)
    {
        if (Environment.CurrentManagedThreadId != _threadId)
        {
            Volatile.Write(ref _hasCome, true);
        }
    }
}
