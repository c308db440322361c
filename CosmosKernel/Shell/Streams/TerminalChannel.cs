using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Shell.Streams;

/// <summary>The terminal. Reads give whole lines, with echo.</summary>
internal sealed class TerminalChannel(TerminalSession terminal) : Channel, IDisposable
{
    private readonly LineDiscipline _lines = new(terminal.Input, terminal.Write);

    public override bool IsTerminal => true;

    public override int Read(Span<byte> buffer, CancellationToken cancellation) => _lines.Read(buffer, cancellation);

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation) => terminal.Write(bytes);

    /// <summary>Ends reading. Jobs may go on writing.</summary>
    public void Dispose() => _lines.Dispose();
}
