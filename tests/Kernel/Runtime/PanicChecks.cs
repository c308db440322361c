using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class PanicChecks
{
    [Check(Panics = "InvalidOperationException: nobody catches this")]
    public static void UnhandledException()
    {
        var thread = new Thread(() => throw new InvalidOperationException("nobody catches this"));
        thread.Start();
        thread.Join();
    }

    [Check(Panics = "stack overflow")]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void StackOverflow()
    {
        StackOverflow();
        Opaque.Value(0);
    }

    [Check(Panics = "page fault")]
    public static void NucleusFault()
    {
        const long Unmapped = 0x10;
        Expect.Equal(-1, NucleusGate.Call(NucleusCall.WriteLog, Unmapped, 1));
    }
}
