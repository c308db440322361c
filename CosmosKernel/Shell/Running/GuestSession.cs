using System.Text;
using CosmosKernel.Processes.Shells;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;
using CosmosKernel.Terminal;

namespace CosmosKernel.Shell.Running;

/// <summary>
/// A session beside the console's, from its start to the end of its last job. With a terminal and no command it prompts. Otherwise it
/// runs the command's lines, or those that its input brings.
/// </summary>
/// <param name="console">It shares this session's commands, memory and keyboard, and nothing that a command can change.</param>
/// <param name="greeting">What comes before the first prompt.</param>
internal sealed class GuestSession(ShellSession console, string greeting)
{
    private const int LongestLine = 256 * 1024;

    // Stands in for the terminal of the sessions that have none. It has a size, and forgets what is written.
    private static readonly Lazy<TerminalSession> NoTerminal = new(CreateHungUpTerminal, LazyThreadSafetyMode.PublicationOnly);

    public int Run(ShellLaunch launch, CancellationToken hungUp)
    {
        List<Channel> pipes = new(launch.StandardFiles.Count);
        try
        {
            pipes.AddRange(launch.Terminal is null ? launch.StandardFiles.Select(end => new PipeChannel(end)) : []);
            var shell = new ShellSession(launch.Terminal ?? NoTerminal.Value, console.Commands, CreateState(launch))
            {
                Pipes = pipes is [Channel input, Channel output, Channel error] ? (input, output, error) : null,
                CanExit = true,
                Keyboard = console.Keyboard,
                Flush = console.Flush,
                Memory = console.Memory,
                Settings = console.Settings,
                HungUp = hungUp,
            };
            return Run(shell, launch.Command);
        }
        finally
        {
            foreach (Channel pipe in pipes)
            {
                pipe.Release();
            }
        }
    }

    private static TerminalSession CreateHungUpTerminal()
    {
        const int Columns = 80;
        const int Rows = 24;
        var terminal = new TerminalSession(Columns, Rows, TimeProvider.System, new OutputQueue());
        terminal.HangUp();
        return terminal;
    }

    private static ShellState CreateState(ShellLaunch launch)
    {
        var state = new ShellState(launch.Directory.ToString());
        foreach (string variable in launch.Environment)
        {
            if (variable.Split('=', count: 2) is [{ Length: > 0 } name, string value])
            {
                state.Variables.Set(name, value);
                state.Variables.Export(name);
            }
        }

        return state;
    }

    private int Run(ShellSession shell, string command)
    {
        try
        {
            if (command.Length == 0 && shell.HasTerminal)
            {
                Converse(shell);
            }
            else
            {
                shell.Execute(scope => RunLines(command.Length == 0 ? ReadLines(scope) : command.Split('\n'), scope));
            }
        }
        finally
        {
            shell.Jobs.EndAll();
        }

        return Failures.Contain(Scope.ShellName, shell.Idle, () =>
        {
            shell.StoreWrites();
            return shell.State.Status;
        });
    }

    private void Converse(ShellSession shell)
    {
        shell.Write(greeting);
        Func<int> answer = shell.AnswerOneLine;
        Scope idle = shell.Idle;
        while (!shell.State.IsExiting && !shell.HungUp.IsCancellationRequested)
        {
            Failures.Contain(Scope.ShellName, idle, answer);
        }
    }

    /// <summary>Lasts until the jobs have ended too, since their output is the command's.</summary>
    private static int RunLines(IEnumerable<string> lines, Scope scope)
    {
        string text = "";
        foreach (string line in lines)
        {
            text += line.TrimStart('\uFEFF').TrimEnd('\r') + '\n';
            if (text.Length <= LongestLine && Parser.IsUnfinished(text))
            {
                continue;
            }

            Interpreter.Run(Parser.Parse(text), scope);
            text = "";
            if (scope.State.Flow != Flow.Onward)
            {
                break;
            }
        }

        // Names what is still open.
        Parser.Parse(text);

        foreach (Job job in scope.Shell.Jobs.All)
        {
            job.Wait(scope.Cancellation);
        }

        return scope.State.Status;
    }

    /// <summary>Reads no further than the end of a line, because what follows may be the input of that line's command.</summary>
    private static IEnumerable<string> ReadLines(Scope scope)
    {
        List<byte> line = [];
        byte[] next = new byte[1];
        while (scope.Input.Read(next, scope.Cancellation) > 0)
        {
            if (next[0] == '\n')
            {
                yield return Encoding.UTF8.GetString([.. line]);
                line.Clear();
            }
            else if (line.Count < LongestLine)
            {
                line.Add(next[0]);
            }
            else
            {
                throw new CommandException($"a line can have at most {Display.Quantity.Bytes(LongestLine)}");
            }
        }

        yield return Encoding.UTF8.GetString([.. line]);
    }
}
