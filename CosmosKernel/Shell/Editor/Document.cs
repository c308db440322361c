using CosmosKernel.Collections;
using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Editor;

/// <summary>The text in the editor, with its cursor and changes. Each line keeps its end, so unedited text is saved as it was.</summary>
internal sealed class Document
{
    private const int MostChanges = 1000;

    /// <summary>What a line takes besides its characters: its place in the list, and a string's header.</summary>
    private const int LineCost = 44;

    /// <summary>The list grows by this much, since doubling a long one would take more memory than was asked for.</summary>
    private const int SpareLines = 4096;

    private readonly List<Line> _lines;
    private readonly BoundedDeque<Change> _done = new(MostChanges, capacity: 0);
    private readonly Stack<Change> _undone = [];
    private int _newestVersion;
    private int _version;
    private int _savedVersion;

    public Document(string text)
    {
        _lines = new(Math.Max(text.Count('\n'), text.Count('\r')) + SpareLines);
        Split(text, _lines);
        NewLine = ((string[])["\n", "\r\n", "\r"]).MaxBy(end => _lines.Count(line => line.End == end))!;
    }

    public IReadOnlyList<Line> Lines => _lines;

    /// <summary>How new lines end: as most of the file's do.</summary>
    public string NewLine { get; }

    public Position Cursor { get; private set; }

    public string CurrentText => _lines[Cursor.Row].Text;

    public Position End => new(_lines.Count - 1, _lines[^1].Text.Length);

    /// <summary>One step before the cursor, which may be on the line above.</summary>
    public Position Before => Cursor switch
    {
        { Index: > 0 } => Cursor with { Index = TextSteps.Previous(CurrentText, Cursor.Index) },
        { Row: > 0 } => new(Cursor.Row - 1, _lines[Cursor.Row - 1].Text.Length),
        _ => Cursor,
    };

    public Position After =>
        Cursor.Index < CurrentText.Length ? Cursor with { Index = TextSteps.Next(CurrentText, Cursor.Index) } : NextLineStart;

    public Position NextLineStart => Cursor.Row < _lines.Count - 1 ? new(Cursor.Row + 1, 0) : End;

    public bool IsModified => _version != _savedVersion;

    /// <summary>About how many bytes a document of such a text takes.</summary>
    public static long EstimateSize(long characters, long lines) => (characters * sizeof(char)) + (lines * LineCost);

    public void MarkSaved() => _savedVersion = _version;

    /// <summary>Goes to the nearest place that exists.</summary>
    public void MoveTo(Position position)
    {
        int row = Math.Clamp(position.Row, 0, _lines.Count - 1);
        Cursor = new(row, Math.Clamp(position.Index, 0, _lines[row].Text.Length));
    }

    public void Insert(string text) => Replace(Cursor, Cursor, text);

    /// <summary>The one way to change the text. If memory runs out, the text stays as it was.</summary>
    public void Replace(Position start, Position end, string text)
    {
        if (start == end && text.Length == 0)
        {
            return;
        }

        List<Line> added = [];
        Split(text, added);
        ReadOnlySpan<char> head = _lines[start.Row].Text.AsSpan(0, start.Index);
        if (added.Count > 1)
        {
            added[0] = added[0] with { Text = string.Concat(head, added[0].Text) };
            head = [];
        }

        // A long line is copied only once.
        var after = new Position(start.Row + added.Count - 1, head.Length + added[^1].Text.Length);
        added[^1] = new(string.Concat(head, added[^1].Text, _lines[end.Row].Text.AsSpan(end.Index)), _lines[end.Row].End);
        LineLayout.CarryOver(_lines[start.Row].Text, added[0].Text, start.Index);
        var change = new Change(start.Row, new(_lines[start.Row..(end.Row + 1)], Cursor, _version), new(added, after, ++_newestVersion));
        Apply(change.Row, change.Old, change.New);
        _undone.Clear();

        // A run of typing within a line is undone as one.
        if (_done.TryPeekBack(out Change? last) && last.IsWithinLine && change.IsWithinLine
            && last.New.Cursor == change.Old.Cursor && change.Old.Version != _savedVersion)
        {
            _done[^1] = last with { New = change.New };
        }
        else
        {
            _done.PushBackOverwriting(change, out _);
        }
    }

    public bool Undo()
    {
        if (!_done.TryPeekBack(out Change? change))
        {
            return false;
        }

        Apply(change.Row, change.New, change.Old);
        _done.TryPopBack(out _);
        _undone.Push(change);
        return true;
    }

    public bool Redo()
    {
        if (!_undone.TryPeek(out Change? change))
        {
            return false;
        }

        Apply(change.Row, change.Old, change.New);
        _done.PushBackOverwriting(_undone.Pop(), out _);
        return true;
    }

    public void ForgetChanges()
    {
        _done.Clear();
        _undone.Clear();
    }

    /// <summary>The next place with the text in any case, going on from the top.</summary>
    public Position? Find(string wanted, bool skipsCursor)
    {
        for (int step = 0; step <= _lines.Count; step++)
        {
            int row = (Cursor.Row + step) % _lines.Count;
            string text = _lines[row].Text;
            int start = step > 0 ? 0 : skipsCursor ? TextSteps.Next(text, Cursor.Index) : Cursor.Index;
            if (text.IndexOf(wanted, start, StringComparison.OrdinalIgnoreCase) is >= 0 and int index)
            {
                return new(row, index);
            }
        }

        return null;
    }

    private static void Split(ReadOnlySpan<char> text, List<Line> lines)
    {
        while (text.IndexOfAny('\r', '\n') is >= 0 and int length)
        {
            string end = text[length..] switch { ['\r', '\n', ..] => "\r\n", ['\r', ..] => "\r", _ => "\n" };
            lines.Add(new(text[..length].ToString(), end));
            text = text[(length + lines[^1].End.Length)..];
        }

        lines.Add(new(text.ToString(), ""));
    }

    private void Apply(int row, Side from, Side to)
    {
        int count = _lines.Count - from.Lines.Count + to.Lines.Count;
        if (count > _lines.Capacity)
        {
            _lines.Capacity = count + SpareLines;
        }

        _lines.RemoveRange(row, from.Lines.Count);
        _lines.InsertRange(row, to.Lines);
        (Cursor, _version) = (to.Cursor, to.Version);
    }

    private sealed record Side(List<Line> Lines, Position Cursor, int Version);

    private sealed record Change(int Row, Side Old, Side New)
    {
        public bool IsWithinLine => Old.Lines.Count == 1 && New.Lines.Count == 1;
    }
}
