using System.Net;
using System.Net.Sockets;
using System.Text;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>A program whose calls are answered in this process, one at a time, so that a test can see and change its state.</summary>
internal abstract class StandInTool : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    protected StandInTool(StandInHost host, string program)
    {
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
        host.Install(program, $"""
            exec 3<>/dev/tcp/127.0.0.1/{((IPEndPoint)_listener.LocalEndpoint).Port}
            printf '%s\n' $# "$@" >&3
            read -r code <&3
            cat <&3
            exit $code
            """);
    }

    protected Lock State { get; } = new();

    /// <summary>Calls it as a user would.</summary>
    public string Run(params string[] arguments)
    {
        lock (State)
        {
            return Answer(arguments);
        }
    }

    public void Dispose() => _listener.Dispose();

    protected static void Require(bool condition, string error)
    {
        if (!condition)
        {
            throw new InvalidOperationException(error);
        }
    }

    /// <summary>Returns what it prints, or throws its error.</summary>
    protected abstract string Answer(string[] arguments);

    private void Serve()
    {
        try
        {
            while (true)
            {
                using TcpClient call = _listener.AcceptTcpClient();
                using var lines = new StreamReader(call.GetStream());
                string[] arguments = [.. Enumerable.Range(0, int.Parse(lines.ReadLine())).Select(_ => lines.ReadLine())];
                ToolResult result = TryRun(arguments);

                // As through a console whose code page has only ASCII.
                call.GetStream().Write(Encoding.ASCII.GetBytes($"{result.ExitCode}\n{result.Output}\n"));
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException or InvalidOperationException or IOException)
        {
            // The test has ended.
        }
    }

    private ToolResult TryRun(string[] arguments)
    {
        try
        {
            return new ToolResult(0, Run(arguments));
        }
        catch (Exception error)
        {
            return new ToolResult(1, $"error: {error.Message}");
        }
    }
}
