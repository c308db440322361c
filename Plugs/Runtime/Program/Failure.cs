using System.Runtime.CompilerServices;
using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Runtime.Program;

/// <summary>
/// The end of a program that cannot go on. The runtime writes to its error stream only then, as for an unhandled exception, so that
/// text is kept and becomes the reason for the abort.
/// </summary>
internal static unsafe class Failure
{
    private const int Capacity = 4096;
    private const int StandardError = 2;

    private static Buffer s_text;
    private static int s_length;

    public static void Abort(ReadOnlySpan<byte> reason, ReadOnlySpan<byte> detail = default)
    {
        Record(reason);
        Record(detail);
        Abort(frame: null);
    }

    /// <summary>Ends the program over a fault that the runtime did not make an exception of.</summary>
    public static void Abort(RegisterFrame* frame) => Gate.Call(NucleusCall.Abort, (long)Unsafe.AsPointer(ref s_text), Math.Min(s_length, Capacity), (long)frame);

    private static void Record(ReadOnlySpan<byte> text)
    {
        int start = Interlocked.Add(ref s_length, Math.Min(text.Length, Capacity)) - Math.Min(text.Length, Capacity);
        for (int index = 0; index < text.Length && start + index < Capacity; index++)
        {
            s_text[start + index] = text[index];
        }
    }

    [RuntimeExport("plug_abort")]
    public static void NativeAbort() => Abort(s_length == 0 ? "the .NET runtime gave up"u8 : []);

    [RuntimeExport("plug_SystemNative_Abort")]
    public static void ManagedAbort() => NativeAbort();

    [RuntimeExport("plug___stack_chk_fail")]
    public static void StackSmashed() => Abort("a buffer on the stack was overrun"u8);

    [RuntimeExport("runtime_check_failed")]
    public static void CheckFailed() => Abort("a check failed in a native plug"u8);

    [RuntimeExport("plug_SystemNative_LogError")]
    public static void LogError(byte* text, int length) => Record(new ReadOnlySpan<byte>(text, length));

    [RuntimeExport("plug_SystemNative_Log")]
    public static void Log(byte* text, int length) => Gate.Call(NucleusCall.WriteLog, (long)text, length);

    /// <summary>Where <c>Debug.WriteLine</c> ends up. The format is always "%s".</summary>
    [RuntimeExport("plug_SystemNative_SysLog")]
    public static void SystemLog(int priority, byte* format, byte* text)
    {
        int length = (int)CString.Length(text);
        Log(text, length > 0 && text[length - 1] == '\n' ? length - 1 : length);
    }

    [RuntimeExport("plug_write")]
    public static long Write(int descriptor, byte* text, int length)
    {
        if (descriptor != StandardError)
        {
            return Errno.Fail(Errno.BadDescriptor);
        }

        LogError(text, length);
        return length;
    }

    [RuntimeExport("plug_fwrite")]
    public static long WriteItems(byte* items, int size, int count)
    {
        LogError(items, size * count);
        return count;
    }

    [RuntimeExport("plug_fputs")]
    public static int WriteString(byte* text) => (int)Write(StandardError, text, (int)CString.Length(text));

    [RuntimeExport("plug_vfprintf")]
    public static int WriteFormatted(void* stream, byte* format, ArgumentList* arguments)
    {
        const int LineSize = 512;
        byte* line = stackalloc byte[LineSize];
        Formatter.Format(line, LineSize, format, arguments);
        return WriteString(line);
    }

    [RuntimeExport("plug_fflush")]
    public static int Flush() => 0;

    [InlineArray(Capacity)]
    private struct Buffer
    {
        private byte _first;
    }
}
