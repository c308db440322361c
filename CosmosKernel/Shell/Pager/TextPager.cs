using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Shell.Commands.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Pager;

/// <summary>One run of <c>less</c> on one text: its keys and its search.</summary>
internal sealed class TextPager(CommandContext context, PagedText text, PageView view, string title)
{
    private const string KeyNames = "Space b: page  / ?: search  n N: again  g G: ends  q: quit";
    private const long LargestCount = int.MaxValue;

    private string _message = "";
    private long _count;
    private bool _searchesBack;
    private long _foundLine = -1;

    public bool IgnoresCase { get; init; }

    /// <summary>Whether going on from the end ends it, as in <c>more</c>.</summary>
    public bool QuitsAtEnd { get; init; }

    public void Run()
    {
        context.Scope.Shell.Write(Ansi.EnterAlternateScreen);
        try
        {
            while (Obey(ReadKey(question: null)))
            {
            }
        }
        finally
        {
            context.Scope.Shell.Write(Ansi.LeaveAlternateScreen);
        }
    }

    /// <summary>Returns false to quit.</summary>
    private bool Obey(KeyPress key)
    {
        long count = _count;
        (_message, _count) = ("", 0);
        switch (key)
        {
            case { Text: "q" or "Q" } or { Key: ConsoleKey.Escape }:
                return false;
            case { Text: [>= '0' and <= '9' and char digit] }:
                _count = Math.Min((count * 10) + (digit - '0'), LargestCount);
                break;
            case { Text: "g" or "<" } or { Key: ConsoleKey.Home }:
                view.GoTo(Math.Max(count - 1, 0));
                _message = count <= text.First && text.First > 0 ? "Earlier lines did not fit the memory" : "";
                break;
            case { Text: "G" } when count > 0:
                view.GoTo(count - 1);
                break;
            case { Text: "G" or ">" } or { Key: ConsoleKey.End }:
                view.GoToEnd();
                break;
            case { Text: "/" or "?" }:
                AskAndSearch(key.Text);
                break;
            case { Text: "n" or "N" }:
                Search(_searchesBack != (key.Text == "N"), isRepeated: true);
                break;
            default:
                int rows = RowsOf(key);
                view.Scroll(rows * Math.Max(count, 1));
                return !(QuitsAtEnd && rows > 0 && view.IsAtEnd);
        }

        return true;
    }

    private int RowsOf(KeyPress key) => key switch
    {
        { Text: " " or "f" } or { Key: ConsoleKey.PageDown } or { WithControl: ConsoleKey.F } => view.Height,
        { Text: "b" } or { Key: ConsoleKey.PageUp } or { WithControl: ConsoleKey.B } => -view.Height,
        { Text: "d" } or { WithControl: ConsoleKey.D } => view.Height / 2,
        { Text: "u" } or { WithControl: ConsoleKey.U } => -view.Height / 2,
        { Text: "j" } or { Key: ConsoleKey.DownArrow or ConsoleKey.Enter } => 1,
        { Text: "k" } or { Key: ConsoleKey.UpArrow } => -1,
        _ => 0,
    };

    private KeyPress ReadKey(string? question)
    {
        while (true)
        {
            view.Size = context.Terminal.Size;
            List<string> rows = view.Draw();
            if (!context.Terminal.Input.HasKey)
            {
                Show(rows, question);
            }

            context.Cancellation.ThrowIfCancellationRequested();
            if (KeyPress.ReadUnlessResized(context.Terminal, view.Size, context.Cancellation) is { } key)
            {
                return key;
            }
        }
    }

    private void Show(List<string> rows, string? question)
    {
        var screen = new StringBuilder();
        for (int row = 0; row < view.Height; row++)
        {
            screen.Append(Ansi.MoveTo(row, 0)).Append(Ansi.EraseRestOfLine).Append(
                row < rows.Count ? rows[row] : Ansi.Paint("~", Tint.Muted));
        }

        int room = view.Size.Columns - 1;
        string place = $"{title}  {view.TopLine + 1}-{view.BottomLine + 1}{(view.IsAtEnd ? " (end)" : "")}".TrimStart();
        string status = question is not null
            ? Printable.Shorten(Printable.Escape(question), room)
            : Ansi.Inverse + Printable.Truncate($" {place}  {Printable.Escape(_message.Length > 0 ? _message : KeyNames)} ", room)
                + Ansi.Reset;
        context.Scope.Shell.Write(screen.Append(Ansi.MoveTo(view.Height, 0)).Append(Ansi.EraseRestOfLine).Append(status).ToString());
    }

    private void AskAndSearch(string sign)
    {
        var answer = new LineBuffer();
        for (KeyPress key; (key = ReadKey(sign + answer.Text)).Key != ConsoleKey.Enter; answer.Apply(key))
        {
            if (key.Key == ConsoleKey.Escape || (key.Key == ConsoleKey.Backspace && answer.Text.Length == 0))
            {
                return;
            }
        }

        _searchesBack = sign == "?";
        string typed = answer.Text;
        try
        {
            bool ignoresCase = IgnoresCase || !typed.Any(char.IsUpper);
            view.Highlighted = typed.Length == 0
                ? view.Highlighted
                : PosixPattern.Compile(typed, () => PosixPattern.Translate(typed, isExtended: true), ignoresCase);
            Search(_searchesBack, isRepeated: typed.Length == 0);
        }
        catch (UsageException error)
        {
            _message = error.Message;
        }
    }

    private void Search(bool goesBack, bool isRepeated)
    {
        if (view.Highlighted is not { } pattern)
        {
            _message = "Type / and a pattern first";
            return;
        }

        int step = goesBack ? -1 : 1;
        bool skipsTop = goesBack || (isRepeated && _foundLine == view.TopLine);
        try
        {
            for (long number = view.TopLine + (skipsTop ? step : 0); text[number] is { } line; number += step)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (pattern.Match(line) is { Success: true } match)
                {
                    view.GoTo(number, match.Index);
                    _foundLine = number;
                    return;
                }
            }

            _message = goesBack ? "Not found above" : "Not found below";
        }
        catch (RegexMatchTimeoutException)
        {
            (view.Highlighted, _message) = (null, PosixPattern.TookTooLong().Message);
        }
    }
}
