using System.Runtime.CompilerServices;

namespace CosmosKernel.Tests.Probe;

/// <summary>Each of these must end the process.</summary>
internal static unsafe class Faults
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Read(long address) => Console.WriteLine(*(long*)address);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(long address) => *(long*)address = 1;

    public static void Jump(long address) => ((delegate* unmanaged<void>)address)();

    public static void WriteOwnCode() => Write((long)(delegate*<void>)&RunData);

    public static void RunData()
    {
        byte code = MachineCode.Return;
        Jump((long)&code);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Recurse(int depth) => depth < 0 ? 0 : Recurse(depth + 1) + 1;
}
