using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Platform.Terminal;

/// <summary>A terminal as a descriptor sees it: reads give edited lines, unless its mode asks for keys.</summary>
internal sealed class TerminalFile : StagedFile, IDisposable
{
    private readonly LineDiscipline _lines;
    private TerminalMode _mode;

    public TerminalFile(TerminalSession session)
    {
        Session = session;
        _lines = new LineDiscipline(session.Input, Echo);
        session.Input.Arrived += Watchers.Notify;
    }

    public TerminalSession Session { get; }

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness =>
        (_mode.HasFlag(TerminalMode.Keys) ? Session.Input.HasKey : _lines.HasLine)
            ? Readiness.Readable | Readiness.Writable
            : Readiness.Writable;

    public override TimeSpan? RecheckAfter => Session.Input.UnfinishedKeyTime;

    public void DropUnfinishedLine() => _lines.DropUnfinishedLine();

    public override long? GetOption(DescriptorOption option) =>
        option == DescriptorOption.TerminalMode ? (long)_mode : base.GetOption(option);

    public override bool TrySetOption(DescriptorOption option, long value)
    {
        if (option != DescriptorOption.TerminalMode)
        {
            return base.TrySetOption(option, value);
        }

        _mode = (TerminalMode)value;
        Watchers.Notify();
        return true;
    }

    public void Dispose()
    {
        Session.Input.Arrived -= Watchers.Notify;
        _lines.Dispose();
    }

    protected override long ReadChunk(long offset, Span<byte> buffer)
    {
        if (_mode.HasFlag(TerminalMode.Keys) && !buffer.IsEmpty)
        {
            return ReadKeys(buffer);
        }

        return _lines.TryRead(buffer, out int count) ? count : Results.WouldBlock;
    }

    protected override void WriteChunk(long offset, ReadOnlySpan<byte> bytes) => Session.Write(bytes);

    protected override void Close() => Dispose();

    private long ReadKeys(Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && Session.Input.TryRead(buffer[count..]) is > 0 and int length)
        {
            count += length;
        }

        if (!_mode.HasFlag(TerminalMode.KeepsReturn))
        {
            buffer[..count].Replace((byte)'\r', (byte)'\n');
        }

        Echo(buffer[..count]);
        return count > 0 ? count : Results.WouldBlock;
    }

    private void Echo(ReadOnlySpan<byte> bytes)
    {
        if (!_mode.HasFlag(TerminalMode.NoEcho))
        {
            Session.Write(bytes);
        }
    }
}
