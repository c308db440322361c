using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>An emulator's process, and what can be done to its machine from outside.</summary>
internal abstract class RunningEmulator : IDisposable
{
    private readonly ConcurrentQueue<string> _messages = new();
    private EmulatorProcess _emulator;

    public Stream SerialPort { get; protected set; }

    /// <summary>What the emulator itself has printed.</summary>
    public string Messages => string.Join('\n', _messages);

    /// <summary>The line in which QEMU has said that its accelerator cannot go on. It then stays, with its guest stopped.</summary>
    public string AcceleratorFailure => _messages.FirstOrDefault(line => line is not null && Accelerators.IsFailure(line));

    /// <summary>The power event that has happened and has not been acknowledged.</summary>
    public abstract PowerEvent Power { get; }

    public TimeSpan HostCpuTime => Process.TotalProcessorTime;

    protected DirectoryInfo Scratch { get; } = Directory.CreateTempSubdirectory("cosmos-");

    protected Process Process => _emulator.Process;

    public abstract void AcknowledgeReset();

    /// <summary>Stops the machine for good, and says where each CPU stood.</summary>
    public abstract IEnumerable<CpuState> StopCpus();

    public abstract Screenshot TakeScreenshot();

    public virtual void Dispose()
    {
        _emulator?.Dispose();
        SerialPort?.Dispose();
        Scratch.Delete(recursive: true);
    }

    protected void Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _emulator = new EmulatorProcess(start);
        Process.OutputDataReceived += (_, line) => _messages.Enqueue(line.Data);
        Process.ErrorDataReceived += (_, line) => _messages.Enqueue(line.Data);
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    protected NetworkStream Accept(Socket listener)
    {
        bool IsPending() => listener.Poll(TimeSpan.Zero, SelectMode.SelectRead);

        if (!Patience.Until(() => IsPending() || Process.HasExited) || !IsPending())
        {
            _emulator.Stop();
            Dispose();
            Assert.Fail($"The emulator did not start:\n{Messages}");
        }

        Socket socket = listener.Accept();
        socket.NoDelay = true;
        return new NetworkStream(socket, ownsSocket: true);
    }
}
