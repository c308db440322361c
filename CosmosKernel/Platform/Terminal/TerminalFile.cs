using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Platform.Terminal;

/// <summary>A terminal as a descriptor sees it: reads give edited lines.</summary>
internal sealed class TerminalFile : StagedFile, IDisposable
{
    private readonly LineDiscipline _lines;

    public TerminalFile(TerminalSession session)
    {
        Session = session;
        _lines = new LineDiscipline(session.Input, session.Write);
        session.Input.Arrived += Watchers.Notify;
    }

    public TerminalSession Session { get; }

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness => _lines.HasLine ? Readiness.Readable | Readiness.Writable : Readiness.Writable;

    public override TimeSpan? RecheckAfter => Session.Input.UnfinishedKeyTime;

    public void DropUnfinishedLine() => _lines.DropUnfinishedLine();

    public void Dispose()
    {
        Session.Input.Arrived -= Watchers.Notify;
        _lines.Dispose();
    }

    protected override long ReadChunk(long offset, Span<byte> buffer) => _lines.TryRead(buffer, out int count) ? count : Results.WouldBlock;

    protected override void WriteChunk(long offset, ReadOnlySpan<byte> bytes) => Session.Write(bytes);

    protected override void Close() => Dispose();
}
