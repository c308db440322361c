using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Platform.Terminal;

/// <summary>A terminal as a descriptor sees it: reads give edited lines.</summary>
internal sealed class TerminalFile(TerminalSession session) : OpenFile, IDisposable
{
    public const FileError Cancelled = (FileError)125;

    private readonly LineDiscipline _lines = new(session.Input, session.Write);

    public override bool IsTerminal => true;

    public TerminalSession Session => session;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return _lines.Read(buffer, ConsoleReads.Cancellation);
        }
        catch (OperationCanceledException)
        {
            throw new FileSystemException(Cancelled, "The read was cancelled");
        }
    }

    public override void Write(ReadOnlySpan<byte> bytes) => session.Write(bytes);

    public void Dispose() => _lines.Dispose();

    protected override void Close() => Dispose();
}
