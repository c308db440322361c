using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>The user's terminal, set to hand over each key as the bytes of a serial terminal, Ctrl+C too. Disposing restores it.</summary>
internal sealed partial class RawTerminal : IDisposable
{
    private const int InputDescriptor = 0;
    private const int AtOnce = 0;
    private const int LongestRead = 1024;

    /// <summary>More than any system's <c>struct termios</c>.</summary>
    private const int SettingsSize = 256;

    private const int WindowsInput = -10;
    private const int WindowsOutput = -11;
    private const uint KeysAsEscapeSequences = 0x200;
    private const uint ObeyEscapeSequences = 0x4;

    private readonly Action _restore = OperatingSystem.IsWindows() ? PrepareConsole() : PrepareTerminal();
    private readonly Func<byte[]> _read = OperatingSystem.IsWindows() ? ReadConsole : ReadTerminal;

    /// <summary>Waits for keys. Returns none once the terminal has closed.</summary>
    public byte[] Read() => _read();

    public void Dispose() => _restore();

    private static Action PrepareTerminal()
    {
        var original = new byte[SettingsSize];
        if (GetSettings(InputDescriptor, original) != 0)
        {
            return () => { };
        }

        byte[] raw = [.. original];
        MakeRaw(raw);

        // The second field, the flags for output, stays, so that the launcher's own lines still start at the left edge.
        int fieldSize = OperatingSystem.IsMacOS() ? sizeof(ulong) : sizeof(uint);
        original.AsSpan(fieldSize, fieldSize).CopyTo(raw.AsSpan(fieldSize));
        _ = SetSettings(InputDescriptor, AtOnce, raw);
        return () => _ = SetSettings(InputDescriptor, AtOnce, original);
    }

    /// <summary>Not through <see cref="Console"/>, which would edit lines and translate keys.</summary>
    private static byte[] ReadTerminal()
    {
        using var input = new FileStream(new SafeFileHandle(InputDescriptor, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        var keys = new byte[LongestRead];
        return keys[..input.Read(keys)];
    }

    private static Action PrepareConsole()
    {
        nint input = GetStdHandle(WindowsInput);
        nint output = GetStdHandle(WindowsOutput);
        _ = GetConsoleMode(input, out uint inputMode);
        _ = GetConsoleMode(output, out uint outputMode);
        _ = SetConsoleMode(input, KeysAsEscapeSequences);
        _ = SetConsoleMode(output, outputMode | ObeyEscapeSequences);
        return () =>
        {
            _ = SetConsoleMode(input, inputMode);
            _ = SetConsoleMode(output, outputMode);
        };
    }

    /// <summary>As UTF-16, because a console that is read as UTF-8 turns all but ASCII into zeros.</summary>
    private static byte[] ReadConsole()
    {
        var keys = new char[LongestRead];
        bool hasRead = ReadConsoleW(GetStdHandle(WindowsInput), keys, keys.Length, out int count, 0) != 0;
        return hasRead ? Encoding.UTF8.GetBytes(keys, 0, count) : [];
    }

    [LibraryImport("libc", EntryPoint = "tcgetattr")]
    private static partial int GetSettings(int descriptor, [Out] byte[] settings);

    [LibraryImport("libc", EntryPoint = "tcsetattr")]
    private static partial int SetSettings(int descriptor, int when, [In] byte[] settings);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw([In, Out] byte[] settings);

    [LibraryImport("kernel32.dll")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32.dll")]
    private static partial int GetConsoleMode(nint console, out uint mode);

    [LibraryImport("kernel32.dll")]
    private static partial int SetConsoleMode(nint console, uint mode);

    [LibraryImport("kernel32.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int ReadConsoleW(nint console, [Out] char[] keys, int capacity, out int count, nint control);
}
