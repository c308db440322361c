using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Running;

/// <summary>The surroundings in which a piece of a command line runs.</summary>
internal sealed record Scope(ShellSession Shell, ShellState State, Channel Input, Channel Output, Channel Error, CancellationToken Cancellation)
{
    public const string ShellName = "shell";

    public bool IsBackground { get; init; }

    /// <summary><c>$0</c>, and a script's arguments.</summary>
    public IReadOnlyList<Argument> Parameters { get; init; } = [new(ShellName)];

    /// <summary>How many commands, such as <c>source</c>, are running the one in this scope.</summary>
    public int Depth { get; init; }

    /// <summary>In a script, its name and line, to put before a message.</summary>
    public string Place { get; init; } = "";

    public bool IsInScript => Place.Length > 0;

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

    private void Write(Channel channel, string name, string message)
    {
        string start = Printable.Escape($"{Place}{name}:");
        channel.Write(channel.Encoding.GetBytes($"{(channel.IsTerminal ? Ansi.Paint(start, Tint.Bad) : start)} {Printable.Escape(message)}\n"), Cancellation);
    }
}
