using System.IO.Pipes;

namespace CosmosKernel.Builder.Launch;

/// <summary>COM1 of a VMware or VirtualBox machine without a window: a named pipe on Windows, and a socket file elsewhere.</summary>
internal sealed class SerialPipe
{
    private static readonly TimeSpan ConnectLimit = TimeSpan.FromSeconds(30);

    private readonly string _name = Path.Combine(OperatingSystem.IsWindows() ? "" : Path.GetTempPath(), $"cosmos-{Path.GetRandomFileName()}");

    /// <summary>What the hypervisor is told to serve.</summary>
    public string Address => OperatingSystem.IsWindows() ? $@"\\.\pipe\{_name}" : _name;

    /// <summary>Joins this terminal to the machine until either ends.</summary>
    public void Bridge(Action powerOff)
    {
        using var pipe = new NamedPipeClientStream(".", _name, PipeDirection.InOut, PipeOptions.Asynchronous);
        try
        {
            pipe.Connect(ConnectLimit);
        }
        catch (TimeoutException)
        {
            powerOff();
            throw new LaunchException($"The machine started, but its serial port did not appear at {Address}. Try without --headless.");
        }

        Console.Error.WriteLine("To leave, type 'shutdown', or press Ctrl+].");
        if (TerminalBridge.Run(pipe) == BridgeEnd.UserLeft)
        {
            powerOff();
        }
    }
}
