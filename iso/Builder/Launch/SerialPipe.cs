using System.IO.Pipes;
using CosmosKernel.Builder.Launch.Sessions;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Launch;

/// <summary>COM1 of a VMware or VirtualBox machine, which it serves on a named pipe on Windows, and on a socket file elsewhere.</summary>
internal sealed class SerialPipe(string stateDirectory)
{
    private static readonly TimeSpan ConnectLimit = TimeSpan.FromSeconds(30);

    /// <summary>The machine does not wait for us to connect, so its XON may have been missed.</summary>
    private static readonly TimeSpan HoldLimit = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan LastWordsLimit = TimeSpan.FromSeconds(5);

    private readonly string _name = Path.Combine(OperatingSystem.IsWindows() ? "" : Path.GetTempPath(), UniqueName());

    /// <summary>What the hypervisor is told to serve.</summary>
    public string Address => OperatingSystem.IsWindows() ? $@"\\.\pipe\{_name}" : _name;

    /// <summary>Starts the machine with the hypervisor's tool, and joins it to the terminal and to com1.log until it is off.</summary>
    public void Run(HostProgram tool, string[] startArguments, IPowerSwitch power, MachineSettings machine, Session session)
    {
        using var giveUp = new CancellationTokenSource();
        var pipe = new NamedPipeClientStream(".", _name, PipeDirection.InOut, PipeOptions.Asynchronous);

        // The guest may speak before the tool returns.
        Task console = Serve(pipe, session.Console, isDebugging: machine.Debugger is not null, giveUp.Token);
        ToolResult started = tool.TryRun(session.Ending, startArguments);
        if (!started.Succeeded && !session.Ending.IsCompleted)
        {
            throw tool.Failure(startArguments, started);
        }

        using (new Timer(_ => ExplainSilence(pipe), null, ConnectLimit, Timeout.InfiniteTimeSpan))
        {
            session.Attend(power, console, isWatchedFromStart: false);
        }

        giveUp.Cancel();
        console.Wait(LastWordsLimit);
    }

    private static string UniqueName() => $"cosmos-{Path.GetRandomFileName()}";

    private void ExplainSilence(PipeStream pipe)
    {
        if (!pipe.IsConnected)
        {
            Console.Error.WriteLine($"The machine runs, but its serial port has not appeared at {Address}. Only its window can show it.");
        }
    }

    private async Task Serve(NamedPipeClientStream pipe, GuestConsole console, bool isDebugging, CancellationToken giveUp)
    {
        try
        {
            await pipe.ConnectAsync(giveUp);
        }
        catch (OperationCanceledException)
        {
            return;
        }

        await using FileStream log = File.Open(Path.Combine(stateDirectory, "com1.log"), FileMode.Create, FileAccess.Write, FileShare.Read);
        Task closed = console.Attach(pipe, log);
        if (!isDebugging && await Task.WhenAny(closed, Task.Delay(HoldLimit, CancellationToken.None)) != closed)
        {
            console.StopHolding(pipe);
        }

        await closed;
    }
}
