using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using CosmosKernel.Terminal.Input;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Platform.Terminal;

/// <summary>The rest of <see cref="SignalExports"/>. These are imported without a GC transition, so no managed export may serve them.</summary>
[Plug("Interop+Sys, System.Private.CoreLib")]
internal static unsafe class SignalImportsPlug
{
    private const int HighestSignal = 64;

    public static void SetPosixSignalHandler(delegate* unmanaged<int, PosixSignal, int> handler) => SignalExports.Handler = handler;

    /// <summary>Linux's number for a signal, or 0. A positive value is such a number already.</summary>
    [UnsupportedOSPlatform("windows")]
    public static int GetPlatformSignalNumber(PosixSignal signal) => signal switch
    {
        PosixSignal.SIGHUP => 1,
        PosixSignal.SIGINT => (int)BreakSignal.Interrupt,
        PosixSignal.SIGQUIT => (int)BreakSignal.Quit,
        PosixSignal.SIGTERM => 15,
        PosixSignal.SIGCHLD => 17,
        PosixSignal.SIGCONT => 18,
        PosixSignal.SIGTSTP => 20,
        PosixSignal.SIGTTIN => 21,
        PosixSignal.SIGTTOU => 22,
        PosixSignal.SIGWINCH => 28,
        > 0 and <= (PosixSignal)HighestSignal => (int)signal,
        _ => 0,
    };
}
