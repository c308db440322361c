using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using static CosmosKernel.UserKit.SystemCall;

namespace CosmosKernel.UserKit.Native;

/// <summary>
/// The functions of System.Native behind <see cref="Console.CancelKeyPress"/>, <see cref="PosixSignalRegistration"/> and the wait for a
/// child. A thread, started with the first handler, receives the signals.
/// </summary>
internal static unsafe class SignalExports
{
    private static delegate* unmanaged<int, int, int> s_childEnded;
    private static bool s_isListening;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_EnablePosixSignalHandling")]
    public static int Enable(Signal signal) => TryCatch(signal) ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_DisablePosixSignalHandling")]
    public static void Disable(Signal signal) => Make(ServiceCall.CatchSignal, (long)signal, signal == Signal.ChildEnded && s_childEnded != null ? 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_RegisterForSigChld")]
    public static void RegisterForChildren(delegate* unmanaged<int, int, int> childEnded)
    {
        s_childEnded = childEnded;
        TryCatch(Signal.ChildEnded);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_HandleNonCanceledPosixSignal")]
    public static void HandleUncancelled(Signal signal) => TakeDefaultAction(signal);

    private static void TakeDefaultAction(Signal signal)
    {
        if (signal is Signal.Interrupt or Signal.Quit or Signal.Terminate)
        {
            Make(ServiceCall.CatchSignal, (long)signal, 0);
            Make(ServiceCall.SendSignal, Environment.ProcessId, (long)signal);
        }
    }

    private static bool TryCatch(Signal signal)
    {
        try
        {
            if (!Interlocked.Exchange(ref s_isListening, true))
            {
                new Thread(Listen) { Name = "signals", IsBackground = true }.UnsafeStart();
            }
        }
        catch (OutOfMemoryException)
        {
            s_isListening = false;
            return false;
        }

        return Make(ServiceCall.CatchSignal, (long)signal, 1) >= 0;
    }

    private static void Listen()
    {
        while ((Signal)Raw(ServiceCall.WaitForSignal) is > Signal.None and var signal)
        {
            if (signal == Signal.ChildEnded && s_childEnded != null)
            {
                _ = s_childEnded(0, 0);
            }

            if (!CommonSignalExports.TryRaise(signal))
            {
                TakeDefaultAction(signal);
            }
        }
    }
}
