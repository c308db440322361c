using System.Runtime.InteropServices;

namespace CosmosKernel.Tests.Probe;

/// <summary>Drives the terminal through libc, as Terminal.Gui does.</summary>
internal static unsafe partial class RawTerminal
{
    private const int TermiosSize = 60;
    private const uint GetWindowSize = 0x5413;
    private const short Readable = 1;
    private const int ForEver = -1;

    /// <summary>Prints the bytes of some keys, and ends without putting the terminal back.</summary>
    public static void ReadBytes(int count)
    {
        byte* attributes = stackalloc byte[TermiosSize];
        ushort* size = stackalloc ushort[4];
        int failures = GetAttributes(0, attributes) + Control(1, GetWindowSize, size);
        MakeRaw(attributes);
        failures += SetAttributes(0, 0, attributes);
        var input = new Waited { Wanted = Readable };
        Console.WriteLine($"failures {failures}, ready {Poll(&input, 1, 0)}, width {size[1] == Console.WindowWidth}");

        byte[] bytes = new byte[count];
        fixed (byte* start = bytes)
        {
            for (int done = 0; done < count && Poll(&input, 1, ForEver) == 1;)
            {
                done += (int)Read(0, start + done, count - done);
            }
        }

        Console.WriteLine(Convert.ToHexString(bytes));
    }

    [LibraryImport("libc", EntryPoint = "tcgetattr")]
    private static partial int GetAttributes(int descriptor, byte* attributes);

    [LibraryImport("libc", EntryPoint = "tcsetattr")]
    private static partial int SetAttributes(int descriptor, int when, byte* attributes);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw(byte* attributes);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(int descriptor, uint request, ushort* size);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(Waited* descriptors, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(int descriptor, byte* buffer, nint count);

    [StructLayout(LayoutKind.Sequential)]
    private struct Waited
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}
