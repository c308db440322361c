using System.Globalization;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Settings;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Terminal;

namespace CosmosKernel.Shell;

/// <summary>All that one run of a command is given. After Ctrl+C, its streams throw <see cref="OperationCanceledException"/>.</summary>
public sealed class CommandContext
{
    private readonly ParsedArguments _parsed;
    private readonly CancellationToken _writing;

    internal CommandContext(Command command, ParsedArguments parsed, Scope scope)
    {
        _parsed = parsed;
        Scope = scope;
        Arguments = [.. parsed.Arguments.Select(argument => argument.Text)];

        // A program may catch Ctrl+C and go on.
        CancellationToken cancellation = command.TakesRawArguments && !scope.IsBackground ? CancellationToken.None : scope.Cancellation;
        Input = new ChannelStream(scope.Input, FileAccess.Read, scope.Input.IsTerminal ? scope.Cancellation : cancellation);
        Output = new ChannelStream(scope.Output, FileAccess.Write, cancellation);
        ErrorOutput = new ChannelStream(scope.Error, FileAccess.Write, cancellation);
        _writing = cancellation;
    }

    /// <summary>The words that are not options, after quotes, variables and globs.</summary>
    public IReadOnlyList<string> Arguments { get; }

    /// <summary>Standard input as bytes.</summary>
    public Stream Input { get; }

    /// <summary>Standard output as bytes.</summary>
    public Stream Output { get; }

    /// <summary>Standard input as text, whether it is UTF-8 or UTF-16. The first use waits for input.</summary>
    public TextReader In => field ??= TextInput.Open(Input);

    /// <summary>Standard output as UTF-8 text.</summary>
    public TextWriter Out => field ??= ChannelStream.CreateWriter(Scope.Output, _writing);

    /// <summary>Standard error as UTF-8 text.</summary>
    public TextWriter Error => field ??= ChannelStream.CreateWriter(Scope.Error, _writing);

    /// <summary>Whether the output is the terminal rather than a pipe or a file.</summary>
    public bool IsOutputTerminal => Scope.Output.IsTerminal;

    /// <summary>Cancelled by Ctrl+C.</summary>
    public CancellationToken Cancellation => Scope.Cancellation;

    internal Scope Scope { get; }

    /// <summary>The arguments, with the mark of those that a glob found.</summary>
    internal List<Argument> Words => _parsed.Arguments;

    internal MemoryBudget Memory => Scope.Shell.Memory;

    internal LegacyText Legacy => field ??= new(Scope);

    internal Stream ErrorOutput { get; }

    internal bool IsInputTerminal => Scope.Input.IsTerminal;

    internal bool IsErrorTerminal => Scope.Error.IsTerminal;

    internal bool IsBackground => Scope.IsBackground;

    internal string WorkingDirectory => Scope.State.Directory;

    /// <summary>The exported variables, and the machine's time zone unless one of them names another.</summary>
    internal IReadOnlyDictionary<string, string> Variables
    {
        get
        {
            Dictionary<string, string> variables = Scope.State.Variables.Exported;
            if (Scope.Shell.Settings[KeptSettings.Zone] is { } zone)
            {
                variables.TryAdd(Zones.Variable, zone);
            }

            if (Scope.State.Variables[CodePage.Variable] is { } codePage)
            {
                variables[CodePage.Variable] = codePage;
            }

            return variables;
        }
    }

    /// <summary>The terminal, for its size and its keys, wherever the streams lead.</summary>
    internal TerminalSession Terminal => Scope.Shell.Terminal;

    /// <summary>Whether the option was given.</summary>
    public bool Has(CommandOption option) => _parsed.Options.Exists(given => given.Name == option.Name);

    /// <summary>The option's value, or null if it was not given. If it was given several times, the last counts.</summary>
    public string? Value(CommandOption option) => _parsed.Options.FindLast(given => given.Name == option.Name).Value;

    /// <summary>The option's value as a whole number from 0 up, or null if it was not given.</summary>
    public long? Number(CommandOption option) => Value(option) is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number
        : throw new UsageException($"--{option.Name} needs a whole number from 0 up, not '{text}'");

    /// <summary>The full path for one that the user typed. A job keeps the directory in which it was started.</summary>
    public string ResolvePath(string path) => Paths.Resolve(WorkingDirectory, path);

    /// <summary>Text that is safe to show, in colour if the output is the terminal.</summary>
    public string Paint(string text, Tint tint) => IsOutputTerminal ? Ansi.Paint(Printable.Escape(text), tint) : text;

    /// <summary>Asks a question at the terminal, and adds "[y/N]". Only "y" or "yes" and Enter confirm.</summary>
    /// <exception cref="CommandException">The command runs in the background or without a terminal, where nobody can answer.</exception>
    public bool Confirm(string question)
    {
        if (IsBackground)
        {
            throw new CommandException("this must be confirmed, which a job in the background cannot ask for");
        }

        if (!Scope.Shell.HasTerminal)
        {
            throw new CommandException("this must be confirmed, which needs a terminal; 'ssh -t' gives one");
        }

        Scope.Shell.Write($"{Printable.Escape(question)} [y/N] ");
        using var channel = new TerminalChannel(Terminal);
        using StreamReader answer = TextInput.Open(new ChannelStream(channel, FileAccess.Read, Cancellation));
        return answer.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    /// <summary>Every value of an option that may be repeated.</summary>
    internal List<string> Values(CommandOption option) =>
        [.. _parsed.Options.Where(given => given.Name == option.Name).Select(given => given.Value!)];

    /// <summary>The value of an option that cannot have two.</summary>
    internal string? OnlyValue(CommandOption option) =>
        Values(option).Distinct().Count() > 1 ? throw new UsageException($"--{option.Name} is given twice") : Value(option);

    /// <summary>Of options that exclude each other, the one that was given last.</summary>
    internal CommandOption? LastOf(params CommandOption[] options) =>
        _parsed.Options.SelectMany(given => options.Where(option => option.Name == given.Name)).LastOrDefault();

    /// <summary>Each use of these options, in the order in which they were given.</summary>
    internal IEnumerable<(CommandOption Option, string? Value)> InOrder(params CommandOption[] options) =>
        _parsed.Options.SelectMany(given => options.Where(option => option.Name == given.Name).Select(option => (option, given.Value)));

    /// <summary>Changes a setting, for later boots too. If the disk refuses, that is said, and the command still succeeds.</summary>
    internal void Keep(string name, string? value)
    {
        try
        {
            Scope.Shell.Settings.Set(name, value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Scope.Report(Scope.ShellName, $"this holds only until the machine stops: {Failures.AsClause(error.Message.Split(" : '")[0])}");
        }
    }

    /// <summary>Asks a job to end, as Ctrl+C would. Returns false if there is none with that number.</summary>
    internal bool TryCancelJob(int number)
    {
        Job? job = Scope.Shell.Jobs.Find(number);
        job?.Cancel();
        return job is not null;
    }
}
