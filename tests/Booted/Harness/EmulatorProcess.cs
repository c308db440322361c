using System.Diagnostics;
using System.Runtime.InteropServices;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>An emulator that never outlives the tests, even when they are interrupted.</summary>
internal sealed class EmulatorProcess : IDisposable
{
    private readonly PosixSignalRegistration[] _signals;

    public EmulatorProcess(ProcessStartInfo start)
    {
        Process = Process.Start(start)!;
        _signals =
        [
            .. ((PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
                .Select(signal => PosixSignalRegistration.Create(signal, _ => Stop())),
        ];
    }

    public Process Process { get; }

    public void Stop()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        Stop();
        Process.Dispose();
    }
}
