using System.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;
using CosmosKernel.Shell.Settings;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Shell.Running;

/// <summary>One shell on one terminal. It touches no hardware, so it runs on the host too.</summary>
internal sealed class ShellSession(TerminalSession terminal, CommandCatalog commands, ShellState state)
{
    private bool _hasAdopted;

    public TerminalSession Terminal => terminal;

    public CommandCatalog Commands => commands;

    public ShellState State => state;

    public JobTable Jobs { get; } = new();

    public History History { get; } = new();

    /// <summary>The terminal, for messages that no redirection applies to.</summary>
    public Channel Screen { get; } = new TerminalChannel(terminal);

    /// <summary>What commands read and write in place of the terminal, in a session that has none.</summary>
    public (Channel Input, Channel Output, Channel Error)? Pipes { get; init; }

    public bool HasTerminal => Pipes is null;

    /// <summary>Whether <c>exit</c> and Ctrl+D end it. The console's session never ends.</summary>
    public bool CanExit { get; init; }

    /// <summary>Cancelled when its user has gone, which ends what runs in the foreground.</summary>
    public CancellationToken HungUp { get; init; }

    /// <summary>The machine's, wherever this session's keys come from.</summary>
    public KeyTranslator Keyboard { get; init; } = terminal.Keys;

    /// <summary>Puts all that was written on the disks.</summary>
    public Action? Flush { get; init; }

    public MemoryBudget Memory { get; init; } = MemoryBudget.Unlimited;

    /// <summary>The machine's.</summary>
    public KeptSettings Settings { get; init; } = new(disk: null);

    /// <summary>Whether the line that runs has told of a guess at a code page.</summary>
    public bool HasExplainedCodePage { get; set; }

    /// <summary>Gives the lines that the user should see before the next prompt.</summary>
    public Func<IEnumerable<string>> Notices { get; init; } = () => [];

    /// <summary>A scope for what happens between commands.</summary>
    public Scope Idle => new(this, state, new NullChannel(), Pipes?.Output ?? Screen, Pipes?.Error ?? Screen, HungUp);

    public void Write(string text) => terminal.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Shows the prompt, reads a line, and more while that is unfinished, and runs it. Returns the status.</summary>
    public int AnswerOneLine()
    {
        Settle();
        Settings.History.SaveWhenIdle();
        string? text = LineEditor.ReadLine(this, Prompt.For(state.Directory));
        while (text is not null && Parser.IsUnfinished(text))
        {
            text = LineEditor.ReadLine(this, Prompt.Continuation) is { } next ? $"{text}\n{next}" : null;
        }

        if (text is null)
        {
            return state.Status = ExitStatus.Interrupted;
        }

        AdoptSettings();
        History.Add(text);
        Settings.History.Add(text);
        return Execute(text);
    }

    /// <summary>
    /// Takes over the history and the aliases of earlier sessions, once, and waits for them if they are still being read.
    /// </summary>
    public void AdoptSettings()
    {
        if (_hasAdopted || !Settings.AwaitLoading())
        {
            return;
        }

        _hasAdopted = true;
        History.AddOlder(Settings.History.Lines);
        foreach ((string name, string text) in Settings.Snapshot())
        {
            if (name.StartsWith(KeptSettings.AliasPrefix, StringComparison.Ordinal))
            {
                state.Aliases.TryAdd(name[KeptSettings.AliasPrefix.Length..], new(text, IsFromScript: false));
            }
        }
    }

    /// <summary>Runs a line in the foreground, and returns its status.</summary>
    public int Execute(string line) => Execute(scope =>
    {
        Interpreter.Run(Parser.Parse(line), scope);
        return state.Status;
    });

    public int Execute(Func<Scope, int> work)
    {
        using var channel = new TerminalChannel(terminal);
        using var interruption = new Interruption(terminal.Input, HungUp);
        (Channel input, Channel output, Channel error) = Pipes ?? (channel, channel, channel);
        var scope = new Scope(this, state, input, output, error, interruption.Token);
        HasExplainedCodePage = false;
        state.Status = Failures.Contain(Scope.ShellName, scope, () => work(scope));
        state.Flow = state.IsExiting && CanExit ? Flow.Exit : Flow.Onward;
        if (state.Status == ExitStatus.Interrupted && interruption.Token.IsCancellationRequested)
        {
            terminal.RestoreModes();
            Write("^C\n");
        }

        return state.Status;
    }

    /// <summary>Comes before each prompt: stores the writes, and then reports the jobs that had ended by then.</summary>
    public void Settle()
    {
        terminal.RestoreModes();
        StartFreshLine();
        Job[] ended = Array.FindAll(Jobs.All, job => job.Status is not null);
        StoreWrites();
        foreach (string notice in Notices().Concat(Settings.TakeNotices()))
        {
            Write($"{Ansi.Paint(Printable.Escape(notice), Tint.Warning)}\n");
        }

        foreach (Job job in ended)
        {
            Jobs.Remove(job);
            string outcome = Ansi.Paint(job.State.Text, job.State.Tint);
            Write($"{Ansi.Paint($"[{job.Number}]", Tint.Muted)} {outcome}  {Printable.Escape(job.Text)}\n");
        }
    }

    public void StoreWrites()
    {
        try
        {
            Flush?.Invoke();
        }
        catch (IOException error)
        {
            Idle.Report(Scope.ShellName, $"not everything could be written: {error.Message}");
            state.Status = ExitStatus.Failure;
        }
    }

    public void StartFreshLine() => Write(terminal.CursorColumn == 0 ? "" : "\n");
}
