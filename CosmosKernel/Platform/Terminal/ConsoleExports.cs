using System.Runtime.InteropServices;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Platform.Terminal;

/// <summary>System.Native's console functions, as <c>pal_console.h</c> declares them. No exception leaves them.</summary>
internal static unsafe class ConsoleExports
{
    private const int StandardInput = 0;
    private const int NotATerminal = 25;
    private const int MillisecondsPerTenth = 100;

    // The names of control characters, from the enum ControlCharacterNames.
    private const int InterruptName = 0;
    private const int QuitName = 1;
    private const int EraseName = 2;
    private const int KillName = 3;
    private const int EndOfFileName = 4;
    private const int EraseWordName = 14;
    private const byte NoCharacter = 0;

    [ThreadStatic]
    private static TimeSpan? _readTimeout;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_InitializeTerminalAndSignalHandling")]
    public static int InitializeTerminalAndSignalHandling() => 1;

    /// <summary>Runs before an unhandled exception is reported. Reads choose their own mode, so there is none to restore.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_UninitializeTerminal")]
    public static void UninitializeTerminal()
    {
    }

    /// <summary>The handler is for a change of size, and the screen keeps the one it booted with.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetTerminalInvalidationHandler")]
    public static void SetTerminalInvalidationHandler(delegate* unmanaged<void> handler)
    {
    }

    /// <summary>The keypad has one mode, which the class library understands.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetKeypadXmit")]
    public static void SetKeypadXmit(nint descriptor, byte* sequence)
    {
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_IsATty")]
    public static int IsATty(nint descriptor) => Find(descriptor) is null ? 0 : 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetWindowSize")]
    public static int GetWindowSize(nint descriptor, WindowSize* size)
    {
        TerminalSession? session = Find(descriptor);
        *size = session is null ? default : new WindowSize((ushort)session.Rows, (ushort)session.Columns, PixelWidth: 0, PixelHeight: 0);
        return session is null ? -1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetControlCharacters")]
    public static void GetControlCharacters(int* names, byte* values, int count, byte* disabledValue)
    {
        *disabledValue = NoCharacter;
        for (int index = 0; index < count; index++)
        {
            values[index] = names[index] switch
            {
                InterruptName => ControlCodes.Interrupt,
                QuitName => ControlCodes.Quit,
                EraseName => ControlCodes.Delete,
                KillName => ControlCodes.EraseLine,
                EndOfFileName => ControlCodes.EndOfFile,
                EraseWordName => ControlCodes.EraseWord,
                _ => NoCharacter,
            };
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_InitializeConsoleBeforeRead")]
    public static void InitializeConsoleBeforeRead(byte minimumBytes, byte tenthsOfASecond) =>
        _readTimeout = minimumBytes == 0 ? TimeSpan.FromMilliseconds(tenthsOfASecond * MillisecondsPerTenth) : null;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_UninitializeConsoleAfterRead")]
    public static void UninitializeConsoleAfterRead() => _readTimeout = null;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_StdinReady")]
    public static int StdinReady()
    {
        try
        {
            return Find(StandardInput) is { Input.HasKey: true } ? 1 : 0;
        }
        catch (Exception error)
        {
            Fail(error);
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadStdin")]
    public static int ReadStdin(byte* buffer, int length)
    {
        try
        {
            return Find(StandardInput)?.Input.Read(new Span<byte>(buffer, length), _readTimeout, ConsoleReads.Cancellation) ?? -1;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    /// <summary>Only terminfo strings with <c>printf</c> formats need these two, and this terminal has none.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SNPrintF_1S")]
    public static int FormatText(byte* buffer, int length, byte* format, byte* text) => Fail((int)FileError.NotSupported);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SNPrintF_1I")]
    public static int FormatNumber(byte* buffer, int length, byte* format, int number) => Fail((int)FileError.NotSupported);

    /// <summary>The terminal of a descriptor, or null with <c>errno</c> set.</summary>
    private static TerminalSession? Find(nint descriptor)
    {
        OpenFile? file = FileContext.Kernel.Descriptors.Find(descriptor);
        if (file is TerminalFile terminal)
        {
            return terminal.Session;
        }

        Fail(file is null ? (int)FileError.BadDescriptor : NotATerminal);
        return null;
    }

    private static int Fail(Exception error) => Fail((int)(error switch
    {
        OperationCanceledException => TerminalFile.Cancelled,
        OutOfMemoryException => FileError.OutOfMemory,
        ArgumentException => FileError.InvalidArgument,
        _ => FileError.InputOutput,
    }));

    private static int Fail(int errorNumber)
    {
        Marshal.SetLastSystemError(errorNumber);
        return -1;
    }

    internal readonly record struct WindowSize(ushort Rows, ushort Columns, ushort PixelWidth, ushort PixelHeight);
}
