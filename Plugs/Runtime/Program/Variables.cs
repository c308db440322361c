using CosmosKernel.Runtime.Memory;
using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Runtime.Program;

/// <summary>The program's arguments and environment variables. Neither changes here: managed code keeps its changes to itself.</summary>
internal static unsafe class Variables
{
    private static byte** s_environment;

    public static int ArgumentCount { get; private set; }

    public static byte** Arguments { get; private set; }

    private static ReadOnlySpan<byte> KernelArguments => "/boot/kernel.bin\0"u8;

    private static ReadOnlySpan<byte> KernelEnvironment => "TERM=xterm-256color\0LANG=C.UTF-8\0HOME=/tmp\0PATH=/bin:/disk0/bin\0TZ=\0"u8;

    public static void Initialize(LaunchBlock* launch)
    {
        Arguments = Split(launch == null ? KernelArguments : LaunchBlock.Arguments(launch), out int count);
        ArgumentCount = count;
        s_environment = Split(launch == null ? KernelEnvironment : LaunchBlock.Environment(launch), out _);
    }

    [RuntimeExport("plug_getenv")]
    public static byte* Find(byte* name)
    {
        ReadOnlySpan<byte> wanted = CString.AsSpan(name);
        for (byte** entry = s_environment; *entry != null; entry++)
        {
            if (CString.AsSpan(*entry).StartsWith(wanted) && (*entry)[wanted.Length] == '=')
            {
                return *entry + wanted.Length + 1;
            }
        }

        return null;
    }

    [RuntimeExport("plug_SystemNative_GetEnv")]
    public static byte* ManagedFind(byte* name) => Find(name);

    [RuntimeExport("plug_SystemNative_GetEnviron")]
    public static byte** All() => s_environment;

    [RuntimeExport("plug_SystemNative_FreeEnviron")]
    public static void Return()
    {
        // All() lends the table itself, so there is no copy to free.
    }

    private static byte** Split(ReadOnlySpan<byte> strings, out int count)
    {
        count = 0;
        foreach (byte unit in strings)
        {
            count += unit == 0 ? 1 : 0;
        }

        var table = (byte**)Malloc.AllocateZeroed((ulong)count + 1, (ulong)sizeof(byte*));
        byte* next = CString.Of(strings);
        for (int index = 0; index < count; index++, next += CString.Length(next) + 1)
        {
            table[index] = next;
        }

        return table;
    }
}
