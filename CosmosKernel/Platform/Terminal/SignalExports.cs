using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Platform.Terminal;

/// <summary>
/// System.Native's functions behind <see cref="PosixSignalRegistration"/> and <see cref="Console.CancelKeyPress"/>.
/// Any signal can be registered, but only the terminal's two are ever raised.
/// </summary>
internal static class SignalExports
{
    private static ulong _enabled;

    /// <summary>The class library's handler starts a thread for the program's, so this returns at once.</summary>
    public static void Raise(BreakSignal signal)
    {
        if ((Volatile.Read(ref _enabled) & Bit((int)signal)) != 0)
        {
            CommonSignalExports.TryRaise((Signal)signal);
        }
    }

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
