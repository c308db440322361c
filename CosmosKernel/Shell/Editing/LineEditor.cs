using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Editing;

/// <summary>Reads one line at the prompt, with editing, history and completion.</summary>
internal sealed class LineEditor
{
    private readonly ShellSession _shell;
    private readonly Prompt _prompt;
    private readonly LineBuffer _line = new();
    private readonly ForeignOutput _foreignOutput;

    // The history and then the new line. Changes to them last until Enter.
    private string[] _entries = [];
    private int _entry;
    private LineView _view;

    private LineEditor(ShellSession shell, Prompt prompt, ForeignOutput foreignOutput)
    {
        _shell = shell;
        _foreignOutput = foreignOutput;
        _prompt = prompt;
        _view = CreateView();
    }

    /// <summary>Returns null for Ctrl+C.</summary>
    public static string? ReadLine(ShellSession shell, Prompt? prompt = null)
    {
        using var foreignOutput = new ForeignOutput(shell.Terminal);
        return new LineEditor(shell, prompt ?? Prompt.For(shell.State.Directory), foreignOutput).Edit();
    }

    private string? Edit()
    {
        // Keys that were typed ahead must not hold the prompt back.
        Show(_prompt, 0);
        while (true)
        {
            KeyPress key = ReadKey(_prompt);
            switch (key.WithControl == ConsoleKey.R ? Search() : key)
            {
                case { Key: ConsoleKey.Enter }:
                    Leave("\n");
                    return _line.Text;
                case { WithControl: ConsoleKey.C }:
                    Leave("^C\n");
                    return null;
                case { WithControl: ConsoleKey.D } when _shell.CanExit && _line.Text.Length == 0 && _prompt != Prompt.Continuation:
                    _line.Set("exit");
                    Leave("\n");
                    return _line.Text;
                case { WithControl: ConsoleKey.L }:
                    _shell.Write(Ansi.ClearScreen);
                    _view = CreateView();
                    break;
                case { Key: ConsoleKey.UpArrow } or { WithControl: ConsoleKey.P }:
                    FetchHistory();
                    Recall(Math.Max(_entry - 1, 0));
                    break;
                case { Key: ConsoleKey.DownArrow } or { WithControl: ConsoleKey.N }:
                    FetchHistory();
                    Recall(Math.Min(_entry + 1, _entries.Length - 1));
                    break;
                case { Key: ConsoleKey.Tab }:
                    Complete();
                    break;
                case KeyPress other:
                    _line.Apply(other);
                    break;
            }
        }
    }

    /// <summary>Draws only when no key waits, so that a paste costs a few updates.</summary>
    private KeyPress ReadKey(Prompt prompt)
    {
        while (true)
        {
            if (!_shell.Terminal.Input.HasKey)
            {
                Show(prompt, _line.Cursor);
            }

            if (KeyPress.ReadUnlessResized(_shell.Terminal, _view.Size) is { } key)
            {
                return key;
            }

            _shell.Write(_view.Erase(_shell.Terminal.Columns));
            _view = CreateView();
        }
    }

    private void Show(Prompt prompt, int cursor)
    {
        string changes = _view.Update(prompt, _line.Text, cursor);

        // A job has written over the line, which is therefore shown again below that.
        if (changes.Length > 0 && _foreignOutput.Take())
        {
            _shell.StartFreshLine();
            _view = CreateView();
            changes = _view.Update(prompt, _line.Text, cursor);
        }

        _shell.Write(changes);
    }

    private void Leave(string ending)
    {
        Show(_prompt, _line.Text.Length);
        _shell.Write(ending);
        _view = CreateView();
    }

    private LineView CreateView() => new(_shell.Terminal.Columns, _shell.Terminal.Rows);

    /// <summary>Only when it is wanted, since the first prompt shows before the disk has given it.</summary>
    private void FetchHistory()
    {
        if (_entries.Length == 0)
        {
            _shell.AdoptSettings();
            _entries = [.. _shell.History.Snapshot().Lines, ""];
            _entry = _entries.Length - 1;
        }
    }

    private void Recall(int entry)
    {
        _entries[_entry] = _line.Text;
        _entry = entry;
        _line.Set(_entries[entry]);
    }

    /// <summary>Searches the history backwards as the user types. Returns the key that ended that, which has its usual effect.</summary>
    private KeyPress Search()
    {
        FetchHistory();
        int origin = _entry;
        Recall(origin);
        string wanted = "";
        for (bool isFound = true; ;)
        {
            KeyPress key = ReadKey(new(("search ", Tint.Muted), (wanted, isFound ? Tint.Accent : Tint.Bad), ("> ", Tint.None)));
            int from = _entry;
            switch (key)
            {
                case { Text.Length: > 0 }:
                    wanted += key.Text;
                    break;
                case { Key: ConsoleKey.Backspace }:
                    (wanted, from) = (wanted[..TextSteps.Previous(wanted, wanted.Length)], origin);
                    break;
                case { WithControl: ConsoleKey.R }:
                    from--;
                    break;
                case { Key: ConsoleKey.Escape } or { WithControl: ConsoleKey.G }:
                    Recall(origin);
                    return key;
                default:
                    return key;
            }

            bool Matches(string entry) => entry.Contains(wanted, StringComparison.OrdinalIgnoreCase);
            int match = from < 0 ? -1 : Array.FindLastIndex(_entries, from, Matches);
            isFound = match >= 0;
            Recall(isFound ? match : _entry);
        }
    }

    private void Complete()
    {
        Completion completion = Completer.Complete(_line.Text[.._line.Cursor], _shell.Idle);
        if (completion.Replacement is { } replacement)
        {
            bool isSpaceThere = replacement.EndsWith(' ') && _line.Text.AsSpan(_line.Cursor) is [' ', ..];
            _line.Replace(completion.Start, _line.Cursor + (isSpaceThere ? 1 : 0), replacement);
        }
        else if (completion.Choices.Count > 1)
        {
            Leave("\n" + completion.List(_shell.Terminal.Columns));
        }
    }
}
