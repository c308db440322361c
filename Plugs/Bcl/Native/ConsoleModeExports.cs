using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>The console functions of System.Native that need not ask the terminal.</summary>
internal static unsafe class ConsoleModeExports
{
    private const int MillisecondsPerTenth = 100;
    private const int ControlMask = 0x1F;
    private const byte Delete = 0x7F;

    // The names of control characters, from the enum ControlCharacterNames.
    private const int InterruptName = 0;
    private const int QuitName = 1;
    private const int EraseName = 2;
    private const int KillName = 3;
    private const int EndOfFileName = 4;
    private const int EraseWordName = 14;
    private const byte NoCharacter = 0;

    /// <summary>How long this thread's next read of keys may wait, or null for ever.</summary>
    [field: ThreadStatic]
    public static TimeSpan? ReadTimeout { get; private set; }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_InitializeTerminalAndSignalHandling")]
    public static int InitializeTerminalAndSignalHandling() => 1;

    /// <summary>Runs before an unhandled exception is reported. Reads choose their own mode, so there is none to restore.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_UninitializeTerminal")]
    public static void UninitializeTerminal()
    {
    }

    /// <summary>The keypad has one mode, which the class library understands.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetKeypadXmit")]
    public static void SetKeypadXmit(nint descriptor, byte* sequence)
    {
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetControlCharacters")]
    public static void GetControlCharacters(int* names, byte* values, int count, byte* disabledValue)
    {
        *disabledValue = NoCharacter;
        for (int index = 0; index < count; index++)
        {
            values[index] = names[index] switch
            {
                InterruptName => 'C' & ControlMask,
                QuitName => '\\' & ControlMask,
                EraseName => Delete,
                KillName => 'U' & ControlMask,
                EndOfFileName => 'D' & ControlMask,
                EraseWordName => 'W' & ControlMask,
                _ => NoCharacter,
            };
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_InitializeConsoleBeforeRead")]
    public static void InitializeConsoleBeforeRead(byte minimumBytes, byte tenthsOfASecond) =>
        ReadTimeout = minimumBytes == 0 ? TimeSpan.FromMilliseconds(tenthsOfASecond * MillisecondsPerTenth) : null;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_UninitializeConsoleAfterRead")]
    public static void UninitializeConsoleAfterRead() => ReadTimeout = null;

    /// <summary>Only terminfo strings with <c>printf</c> formats need these two, and this terminal has none.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SNPrintF_1S")]
    public static int FormatText(byte* buffer, int length, byte* format, byte* text) => NativeErrors.Refuse();

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SNPrintF_1I")]
    public static int FormatNumber(byte* buffer, int length, byte* format, int number) => NativeErrors.Refuse();
}
