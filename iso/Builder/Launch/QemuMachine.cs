using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using CosmosKernel.Builder.Launch.Debugging;
using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

/// <summary>One run of QEMU with one accelerator. It counts as off once that has failed; disposing ends the process.</summary>
internal sealed class QemuMachine : IPowerSwitch, IDisposable
{
    /// <summary>What <c>abort</c> and a bad memory access leave on Unix, and on Windows.</summary>
    private static readonly int[] CrashCodes = [134, 139, 3, unchecked((int)0xC0000005)];

    private readonly LoopbackPort _serialPort = new();
    private readonly LoopbackPort _monitorPort = new();
    private readonly LoopbackPort _stubPort = new();
    private readonly TaskCompletionSource<string> _failure = new();
    private readonly bool _isAccelerated;
    private readonly ProcessSwitch _emulator;
    private readonly Task _exit;
    private readonly Task _messages;
    private readonly Task _console;
    private readonly Task<QemuMonitor?> _monitor;
    private readonly Task _debuggerSetup;

    /// <param name="start">QEMU with all the arguments that describe the machine.</param>
    /// <param name="accelerator">The value of <c>-accel</c>.</param>
    /// <param name="debugger">If given, the machine waits for it once the kernel is in memory.</param>
    /// <param name="session">The launch.</param>
    public QemuMachine(ProcessStartInfo start, string accelerator, DebugTarget? debugger, Session session)
    {
        ulong firstInstruction = debugger?.FindFirstInstruction() ?? 0;
        string[] arguments =
        [
            "-accel", accelerator,
            .. Connection("com1", _serialPort), "-serial", "chardev:com1",
            .. Connection("control", _monitorPort), "-mon", "chardev=control,mode=control",
            .. debugger is null ? (string[])[] : [.. Connection("stub", _stubPort), "-gdb", "chardev:stub", "-S"],
        ];
        Array.ForEach(arguments, start.ArgumentList.Add);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        _isAccelerated = accelerator != Accelerators.None;
        _emulator = session.StartEmulator(start);
        _exit = _emulator.Process.WaitForExitAsync();
        _messages = Task.WhenAll(Relay(_emulator.Process.StandardError), Relay(_emulator.Process.StandardOutput));
        _console = ServeConsole(session.Console);
        _monitor = OpenMonitor();
        _debuggerSetup = debugger is null ? Task.CompletedTask : OfferToDebugger(debugger, firstInstruction);
    }

    public bool IsOn => _emulator.IsOn && !_failure.Task.IsCompleted && !_debuggerSetup.IsFaulted;

    /// <summary>Completes when it is off, or about to be.</summary>
    public Task Stopping => Task.WhenAny(_exit, _failure.Task, _console);

    public bool PressButton()
    {
        try
        {
            if (!_monitor.IsCompletedSuccessfully || _monitor.Result is not { } monitor)
            {
                return false;
            }

            // A debugger may have stopped it.
            monitor.Execute("cont");
            monitor.Execute("system_powerdown");
        }
        catch (IOException)
        {
            // It has ended meanwhile, or hangs. The caller sees which.
        }

        return true;
    }

    public void PullPlug() => _emulator.PullPlug();

    /// <summary>Ends the process and takes its last output. Returns its exit code, and why the accelerator failed, if it did.</summary>
    public (int ExitCode, string? AcceleratorFailure) Finish()
    {
        _emulator.PullPlug();
        Task.WaitAll(_exit, _messages, _console);
        int code = _emulator.Process.ExitCode;
        if (_isAccelerated && CrashCodes.Contains(code))
        {
            _failure.TrySetResult($"QEMU crashed with exit code {code}");
        }

        if (_failure.Task.IsCompleted)
        {
            return (code, _failure.Task.Result);
        }

        if (_debuggerSetup.Exception?.InnerException is { } refusal)
        {
            throw new LaunchException(refusal.Message);
        }

        return (code, null);
    }

    public void Dispose()
    {
        _emulator.Dispose();
        _serialPort.Dispose();
        _monitorPort.Dispose();
        _stubPort.Dispose();
    }

    private static string[] Connection(string name, LoopbackPort port) =>
        ["-chardev", $"socket,id={name},host={IPAddress.Loopback},port={port.Number},nodelay=on"];

    /// <summary>Shows QEMU's messages, but not the dump of registers that follows an accelerator's failure.</summary>
    private async Task Relay(StreamReader messages)
    {
        while (await messages.ReadLineAsync() is { } line)
        {
            if (_isAccelerated && Accelerators.IsFailure(line))
            {
                _failure.TrySetResult(line.Trim().TrimEnd('.'));
            }

            if (!_failure.Task.IsCompleted)
            {
                await Console.Error.WriteLineAsync(line);
            }
        }
    }

    private async Task ServeConsole(GuestConsole console)
    {
        if (await _serialPort.Accept(_exit) is { } port)
        {
            await console.Attach(port);
        }
    }

    private async Task<QemuMonitor?> OpenMonitor()
    {
        NetworkStream? connection = await _monitorPort.Accept(_exit);
        return connection is null ? null : await Task.Run(() => new QemuMonitor(connection));
    }

    /// <summary>The launcher is the stub's first client. Once the kernel is in memory, the stub moves to the debugger's port.</summary>
    private async Task OfferToDebugger(DebugTarget debugger, ulong firstInstruction)
    {
        try
        {
            await using NetworkStream? stub = await _stubPort.Accept(_exit);
            if (stub is null || await _monitor is not { } monitor)
            {
                return;
            }

            await Task.Run(() => new GdbStub(stub).RunTo(firstInstruction));
            string answer = monitor.Type($"gdbserver tcp:{debugger.Address}");
            if (!answer.Contains("Waiting for gdb", StringComparison.Ordinal))
            {
                throw new LaunchException($"QEMU cannot wait for the debugger: {answer.Trim()}");
            }
        }
        catch (IOException)
        {
            // QEMU has ended, and has said why.
            return;
        }

        debugger.Announce();
    }
}
