using System.Buffers;
using System.Text;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>Gathers a command's text as UTF-8 bytes, since each write to a pipe, a file or the terminal has a cost of its own.</summary>
internal sealed class OutputBuffer(CommandContext context)
{
    private const int FlushSize = 8 * 1024;

    /// <summary>Ctrl+C is seen between writes, and a serial line takes a fifth of a second for this much.</summary>
    private const int TerminalPiece = 2048;

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private Streams.Utf8Repair? _repair;

    /// <summary>Whether text in a code page becomes UTF-8 for a pipe or a file too, as it always does for the terminal.</summary>
    public bool ConvertsCodePage { get; set; }

    /// <summary>False where <c>&gt;&gt;</c> adds to a file in another encoding, which the text is then converted to.</summary>
    public bool IsUtf8 => context.Scope.Output.Encoding is UTF8Encoding;

    public void Write(ReadOnlySpan<byte> text)
    {
        _bytes.Write(text);
        FlushIfFull();
    }

    public void Write(ReadOnlySpan<char> text)
    {
        Encoding.UTF8.GetBytes(text, _bytes);
        FlushIfFull();
    }

    public void WriteLine(ReadOnlySpan<byte> text)
    {
        _bytes.Write(text);
        Write("\n"u8);
    }

    public void Flush() => Flush(isLast: false);

    /// <summary>Also sends what might have been the start of a character.</summary>
    public void Finish() => Flush(isLast: true);

    private void Flush(bool isLast)
    {
        // Emptied first, so that bytes that cannot be written fail only once.
        ReadOnlySpan<byte> bytes = _bytes.WrittenSpan;
        _bytes.ResetWrittenCount();
        if (ConvertsCodePage || context.IsOutputTerminal || !IsUtf8)
        {
            bytes = (_repair ??= new(context.Legacy)).Convert(bytes, isLast);
        }

        if (!IsUtf8)
        {
            context.Out.Write(Encoding.UTF8.GetString(bytes));
            return;
        }

        int piece = context.IsOutputTerminal ? TerminalPiece : bytes.Length;
        for (int start = 0; start < bytes.Length; start += piece)
        {
            context.Output.Write(bytes.Slice(start, Math.Min(piece, bytes.Length - start)));
        }
    }

    private void FlushIfFull()
    {
        if (_bytes.WrittenCount >= FlushSize)
        {
            Flush();
        }
    }
}
