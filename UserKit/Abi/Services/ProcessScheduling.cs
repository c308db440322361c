using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>How the threads of a process are scheduled.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ProcessScheduling
{
    /// <summary>A bit for each CPU.</summary>
    public ulong Affinity;

    /// <summary>A <see cref="SchedulingPriority"/>.</summary>
    public long Priority;
}
