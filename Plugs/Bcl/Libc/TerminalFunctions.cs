using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Libc;

/// <summary>What packages import from <c>libc</c> to drive the terminal themselves.</summary>
internal static unsafe class TerminalFunctions
{
    private const int StandardInput = 0;
    private const int FlushOutput = 1;
    private const int AfterFlushing = 2;
    private const uint GetWindowSize = 0x5413;
    private const int KeyCapacity = 64;

    [UnmanagedCallersOnly(EntryPoint = "libc_isatty")]
    public static int IsTerminal(int descriptor) => ConsoleExports.TryGet(descriptor, out _) ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "libc_tcgetattr")]
    public static int GetAttributes(int descriptor, Termios* attributes)
    {
        if (!ConsoleExports.TryGet(descriptor, out TerminalInformation terminal))
        {
            return -1;
        }

        GetOption(descriptor, DescriptorOption.TerminalMode, out long mode);
        *attributes = Termios.Of((TerminalMode)mode, terminal.SignalsBreak);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "libc_tcsetattr")]
    public static int SetAttributes(int descriptor, int when, Termios* attributes)
    {
        if (!ConsoleExports.TryGet(descriptor, out _))
        {
            return -1;
        }

        if (when == AfterFlushing)
        {
            DropKeys();
        }

        // The mode belongs to a descriptor, but is meant for the terminal as a whole.
        SetOption(descriptor, DescriptorOption.TerminalMode, (long)attributes->Mode);
        SetOption(StandardInput, DescriptorOption.TerminalMode, (long)attributes->Mode);
        Raw(ServiceCall.SetSignalsBreak, attributes->SignalsBreak ? 1 : 0);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "libc_cfmakeraw")]
    public static void MakeRaw(Termios* attributes) => attributes->MakeRaw();

    [UnmanagedCallersOnly(EntryPoint = "libc_tcflush")]
    public static int Flush(int descriptor, int queue)
    {
        if (!ConsoleExports.TryGet(descriptor, out _))
        {
            return -1;
        }

        if (queue != FlushOutput)
        {
            DropKeys();
        }

        return 0;
    }

    /// <summary>A write returns only when the terminal has it.</summary>
    [UnmanagedCallersOnly(EntryPoint = "libc_tcdrain")]
    public static int Drain(int descriptor) => ConsoleExports.TryGet(descriptor, out _) ? 0 : -1;

    [UnmanagedCallersOnly(EntryPoint = "libc_ioctl")]
    public static int Control(int descriptor, uint request, NativeWindowSize* size)
    {
        if (request != GetWindowSize || !ConsoleExports.TryGet(descriptor, out TerminalInformation terminal))
        {
            return Fail(Errors.NotATerminal);
        }

        *size = new NativeWindowSize(terminal.Rows, terminal.Columns, PixelWidth: 0, PixelHeight: 0);
        return 0;
    }

    private static void DropKeys()
    {
        byte* key = stackalloc byte[KeyCapacity];
        while (Raw(ServiceCall.ReadKeys, (long)key, KeyCapacity) > 0)
        {
        }
    }
}
