using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>The lines of <see cref="CleanText"/>, as bytes and without their ends. Only the current one is in memory.</summary>
internal sealed class LineReader(Stream text, MemoryBudget memory, byte delimiter = (byte)'\n')
{
    private const int FirstBufferSize = 16 * 1024;

    /// <summary>A binary file may have no line end at all, so its lines are cut at this length.</summary>
    private const int LongestBinaryLine = 1024 * 1024;

    private byte[] _buffer = new byte[FirstBufferSize];
    private int _start;
    private int _end;
    private bool _hasEnded;

    /// <summary>False after a last line that had no end.</summary>
    public bool WasTerminated { get; private set; } = true;

    /// <summary>Whether a mark at the start of a later line stays.</summary>
    public bool KeepsAllBytes { get; init; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        int searched = 0;
        int found;
        while ((found = _buffer.AsSpan((_start + searched).._end).IndexOf(delimiter)) < 0)
        {
            searched = _end - _start;
            if (!TryFill())
            {
                break;
            }
        }

        line = _buffer.AsSpan(_start, searched + Math.Max(found, 0));
        if (found < 0 && line.IsEmpty)
        {
            return false;
        }

        WasTerminated = found >= 0;
        _start += line.Length + (WasTerminated ? 1 : 0);

        // Files that cat has joined bring their marks along.
        line = !KeepsAllBytes && line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
        return true;
    }

    private byte[] CreateLargerBuffer()
    {
        long length = 2L * _buffer.Length;
        memory.Require(length, "for so long a line");
        return new byte[length];
    }

    private bool TryFill()
    {
        Span<byte> unread = _buffer.AsSpan(_start.._end);
        if (_hasEnded || (unread.Length == _buffer.Length && unread.Length >= LongestBinaryLine && unread.Contains((byte)0)))
        {
            return false;
        }

        if (_end == _buffer.Length)
        {
            byte[] next = unread.Length == _buffer.Length ? CreateLargerBuffer() : _buffer;
            unread.CopyTo(next);
            (_buffer, _start, _end) = (next, 0, unread.Length);
        }

        int count = text.Read(_buffer.AsSpan(_end));
        _end += count;
        _hasEnded = count == 0;
        return !_hasEnded;
    }
}
