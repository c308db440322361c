using System.Text;

namespace CosmosKernel.Terminal.Input;

/// <summary>
/// Lines with echo and erasing, for programs that read the terminal as a plain file. <see cref="Console"/> reads keys and edits its own.
/// Backspace, Ctrl+W and Ctrl+U erase; Ctrl+D ends a line without a line feed, and so on an empty line it ends the input. Thread-safe.
/// </summary>
/// <param name="input">The keys.</param>
/// <param name="echo">Shows them.</param>
/// <param name="hasRoom">For an echo that cannot wait: keys stay in the queue while this is false.</param>
internal sealed class LineDiscipline(InputQueue input, Action<ReadOnlySpan<byte>> echo, Func<bool>? hasRoom = null) : IDisposable
{
    /// <summary>A line that grows to this many characters is handed over as far as it goes.</summary>
    private const int MaxLineLength = 4096;

    // Guards the fields below. A reader that waits for keys has the turn too.
    private readonly Lock _lock = new();
    private readonly SemaphoreSlim _turn = new(1);
    private readonly List<Rune> _line = [];
    private ReadOnlyMemory<byte> _unread;
    private bool _isLineEnded;

    /// <summary>Edits the line with the keys that have arrived, and says whether a read would return at once.</summary>
    public bool HasLine
    {
        get
        {
            Span<byte> key = stackalloc byte[SerialKeySplitter.MaxKeyLength];
            lock (_lock)
            {
                while (!_isLineEnded && hasRoom?.Invoke() != false && input.TryRead(key) is > 0 and int length)
                {
                    Edit(key[..length]);
                }

                return _isLineEnded;
            }
        }
    }

    /// <summary>Returns false if no line has been ended yet. A count of 0 is the end of the input.</summary>
    public bool TryRead(Span<byte> buffer, out int count)
    {
        count = 0;
        lock (_lock)
        {
            if (buffer.IsEmpty || !HasLine)
            {
                return buffer.IsEmpty;
            }

            count = Math.Min(buffer.Length, _unread.Length);
            _unread.Span[..count].CopyTo(buffer);
            _unread = _unread[count..];
            _isLineEnded = !_unread.IsEmpty;
            return true;
        }
    }

    /// <summary>Waits for a line. What was typed of it is dropped on cancellation.</summary>
    public int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        Span<byte> key = stackalloc byte[SerialKeySplitter.MaxKeyLength];
        _turn.Wait(cancellation);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            int count;
            while (!TryRead(buffer, out count))
            {
                Edit(key[..input.Read(key, timeout: null, cancellation)]);
            }

            return count;
        }
        catch (OperationCanceledException)
        {
            DropUnfinishedLine();
            throw;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void DropUnfinishedLine()
    {
        lock (_lock)
        {
            _line.Clear();
        }
    }

    public void Dispose() => _turn.Dispose();

    private void Edit(ReadOnlySpan<byte> key)
    {
        Rune.DecodeFromUtf8(key, out Rune character, out _);
        using Lock.Scope scope = _lock.EnterScope();
        switch (character.Value)
        {
            case ControlCodes.EndOfFile:
                EndLine("");
                break;
            case ControlCodes.Return or ControlCodes.LineFeed:
                echo("\n"u8);
                EndLine("\n");
                break;
            case ControlCodes.Delete or ControlCodes.Backspace:
                Erase(Math.Max(_line.Count - 1, 0));
                break;
            case ControlCodes.EraseWord:
                Erase(_line.FindLastIndex(rune => !Rune.IsWhiteSpace(rune)) + 1);
                Erase(_line.FindLastIndex(Rune.IsWhiteSpace) + 1);
                break;
            case ControlCodes.EraseLine:
                Erase(0);
                break;
            case ControlCodes.Tab or >= ' ':
                _line.Add(character);

                // One cell for a tab keeps erasing simple.
                echo(character.Value == ControlCodes.Tab ? " "u8 : key);
                if (_line.Count == MaxLineLength)
                {
                    EndLine("");
                }

                break;
        }
    }

    private void EndLine(string ending)
    {
        _unread = Encoding.UTF8.GetBytes(string.Concat(_line) + ending);
        _line.Clear();
        _isLineEnded = true;
    }

    private void Erase(int keep)
    {
        while (_line.Count > keep)
        {
            for (int cells = CharacterWidth.Of(_line[^1]); cells > 0; cells--)
            {
                echo("\b \b"u8);
            }

            _line.RemoveAt(_line.Count - 1);
        }
    }
}
