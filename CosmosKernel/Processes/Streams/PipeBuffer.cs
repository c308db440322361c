using CosmosKernel.Collections;

namespace CosmosKernel.Processes.Streams;

/// <summary>The bytes between a pipe's two ends. A writer that is ahead waits, so no amount of data takes more memory.</summary>
internal sealed class PipeBuffer(int capacity)
{
    // Guards the fields, and is pulsed when a wait may have ended.
    private readonly object _monitor = new();
    private readonly ArrayDeque<byte> _bytes = new(capacity);
    private bool _isOneEndClosed;

    public int Read(Span<byte> buffer, CancellationToken cancellation)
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

    /// <summary>Returns false if the reader has gone.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        lock (_monitor)
        {
            while (!bytes.IsEmpty)
            {
                Waiting.Until(_monitor, () => !_bytes.IsFull || _isOneEndClosed, cancellation);
                if (_isOneEndClosed)
                {
                    return false;
                }

                bytes = bytes[_bytes.PushBackRange(bytes)..];
                Monitor.PulseAll(_monitor);
            }

            return true;
        }
    }

    public void CloseOneEnd()
    {
        lock (_monitor)
        {
            _isOneEndClosed = true;
            Monitor.PulseAll(_monitor);
        }
    }
}
