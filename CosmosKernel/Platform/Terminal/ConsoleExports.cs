using System.Runtime.InteropServices;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Files.Native;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Platform.Terminal;

/// <summary>System.Native's console functions, as <c>pal_console.h</c> declares them. No exception leaves them.</summary>
internal static unsafe class ConsoleExports
{
    private const int StandardInput = 0;
    private const FileError NotATerminal = (FileError)25;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_IsATty")]
    public static int IsATty(nint descriptor) => Find(descriptor) is null ? 0 : 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetWindowSize")]
    public static int GetWindowSize(nint descriptor, NativeWindowSize* size)
    {
        TerminalSession? session = Find(descriptor);
        *size = session is null ? default : new NativeWindowSize((ushort)session.Rows, (ushort)session.Columns, PixelWidth: 0, PixelHeight: 0);
        return session is null ? -1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSignalForBreak")]
    public static int GetSignalForBreak() => KernelConsole.Session.Input.SignalsBreak ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetSignalForBreak")]
    public static int SetSignalForBreak(int signalsBreak)
    {
        KernelConsole.Session.Input.SignalsBreak = signalsBreak != 0;
        return 1;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_StdinReady")]
    public static int StdinReady()
    {
        try
        {
            return Find(StandardInput) is { Input.HasKey: true } ? 1 : 0;
        }
        catch (Exception error)
        {
            Errno.Set(error);
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadStdin")]
    public static int ReadStdin(byte* buffer, int length)
    {
        try
        {
            return Find(StandardInput)?.Input.Read(new Span<byte>(buffer, length), CommonConsoleExports.ReadTimeout, ConsoleReads.Cancellation) ?? -1;
        }
        catch (Exception error)
        {
            return Errno.Set(error);
        }
    }

    /// <summary>The terminal of a descriptor, or null with <c>errno</c> set.</summary>
    private static TerminalSession? Find(nint descriptor)
    {
        OpenFile? file = FileContext.Kernel.Descriptors.Find(descriptor);
        if (file is TerminalFile terminal)
        {
            return terminal.Session;
        }

        Errno.Set(file is null ? FileError.BadDescriptor : NotATerminal);
        return null;
    }
}
