using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>How a thread begins. The nucleus gives it a stack that grows on demand.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ThreadDescription
{
    /// <summary>Called as <c>entry(argument, lowest stack address, stack size)</c>. It must not return.</summary>
    public ulong Entry;
    public ulong Argument;
    public ulong StackSize;
}
