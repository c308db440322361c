using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell;

/// <summary>All that one run of a command is given.</summary>
public sealed class CommandContext
{
    private readonly ParsedArguments _parsed;

    internal CommandContext(ParsedArguments parsed)
    {
        _parsed = parsed;
        Arguments = [.. parsed.Arguments.Select(argument => argument.Text)];
    }

    /// <summary>The words that are not options, after quotes, variables and globs.</summary>
    public IReadOnlyList<string> Arguments { get; }

    /// <summary>Standard input as bytes.</summary>
    public Stream Input { get; } = Console.OpenStandardInput();

    /// <summary>Standard output as bytes.</summary>
    public Stream Output { get; } = Console.OpenStandardOutput();

    /// <summary>Standard input as text.</summary>
    public TextReader In { get; } = Console.In;

    /// <summary>Standard output as UTF-8 text.</summary>
    public TextWriter Out { get; } = Console.Out;

    /// <summary>Standard error as UTF-8 text.</summary>
    public TextWriter Error { get; } = Console.Out;

    /// <summary>Whether the output is the terminal rather than a pipe or a file.</summary>
    public bool IsOutputTerminal { get; } = true;

    /// <summary>Cancelled by Ctrl+C.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Whether the option was given.</summary>
    public bool Has(CommandOption option) => _parsed.Options.ContainsKey(option.Name);

    /// <summary>The option's value, or null if it was not given.</summary>
    public string? Value(CommandOption option) => _parsed.Options.GetValueOrDefault(option.Name);

    /// <summary>The option's value as a whole number from 0 up, or null if it was not given.</summary>
    public long? Number(CommandOption option) => Value(option) is { } text ? long.Parse(text) : null;

    /// <summary>The full path for one that the user typed.</summary>
    public string ResolvePath(string path) => IsOutputTerminal ? Path.GetFullPath(path) : path;

    /// <summary>Text that is safe to show, in colour if the output is the terminal.</summary>
    public string Paint(string text, Tint tint) => IsOutputTerminal ? Ansi.Paint(Printable.Escape(text), tint) : text;

    /// <summary>Asks a question at the terminal, and adds "[y/N]". Only "y" or "yes" and Enter confirm.</summary>
    public bool Confirm(string question)
    {
        Out.Write($"{question} [y/N] ");
        return In.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }
}
