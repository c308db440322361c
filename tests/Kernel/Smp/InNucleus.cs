using System.Runtime.InteropServices;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static unsafe partial class InNucleus
{
    /// <summary>Runs a function at level 0 of the nucleus. It must keep the nucleus's rules, which the build does not check here.</summary>
    public static T Run<T>(delegate*<T*, void> function, T argument = default)
        where T : unmanaged
    {
        Call(function, &argument);
        return argument;
    }

    [LibraryImport("*", EntryPoint = "call_on_nucleus_stack")]
    private static partial void Call(void* function, void* argument);
}
