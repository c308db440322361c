using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native that ask the terminal.</summary>
internal static unsafe class ConsoleExports
{
    private const int StandardInput = 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_IsATty")]
    public static int IsTerminal(nint descriptor) => TryGet(descriptor, out _) ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetWindowSize")]
    public static int GetWindowSize(nint descriptor, NativeWindowSize* size)
    {
        // Console keeps the answer, so from here on it must hear of changes. Only programs that ask pay for the thread that listens.
        if (GetOption(descriptor, DescriptorOption.IsResizable, out long isResizable) == 0 && isResizable != 0)
        {
            SignalExports.FollowWindowSize();
        }

        bool isTerminal = TryGet(descriptor, out TerminalInformation terminal);
        *size = new NativeWindowSize(terminal.Rows, terminal.Columns, PixelWidth: 0, PixelHeight: 0);
        return isTerminal ? 0 : -1;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_StdinReady")]
    public static int HasKey() => TryGet(StandardInput, out TerminalInformation terminal) && terminal.HasKey ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadStdin")]
    public static int ReadKeys(byte* buffer, int length)
    {
        long milliseconds = ConsoleModeExports.ReadTimeout is { } timeout ? (long)timeout.TotalMilliseconds : None;
        return (int)Make(ServiceCall.ReadKeys, (long)buffer, length, milliseconds);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSignalForBreak")]
    public static int GetSignalsBreak() => TryGet(StandardInput, out TerminalInformation terminal) && !terminal.SignalsBreak ? 0 : 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetSignalForBreak")]
    public static int SetSignalsBreak(int signalsBreak) => Make(ServiceCall.SetSignalsBreak, signalsBreak) < 0 ? 0 : 1;

    public static bool TryGet(nint descriptor, out TerminalInformation terminal)
    {
        terminal = default;
        fixed (TerminalInformation* target = &terminal)
        {
            return Make(ServiceCall.GetTerminal, descriptor, (long)target) >= 0;
        }
    }
}
