using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Native;

/// <summary>The signal functions of System.Native that are the same in the kernel and in ring 3.</summary>
internal static unsafe class CommonSignalExports
{
    private static delegate* unmanaged<Signal, int, int> s_handler;

    /// <summary>Linux's numbers for the values of <see cref="PosixSignal"/>, from -1 down.</summary>
    private static ReadOnlySpan<byte> Numbers => [1, 2, 3, 15, 17, 18, 28, 21, 22, 20];

    /// <summary>Returns whether the program has a handler. The class library starts a thread for that, so this returns at once.</summary>
    public static bool TryRaise(Signal signal) =>
        s_handler != null && s_handler(signal, Numbers.IndexOf((byte)signal) is >= 0 and int index ? -1 - index : (int)signal) != 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetPosixSignalHandler")]
    public static void SetPosixSignalHandler(delegate* unmanaged<Signal, int, int> handler) => s_handler = handler;

    /// <summary>Linux's number for a signal, or 0. A positive value is such a number already.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPlatformSignalNumber")]
    public static int GetPlatformSignalNumber(int signal) =>
        signal < 0 && signal >= -Numbers.Length ? Numbers[-1 - signal] : signal is > 0 and <= (int)Signal.Highest ? signal : 0;
}
