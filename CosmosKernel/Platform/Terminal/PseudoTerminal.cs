using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Platform.Terminal;

/// <summary>
/// The outer end of a terminal for which a program stands in: it writes what is typed, and reads what is to be shown. The inner end is a
/// <see cref="TerminalFile"/> like the console's. Closing either end hangs the terminal up.
/// </summary>
internal sealed class PseudoTerminal : OpenFile
{
    /// <summary>The queues of keys and of output, a line that is being typed, and the widest model.</summary>
    public const int Cost = 256 * 1024;

    // The editor needs this much.
    private const int FewestColumns = 20;
    private const int FewestRows = 5;
    private const int MostCells = 1000;
    private const int ChunkSize = 8 * 1024;

    private readonly OutputQueue _output = new();
    private readonly TerminalSession _session;
    private readonly MemoryAccount _account;
    private int _openEnds = 2;

    private PseudoTerminal(int columns, int rows, MemoryAccount account)
    {
        _account = account;
        _session = new TerminalSession(FitColumns(columns), FitRows(rows), TimeProvider.System, _output);

        // Until a shell listens, Ctrl+C would only discard what was typed ahead.
        _session.Input.SignalsBreak = false;
        _session.Input.Drained += Watchers.Notify;
        _output.Arrived += Watchers.Notify;
    }

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness =>
        (_output.IsEmpty ? Readiness.None : Readiness.Readable)
        | (_session.Input.HasRoom ? Readiness.Writable : Readiness.None)
        | (_output.IsClosed ? Readiness.HungUp : Readiness.None);

    /// <summary>A size that is too small or too large becomes the nearest that is not.</summary>
    public static (PseudoTerminal Outer, TerminalFile Inner) Create(int columns, int rows, MemoryAccount account)
    {
        account.Charge(Cost);
        try
        {
            var outer = new PseudoTerminal(columns, rows, account);
            return (outer, new TerminalFile(outer._session) { OnClosed = outer.CloseEnd });
        }
        catch (OutOfMemoryException)
        {
            account.Refund(Cost);
            throw;
        }
    }

    public void Resize(int columns, int rows) => _session.Resize(FitColumns(columns), FitRows(rows));

    public override long Read(CallerBuffer target)
    {
        // Asked first, as the last output may come just before the end.
        bool hasEnded = _output.IsClosed;
        Span<byte> chunk = stackalloc byte[Math.Min(target.Length, ChunkSize)];
        int count = _output.Take(chunk);
        target.Write(chunk[..count]);
        return count > 0 || hasEnded || chunk.IsEmpty ? count : Results.WouldBlock;
    }

    public override long Write(CallerBuffer source)
    {
        Span<byte> chunk = stackalloc byte[Math.Min(source.Length, ChunkSize)];
        int done = 0;
        while (done < source.Length)
        {
            if (_output.IsClosed)
            {
                return Results.BrokenPipe;
            }

            Span<byte> part = chunk[..Math.Min(chunk.Length, source.Length - done)];
            source.Read(part, done);
            foreach (byte next in part)
            {
                if (!_session.Input.TryAddSerial(next))
                {
                    return done > 0 ? done : Results.WouldBlock;
                }

                done++;
            }
        }

        return done;
    }

    protected override void Close() => CloseEnd();

    private static int FitColumns(int columns) => Math.Clamp(columns, FewestColumns, MostCells);

    private static int FitRows(int rows) => Math.Clamp(rows, FewestRows, MostCells);

    private void CloseEnd()
    {
        if (Interlocked.Decrement(ref _openEnds) == 0)
        {
            _account.Refund(Cost);
        }

        _session.HangUp();
    }
}
