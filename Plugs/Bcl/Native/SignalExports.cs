using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>
/// The functions of System.Native behind <see cref="Console.CancelKeyPress"/>, <see cref="PosixSignalRegistration"/> and the wait for a
/// child. A thread, started with the first handler, receives the signals.
/// </summary>
internal static unsafe class SignalExports
{
    private static delegate* unmanaged<Signal, int, int> s_handler;
    private static delegate* unmanaged<int, int, int> s_childEnded;
    private static delegate* unmanaged<void> s_windowChanged;
    private static bool s_isListening;
    private static bool s_followsWindowSize;

    /// <summary>Linux's numbers for the values of <see cref="PosixSignal"/>, from -1 down.</summary>
    private static ReadOnlySpan<byte> Numbers => [1, 2, 3, 15, 17, 18, 28, 21, 22, 20];

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetPosixSignalHandler")]
    public static void SetHandler(delegate* unmanaged<Signal, int, int> handler) => s_handler = handler;

    /// <summary>Linux's number for a signal, or 0. A positive value is such a number already.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPlatformSignalNumber")]
    public static int GetNumber(int signal)
    {
        if (signal < 0)
        {
            return signal >= -Numbers.Length ? Numbers[-1 - signal] : 0;
        }

        return signal <= (int)Signal.Highest ? signal : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_EnablePosixSignalHandling")]
    public static int Enable(Signal signal) => TryCatch(signal) ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_DisablePosixSignalHandling")]
    public static void Disable(Signal signal)
    {
        bool isStillNeeded =
            (signal == Signal.ChildEnded && s_childEnded != null) || (signal == Signal.WindowChanged && s_followsWindowSize);
        if (!isStillNeeded)
        {
            Make(ServiceCall.CatchSignal, (long)signal, 0);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_RegisterForSigChld")]
    public static void RegisterForChildren(delegate* unmanaged<int, int, int> childEnded)
    {
        s_childEnded = childEnded;
        TryCatch(Signal.ChildEnded);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetTerminalInvalidationHandler")]
    public static void SetWindowHandler(delegate* unmanaged<void> windowChanged) => s_windowChanged = windowChanged;

    public static void FollowWindowSize() => s_followsWindowSize = s_followsWindowSize || TryCatch(Signal.WindowChanged);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_HandleNonCanceledPosixSignal")]
    public static void HandleUncancelled(Signal signal) => TakeDefaultAction(signal);

    private static void TakeDefaultAction(Signal signal)
    {
        if (signal is Signal.Interrupt or Signal.Quit or Signal.Terminate)
        {
            Make(ServiceCall.CatchSignal, (long)signal, 0);
            Make(ServiceCall.SendSignal, Environment.ProcessId, (long)signal);

            // Only a kernel gets here, since no signal ends it.
            Make(ServiceCall.CatchSignal, (long)signal, 1);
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

    /// <summary>Returns whether the program has a handler. The class library starts a thread for that, so this returns at once.</summary>
    private static bool TryRaise(Signal signal)
    {
        int portable = Numbers.IndexOf((byte)signal) is >= 0 and int index ? -1 - index : (int)signal;
        return s_handler != null && s_handler(signal, portable) != 0;
    }

    private static void Listen()
    {
        while ((Signal)Await(ServiceCall.WaitForSignal) is > Signal.None and var signal)
        {
            if (signal == Signal.ChildEnded && s_childEnded != null)
            {
                _ = s_childEnded(0, 0);
            }

            if (signal == Signal.WindowChanged && s_windowChanged != null)
            {
                s_windowChanged();
            }

            if (!TryRaise(signal))
            {
                TakeDefaultAction(signal);
            }
        }
    }
}
