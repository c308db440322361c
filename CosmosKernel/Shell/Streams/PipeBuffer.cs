using CosmosKernel.Collections;
using CosmosKernel.Processes;

namespace CosmosKernel.Shell.Streams;

/// <summary>The bytes between two stages of a pipeline. A writer that is ahead waits, so no amount of data takes more memory.</summary>
internal sealed class PipeBuffer
{
    private const int Capacity = 32 * 1024;

    // Guards the fields, and is pulsed when a wait may have ended.
    private readonly object _monitor = new();
    private readonly ArrayDeque<byte> _bytes = new(Capacity);
    private bool _isOneEndClosed;

    public static (Channel Reader, Channel Writer) Create()
    {
        var pipe = new PipeBuffer();
        return (new End(pipe), new End(pipe));
    }

    private int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        lock (_monitor)
        {
            Waiting.Until(_monitor, () => !_bytes.IsEmpty || _isOneEndClosed, cancellation);

            // A writer that Ctrl+C ended has not reached the end of its data.
            cancellation.ThrowIfCancellationRequested();
            int count = _bytes.CopyTo(buffer);
            _bytes.RemoveRange(..count);
            Monitor.PulseAll(_monitor);
            return count;
        }
    }

    private void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        lock (_monitor)
        {
            while (!bytes.IsEmpty)
            {
                Waiting.Until(_monitor, () => !_bytes.IsFull || _isOneEndClosed, cancellation);
                bytes = _isOneEndClosed ? throw new BrokenPipeException() : bytes[_bytes.PushBackRange(bytes)..];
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

    private sealed class End(PipeBuffer pipe) : Channel
    {
        public override int Read(Span<byte> buffer, CancellationToken cancellation) => pipe.Read(buffer, cancellation);

        public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation) => pipe.Write(bytes, cancellation);

        protected override void Close() => pipe.CloseOneEnd();
    }
}
