using System.Text;

namespace CosmosKernel.Shell.Editing;

/// <summary>One line with a cursor, and the keys that change it.</summary>
internal sealed class LineBuffer
{
    private readonly StringBuilder _text = new();
    private string? _cached;
    private string _cut = "";

    public string Text => _cached ??= _text.ToString();

    public int Cursor { get; private set; }

    public void Set(string text) => Replace(0, _text.Length, text);

    /// <summary>Leaves the cursor after the new text.</summary>
    public void Replace(int start, int end, string text)
    {
        _text.Remove(start, end - start).Insert(start, text);
        _cached = null;
        Cursor = start + text.Length;
    }

    public void Apply(KeyPress key)
    {
        switch (key)
        {
            case { Text.Length: > 0 }:
                Replace(Cursor, Cursor, key.Text);
                break;
            case { WithControl: ConsoleKey.Backspace } or { WithAlt: ConsoleKey.Backspace }:
                Cut(TextSteps.PreviousWord(Text, Cursor), Cursor);
                break;
            case { WithControl: ConsoleKey.W }:
                Cut(TextSteps.PreviousWord(Text, Cursor, character => !char.IsWhiteSpace(character)), Cursor);
                break;
            case { WithControl: ConsoleKey.Delete } or { WithAlt: ConsoleKey.D }:
                Cut(Cursor, TextSteps.NextWord(Text, Cursor));
                break;
            case { WithControl: ConsoleKey.U }:
                Cut(0, Cursor);
                break;
            case { WithControl: ConsoleKey.K }:
                Cut(Cursor, Text.Length);
                break;
            case { WithControl: ConsoleKey.Y }:
                Replace(Cursor, Cursor, _cut);
                break;
            case { Key: ConsoleKey.Backspace }:
                Replace(TextSteps.Previous(Text, Cursor), Cursor, "");
                break;
            case { Key: ConsoleKey.Delete } or { WithControl: ConsoleKey.D }:
                Replace(Cursor, TextSteps.Next(Text, Cursor), "");
                break;
            default:
                Cursor = Destination(key);
                break;
        }
    }

    private int Destination(KeyPress key) => key switch
    {
        { WithControl: ConsoleKey.LeftArrow } or { WithAlt: ConsoleKey.LeftArrow or ConsoleKey.B } => TextSteps.PreviousWord(Text, Cursor),
        { WithControl: ConsoleKey.RightArrow } or { WithAlt: ConsoleKey.RightArrow or ConsoleKey.F } => TextSteps.NextWord(Text, Cursor),
        { Key: ConsoleKey.LeftArrow } or { WithControl: ConsoleKey.B } => TextSteps.Previous(Text, Cursor),
        { Key: ConsoleKey.RightArrow } or { WithControl: ConsoleKey.F } => TextSteps.Next(Text, Cursor),
        { Key: ConsoleKey.Home } or { WithControl: ConsoleKey.A } => 0,
        { Key: ConsoleKey.End } or { WithControl: ConsoleKey.E } => Text.Length,
        _ => Cursor,
    };

    private void Cut(int start, int end)
    {
        _cut = start < end ? Text[start..end] : _cut;
        Replace(start, end, "");
    }
}
