using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>A system call that the nucleus hands to the kernel's managed code, or the news that a process has ended.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ServiceRequest
{
    public const int MaxArguments = 5;

    public int Process;

    /// <summary>The thread that waits for the answer; 0 when the process has ended.</summary>
    public int Thread;
    public ServiceCall Call;
    public fixed long Arguments[MaxArguments];
}
