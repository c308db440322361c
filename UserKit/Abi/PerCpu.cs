using System.Runtime.CompilerServices;

namespace CosmosKernel.Abi;

/// <summary>One value for each CPU index.</summary>
[InlineArray(Limits.MaxCpus)]
internal struct PerCpu<T>
    where T : unmanaged
{
    private T _first;
}
