using System.Text;

namespace CosmosKernel.Terminal.Input;

/// <summary>
/// Lines with echo and erasing, for programs that read the terminal as a plain file. <see cref="Console"/> reads keys and edits its own.
/// Backspace, Ctrl+W and Ctrl+U erase; Ctrl+D ends a line without a line feed, and so on an empty line it ends the input. Thread-safe.
/// </summary>
internal sealed class LineDiscipline(InputQueue input, Action<ReadOnlySpan<byte>> echo) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private ReadOnlyMemory<byte> _unread;

    public int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        _turn.Wait(cancellation);
        try
        {
            if (_unread.IsEmpty && !buffer.IsEmpty)
            {
                _unread = Encoding.UTF8.GetBytes(string.Concat(EditLine(cancellation)));
            }

            int count = Math.Min(buffer.Length, _unread.Length);
            _unread.Span[..count].CopyTo(buffer);
            _unread = _unread[count..];
            return count;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private List<Rune> EditLine(CancellationToken cancellation)
    {
        List<Rune> line = [];
        Span<byte> key = stackalloc byte[SerialKeySplitter.MaxKeyLength];
        while (true)
        {
            int length = input.Read(key, timeout: null, cancellation);
            Rune.DecodeFromUtf8(key[..length], out Rune character, out _);
            switch (character.Value)
            {
                case ControlCodes.EndOfFile:
                    return line;
                case ControlCodes.Return or ControlCodes.LineFeed:
                    echo("\n"u8);
                    return [.. line, new Rune('\n')];
                case ControlCodes.Delete or ControlCodes.Backspace:
                    Erase(line, Math.Max(line.Count - 1, 0));
                    break;
                case ControlCodes.EraseWord:
                    Erase(line, line.FindLastIndex(rune => !Rune.IsWhiteSpace(rune)) + 1);
                    Erase(line, line.FindLastIndex(Rune.IsWhiteSpace) + 1);
                    break;
                case ControlCodes.EraseLine:
                    Erase(line, 0);
                    break;

                // One cell for a tab keeps erasing simple.
                case ControlCodes.Tab:
                    line.Add(character);
                    echo(" "u8);
                    break;
                case >= ' ':
                    line.Add(character);
                    echo(key[..length]);
                    break;
            }
        }
    }

    private void Erase(List<Rune> line, int keep)
    {
        while (line.Count > keep)
        {
            for (int cells = CharacterWidth.Of(line[^1]); cells > 0; cells--)
            {
                echo("\b \b"u8);
            }

            line.RemoveAt(line.Count - 1);
        }
    }
}
