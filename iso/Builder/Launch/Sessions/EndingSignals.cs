using System.Runtime.InteropServices;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>Handles Ctrl+C, <c>kill</c> and a closed terminal, and their counterparts on Windows, until it is disposed.</summary>
internal sealed class EndingSignals(Action<PosixSignalContext> handler) : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, handler),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, handler),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, handler),
    ];

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
