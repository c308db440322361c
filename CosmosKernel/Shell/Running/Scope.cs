using System.Runtime.CompilerServices;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Running;

/// <summary>The surroundings in which a piece of a command line runs.</summary>
internal sealed record Scope(
    ShellSession Shell, ShellState State, Channel Input, Channel Output, Channel Error, CancellationToken Cancellation)
{
    public const string ShellName = "shell";

    /// <summary>Ends a function that calls itself long before the stack does, and while a small machine has memory left.</summary>
    public const int MostCalls = 200;

    public bool IsBackground { get; init; }

    /// <summary>How many commands, such as <c>source</c>, are running the one in this scope.</summary>
    public int Depth { get; init; }

    /// <summary>The same for functions, aliases and <c>eval</c>.</summary>
    public int Calls { get; private init; }

    /// <summary>How many loops <c>break</c> can leave.</summary>
    public int Loops { get; init; }

    /// <summary>In a script, its name and line, to put before a message.</summary>
    public string Place { get; init; } = "";

    public bool IsInScript { get; init; }

    /// <summary>Within a function, the variables that it has made local.</summary>
    public LocalVariables? Locals { get; init; }

    /// <summary>Whether something looks at the status, as <c>if</c> does, so that <c>set -e</c> leaves a failure alone.</summary>
    public bool IsTested { get; init; }

    public string[] OpenAliases { get; init; } = [];

    public Scope Deeper() => Calls < MostCalls && RuntimeHelpers.TryEnsureSufficientExecutionStack()
        ? this with { Calls = Calls + 1 }
        : throw new AbortException($"functions are nested too deep; the limit is {MostCalls}");

    /// <summary>Prints "name: message" as an error. If the error stream itself is what fails, the terminal gets it.</summary>
    public void Report(string name, string message)
    {
        try
        {
            Write(Error, name, message);
        }
        catch (Exception error) when (error is BrokenPipeException or OperationCanceledException)
        {
            // Nobody is left to read it.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Write(Shell.Screen, name, message);
        }
    }

    /// <summary>Prints a line that is about a command, not from it.</summary>
    public void Remark(string text)
    {
        string line = Error.IsTerminal ? Ansi.Paint(Printable.Escape(text), Tint.Muted) : text;
        Error.Write(Error.Encoding.GetBytes(line + '\n'), Cancellation);
    }

    private void Write(Channel channel, string name, string message)
    {
        string start = Printable.Escape($"{Place}{name}:");
        string line = $"{(channel.IsTerminal ? Ansi.Paint(start, Tint.Bad) : start)} {Printable.Escape(message)}\n";
        channel.Write(channel.Encoding.GetBytes(line), Cancellation);
    }
}
