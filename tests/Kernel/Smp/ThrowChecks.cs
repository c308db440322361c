using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Synchronization;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>Below the runtime an exception can be neither allocated nor unwound.</summary>
internal static unsafe partial class ThrowChecks
{
    [Check(Panics = "ThrowIndexOutOfRangeException")]
    public static void ABadIndexInTheNucleusIsAPanic() => Expect.Equal(0, InNucleus.Run(&Index, 5));

    [Check(Panics = "a check failed in a native plug")]
    public static void ABadLengthInAPlugIsAPanic()
    {
        LogError(null, -1);
        Opaque.Value(0);
    }

    [Check(Panics = "ThrowOverflowException")]
    public static void AnOverflowInTheNucleusIsAPanic() => Expect.Equal(0, InNucleus.Run(&Increment, int.MaxValue));

    [Check(Panics = "stack overflow in the nucleus")]
    public static void RunawayRecursionInTheNucleusIsAPanic() => Expect.Equal(0, InNucleus.Run(&Recurse, 0));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Recurse(int* depth)
    {
        Recurse(depth);
        ++*depth;
    }

    private static void Increment(int* value) => *value = checked(*value + 1);

    private static void Index(int* index)
    {
        using var key = Guard.Enter();
        *index = "abc"u8[*index];
    }

    [LibraryImport("*", EntryPoint = "SystemNative_LogError")]
    private static partial void LogError(byte* text, int length);
}
