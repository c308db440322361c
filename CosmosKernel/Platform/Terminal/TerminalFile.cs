using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Platform.Terminal;

/// <summary>A terminal as a descriptor sees it: reads give edited lines, unless its mode asks for keys.</summary>
internal sealed class TerminalFile : OpenFile, IDisposable
{
    private const int ChunkSize = 8 * 1024;

    private readonly LineDiscipline _lines;
    private TerminalMode _mode;

    public TerminalFile(TerminalSession session)
    {
        Session = session;
        _lines = new LineDiscipline(session.Input, Echo, () => HasRoomToEcho);
        session.Input.Arrived += Watchers.Notify;
        session.Remote?.Drained += Watchers.Notify;
    }

    public TerminalSession Session { get; }

    /// <summary>Set for the inner end of a <see cref="PseudoTerminal"/>.</summary>
    public Action? OnClosed { get; init; }

    public bool IsPseudoTerminal => OnClosed is not null;

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness =>
        (HasInput ? Readiness.Readable : Readiness.None)
        | (Session.HasRoom ? Readiness.Writable : Readiness.None)
        | (Session.Input.IsClosed ? Readiness.HungUp : Readiness.None);

    public override TimeSpan? RecheckAfter => Session.Input.UnfinishedKeyTime;

    private bool HasInput => _mode.HasFlag(TerminalMode.Keys) ? HasRoomToEcho && Session.Input.HasKey : _lines.HasLine;

    private bool HasRoomToEcho => Session.HasRoom || _mode.HasFlag(TerminalMode.NoEcho);

    public void DropUnfinishedLine() => _lines.DropUnfinishedLine();

    [SkipLocalsInit]
    public override long Read(CallerBuffer target)
    {
        Span<byte> chunk = stackalloc byte[Math.Min(target.Length, ChunkSize)];
        if (chunk.IsEmpty || Session.Input.IsClosed)
        {
            return 0;
        }

        int count;
        if (!(_mode.HasFlag(TerminalMode.Keys) ? TryReadKeys(chunk, out count) : _lines.TryRead(chunk, out count)))
        {
            return Results.WouldBlock;
        }

        target.Write(chunk[..count]);
        return count;
    }

    public override long Write(CallerBuffer source)
    {
        if (Session.Input.IsClosed)
        {
            return FileError.InputOutput.ToResult();
        }

        int done = source.TryGetSpan(out Span<byte> local) ? Session.TryWrite(local) : WriteInChunks(source);
        return done > 0 || source.Length == 0 ? done : Results.WouldBlock;
    }

    public override long? GetOption(DescriptorOption option) => option switch
    {
        DescriptorOption.TerminalMode => (long)_mode,
        DescriptorOption.IsResizable => Session.Remote is null ? 0 : 1,
        _ => base.GetOption(option),
    };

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
        Session.Remote?.Drained -= Watchers.Notify;
        _lines.Dispose();
    }

    protected override void Close()
    {
        OnClosed?.Invoke();
        Dispose();
    }

    [SkipLocalsInit]
    private int WriteInChunks(CallerBuffer source)
    {
        Span<byte> chunk = stackalloc byte[Math.Min(source.Length, ChunkSize)];
        int done = 0;
        while (done < source.Length && Session.HasRoom)
        {
            Span<byte> part = chunk[..Math.Min(chunk.Length, source.Length - done)];
            source.Read(part, done);
            done += Session.TryWrite(part);
        }

        return done;
    }

    private bool TryReadKeys(Span<byte> buffer, out int count)
    {
        count = 0;
        while (count < buffer.Length && HasRoomToEcho && Session.Input.TryRead(buffer[count..]) is > 0 and int length)
        {
            count += length;
        }

        if (!_mode.HasFlag(TerminalMode.KeepsReturn))
        {
            buffer[..count].Replace((byte)'\r', (byte)'\n');
        }

        Echo(buffer[..count]);
        return count > 0;
    }

    private void Echo(ReadOnlySpan<byte> bytes)
    {
        if (!_mode.HasFlag(TerminalMode.NoEcho))
        {
            Session.Echo(bytes);
        }
    }
}
