using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Platform.Terminal;

/// <summary>
/// System.Native's functions behind <see cref="PosixSignalRegistration"/> and <see cref="Console.CancelKeyPress"/>.
/// Any signal can be registered, but only the terminal's two are ever raised.
/// </summary>
internal static unsafe class SignalExports
{
    private const int HighestSignal = 64;

    private static delegate* unmanaged<int, PosixSignal, int> _handler;
    private static ulong _enabled;

    /// <summary>The class library's handler starts a thread for the program's, so this returns at once.</summary>
    public static void Raise(BreakSignal signal)
    {
        if ((Volatile.Read(ref _enabled) & Bit((int)signal)) != 0)
        {
            _ = _handler((int)signal, signal == BreakSignal.Interrupt ? PosixSignal.SIGINT : PosixSignal.SIGQUIT);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetPosixSignalHandler")]
    public static void SetPosixSignalHandler(delegate* unmanaged<int, PosixSignal, int> handler) => _handler = handler;

    /// <summary>Linux's number for a signal, or 0. A positive value is such a number already.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPlatformSignalNumber")]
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

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_EnablePosixSignalHandling")]
    public static int EnablePosixSignalHandling(int number)
    {
        Interlocked.Or(ref _enabled, Bit(number));
        return 1;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_DisablePosixSignalHandling")]
    public static void DisablePosixSignalHandling(int number) => Interlocked.And(ref _enabled, ~Bit(number));

    /// <summary>This would end a process. A key must not end the kernel.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_HandleNonCanceledPosixSignal")]
    public static void HandleNonCanceledPosixSignal(int number)
    {
    }

    private static ulong Bit(int number) => 1UL << (number - 1);
}
