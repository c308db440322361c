using CosmosKernel.Collections;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Streams;

/// <summary>Bytes on their way from one descriptor to another. A wait ends when the waiting process does.</summary>
internal sealed class Pipe
{
    public const int Capacity = 4096;

    // Guards the fields, and is pulsed whenever one changes.
    private readonly object _monitor = new();
    private readonly ArrayDeque<byte> _bytes = new(Capacity);
    private bool _isOneEndClosed;

    public static (OpenFile Reader, OpenFile Writer) Create()
    {
        var pipe = new Pipe();
        return (new End(pipe, FileAccess.Read), new End(pipe, FileAccess.Write));
    }

    private int Read(Span<byte> buffer)
    {
        lock (_monitor)
        {
            Waiting.Until(_monitor, () => !_bytes.IsEmpty || _isOneEndClosed, ConsoleReads.Cancellation);
            int count = _bytes.CopyTo(buffer);
            _bytes.RemoveRange(..count);
            Monitor.PulseAll(_monitor);
            return count;
        }
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_monitor)
        {
            while (!bytes.IsEmpty)
            {
                Waiting.Until(_monitor, () => !_bytes.IsFull || _isOneEndClosed, ConsoleReads.Cancellation);
                bytes = _isOneEndClosed ? throw new FileSystemException(FileError.BrokenPipe, "Nothing reads from the pipe any more") : bytes[_bytes.PushBackRange(bytes)..];
                Monitor.PulseAll(_monitor);
            }
        }
    }

    private void CloseOneEnd()
    {
        lock (_monitor)
        {
            _isOneEndClosed = true;
            Monitor.PulseAll(_monitor);
        }
    }

    private sealed class End(Pipe pipe, FileAccess access) : OpenFile
    {
        public override FileStatus Status => new(FileKind.Pipe);

        public override int Read(Span<byte> buffer) => PipeFor(FileAccess.Read).Read(buffer);

        public override void Write(ReadOnlySpan<byte> bytes) => PipeFor(FileAccess.Write).Write(bytes);

        protected override void Close() => pipe.CloseOneEnd();

        private Pipe PipeFor(FileAccess use) => use == access ? pipe : throw new FileSystemException(FileError.BadDescriptor, "That is the pipe's other end");
    }
}
