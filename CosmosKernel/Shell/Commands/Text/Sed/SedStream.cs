using System.Text;
using System.Text.Unicode;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>The lines that go into <c>sed</c> and those that come out. Text in a code page comes out in that code page.</summary>
/// <param name="work">The run of the command.</param>
/// <param name="files">They are read as one, and each is opened when it is needed.</param>
/// <param name="script">It shows whether carriage returns and code pages matter.</param>
internal sealed class SedStream(FileWork work, Queue<string> files, string script) : IDisposable
{
    private readonly bool _showsReturns = script.Contains(@"\r", StringComparison.Ordinal) || script.Contains('\r');
    private readonly bool _isScriptAscii = Ascii.IsValid(script);

    private Input? _input;
    private LineReader? _lines;
    private TextForm _form = TextForm.Utf8;
    private bool _isFileInCodePage;
    private bool _endsWithReturns;
    private SourceLine? _ahead;
    private SourceLine _current = new("", "\n", IsTerminated: true, IsInCodePage: false);
    private string _owedEnd = "";
    private bool _hasWritten;

    /// <summary>For <c>-i</c>: the new file, which gets the old one's encoding, mark and line ends.</summary>
    public Stream? Target { get; init; }

    public long Number { get; private set; }

    /// <summary>Reads ahead, and so may wait.</summary>
    public bool IsAtEnd => (_ahead ??= Fetch()) is null;

    public string? Read()
    {
        if (IsAtEnd)
        {
            return null;
        }

        (_current, _ahead) = (_ahead!, null);
        Number++;
        return _current.Text;
    }

    /// <param name="text">One line or more, without the last end.</param>
    /// <param name="isFromInput">Whether the end is left out where the input's last line had none.</param>
    public void Write(string text, bool isFromInput)
    {
        bool owesEnd = isFromInput && !_current.IsTerminated;
        text = _owedEnd + (_current.End == "\n" ? text : text.Replace("\n", _current.End)) + (owesEnd ? "" : _current.End);
        _owedEnd = owesEnd ? _current.End : "";
        Encoding encoding = _current.IsInCodePage ? RequireCodePage(text) : Target is null ? Encoding.UTF8 : _form.Encoding;
        if (Target is null)
        {
            work.Output.Write(encoding.GetBytes(text));
            return;
        }

        Target.Write(_hasWritten ? [] : _form.Mark);
        Target.Write(encoding.GetBytes(text));
        _hasWritten = true;
    }

    public void Dispose() => _input?.Dispose();

    private CodePage RequireCodePage(string text)
    {
        CodePage page = work.Context.Legacy.Page;
        foreach (char character in text)
        {
            if (!page.Holds(character))
            {
                throw new CommandException(
                    $"line {Number} is in {page.EncodingName}, which has no '{character}'; 'cat --text' converts it");
            }
        }

        return page;
    }

    private SourceLine? Fetch()
    {
        ReadOnlySpan<byte> line;
        while (_lines is null || !_lines.TryRead(out line))
        {
            if (!files.TryDequeue(out string? name))
            {
                return null;
            }

            Open(name);
        }

        string end = _endsWithReturns ? "\r" : _lines.WasTerminated ? "\n" : _current.End;
        if (Target is not null && !_showsReturns && _lines.WasTerminated && line is [.., (byte)'\r'])
        {
            end = "\r\n";
            line = line[..^1];
        }

        // A line in ASCII is like those around it.
        bool isInCodePage = Ascii.IsValid(line) ? _isFileInCodePage : !Utf8.IsValid(line);
        _isFileInCodePage |= isInCodePage;
        LegacyText legacy = work.Context.Legacy;
        Encoding encoding = !isInCodePage ? Encoding.UTF8 : _isScriptAscii ? legacy.Page : legacy.Rely();
        work.Context.Memory.Require((long)line.Length * sizeof(char), "for so long a line");
        return new(encoding.GetString(line), end, _lines.WasTerminated, isInCodePage);
    }

    private void Open(string name)
    {
        _input?.Dispose();
        (_input, _lines) = (null, null);
        work.ForEach([name], file =>
        {
            _input = Input.Open(work, file);
            _isFileInCodePage = _input.IsFile && !_isScriptAscii && IsInCodePage(_input);
            _endsWithReturns = Target is not null && !_showsReturns && HasOnlyReturns(_input);
            var text = CleanText.Open(_input, keepsReturns: _showsReturns || (Target is not null && !_endsWithReturns));
            _form = text.Form;
            _lines = new(text, work.Context.Memory) { KeepsAllBytes = Target is not null };
        });
    }

    private static bool HasOnlyReturns(Input input)
    {
        byte[] buffer = new byte[Chunks.Size];
        ReadOnlySpan<byte> sample = buffer.AsSpan(0, input.Read(buffer));
        input.Position = 0;
        return sample.Contains((byte)'\r') && !sample.Contains((byte)'\n');
    }

    /// <summary>The first line beyond ASCII decides.</summary>
    private static bool IsInCodePage(Input input)
    {
        bool isInCodePage = false;
        for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            if (!Ascii.IsValid(line))
            {
                isInCodePage = !Utf8.IsValid(line);
                break;
            }
        }

        input.Position = 0;
        return isInCodePage;
    }

    private sealed record SourceLine(string Text, string End, bool IsTerminated, bool IsInCodePage);
}
