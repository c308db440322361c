using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Editor;

/// <summary>One run of <c>edit</c>. It ends only when the text is saved or the user gives it up.</summary>
internal sealed class TextEditor
{
    private readonly CommandContext _context;
    private readonly EditedFile _file;
    private readonly Document _document;
    private readonly EditorScreen _screen;
    private readonly TextKeys _keys;
    private readonly ForeignOutput _foreignOutput;
    private string _wanted = "";

    public TextEditor(CommandContext context, EditedFile file, Document document, ForeignOutput foreignOutput)
    {
        (_context, _file, _document, _foreignOutput) = (context, file, document, foreignOutput);
        _screen = new(document, file, context.Terminal.Columns, context.Terminal.Rows);
        _keys = new(document, _screen);
    }

    private ShellSession Shell => _context.Scope.Shell;

    public void Run()
    {
        // Ctrl+C is a key here, so that it cannot throw unsaved text away.
        Shell.Terminal.Input.SignalsBreak = false;
        try
        {
            Shell.Write(Ansi.EnterAlternateScreen + _screen.Draw());
            while (TakeKey())
            {
            }
        }
        catch (OperationCanceledException) when (_document.IsModified)
        {
            Rescue();
            throw;
        }
        finally
        {
            Shell.Write(Ansi.LeaveAlternateScreen);
            Shell.Terminal.Input.SignalsBreak = true;
        }
    }

    /// <summary>The terminal has been hung up, so nobody can be asked. The text goes beside the file, which stays as it is.</summary>
    private void Rescue()
    {
        string stem = _file.Path ?? _context.ResolvePath("edit");
        string path = $"{stem}.save";
        for (int number = 2; Path.Exists(path); number++)
        {
            path = $"{stem}.save{number}";
        }

        _file.Save(_document, path, Shell.Flush);
    }

    private bool TakeKey()
    {
        try
        {
            KeyPress key = ReadKey();
            _screen.Message = ("", Tint.None);
            if (key is { WithControl: ConsoleKey.Q or ConsoleKey.X or ConsoleKey.C } or { Key: ConsoleKey.F10 or ConsoleKey.Escape })
            {
                return !MayQuit();
            }

            Obey(key);
        }
        catch (OutOfMemoryException)
        {
            _document.ForgetChanges();
            _screen.Invalidate();
            _screen.Message = ("Memory is short, so earlier changes can no longer be undone. Save now.", Tint.Bad);
        }

        return true;
    }

    private void Obey(KeyPress key)
    {
        switch (key)
        {
            case { WithControl: ConsoleKey.S } or { Key: ConsoleKey.F2 }:
                Save(_file.Path);
                break;
            case { WithControl: ConsoleKey.O }:
                Save(path: null);
                break;
            case { WithControl: ConsoleKey.F or ConsoleKey.N } or { Key: ConsoleKey.F3 }:
                Find(key.Key == ConsoleKey.F || _wanted.Length == 0 ? Ask("Find:") : _wanted);
                break;
            case { WithControl: ConsoleKey.G }:
                GoTo(Ask("Go to line:"));
                break;
            case { WithControl: ConsoleKey.Z }:
                _screen.Message = (_document.Undo() ? "" : "There is nothing to undo.", Tint.Muted);
                break;
            case { WithControl: ConsoleKey.Y }:
                _screen.Message = (_document.Redo() ? "" : "There is nothing to redo.", Tint.Muted);
                break;
            case { WithControl: ConsoleKey.L }:
                _screen.Invalidate();
                break;
            case { Text: [> '\x7F', ..] } when !_file.CanStore(key.Text):
                _screen.Message = ($"A {_file.Form.Name} file cannot hold '{key.Text}'.", Tint.Bad);
                return;
            default:
                _keys.Apply(key);
                return;
        }

        // Ends a run of cuts, or of moves up and down.
        _keys.Apply(new(ConsoleKey.None));
    }

    private KeyPress ReadKey(LineBuffer? answer = null)
    {
        while (true)
        {
            if (_foreignOutput.Take())
            {
                _screen.Invalidate();
            }

            if (!Shell.Terminal.Input.HasKey)
            {
                Shell.Write(_screen.Draw(answer));
            }

            if (KeyPress.ReadUnlessResized(Shell.Terminal, _screen.Size) is { } key)
            {
                return key;
            }

            _screen.Resize(Shell.Terminal.Size);
        }
    }

    /// <summary>Returns null if the user cancels, or enters nothing.</summary>
    private string? Ask(string question)
    {
        var answer = new LineBuffer();
        _screen.Message = (question + " ", Tint.Accent);
        KeyPress key;
        while ((key = ReadKey(answer)) is not ({ Key: ConsoleKey.Enter or ConsoleKey.Escape } or { WithControl: ConsoleKey.C }))
        {
            answer.Apply(key);
        }

        _screen.Message = ("", Tint.None);
        return key.Key == ConsoleKey.Enter && answer.Text.Length > 0 ? answer.Text : null;
    }

    /// <summary>Returns null if the user cancels.</summary>
    private bool? AskYesOrNo(string question)
    {
        _screen.Message = ($"{question} (y, n, or Esc to go back) ", Tint.Warning);
        KeyPress key;
        do
        {
            key = ReadKey(new());
        }
        while (key is not ({ Text: "y" or "Y" or "n" or "N" } or { Key: ConsoleKey.Escape } or { WithControl: ConsoleKey.C }));
        _screen.Message = ("", Tint.None);
        return key.Text.Length == 0 ? null : key.Text is "y" or "Y";
    }

    private bool MayQuit() => !_document.IsModified || (AskYesOrNo("Save the changes?") is { } saves && (!saves || Save(_file.Path)));

    /// <summary>Asks for a name if there is no path.</summary>
    private bool Save(string? path)
    {
        try
        {
            path ??= Ask("Save as:") is { } name ? _context.ResolvePath(name) : null;
            if (path is null || (path != _file.Path && File.Exists(path) && AskYesOrNo("Replace that file?") != true))
            {
                return false;
            }

            _file.Save(_document, path, Shell.Flush);
            _screen.Message = ("Saved.", Tint.Good);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error is DirectoryNotFoundException ? PathErrors.DescribeMissing(path!) : error.Message.Split(" : '")[0];
            _screen.Message = ($"Not saved: {cause.TrimEnd('.')}. Ctrl+O saves elsewhere.", Tint.Bad);
            return false;
        }
    }

    private void Find(string? wanted)
    {
        if (wanted is not null)
        {
            Position? found = _document.Find(wanted, skipsCursor: wanted == _wanted);
            _wanted = wanted;
            _document.MoveTo(found ?? _document.Cursor);
            _screen.Message = (found is null ? $"'{wanted}' is not in the text." : "", Tint.Warning);
        }
    }

    private void GoTo(string? line)
    {
        if (int.TryParse(line, out int number) && number > 0)
        {
            _document.MoveTo(new(number - 1, 0));
        }
        else if (line is not null)
        {
            _screen.Message = ($"'{line}' is not a line number.", Tint.Warning);
        }
    }
}
