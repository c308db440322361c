using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>What a program, or the kernel, may know of itself.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ProgramStatus
{
    public int ProcessId;
    public int Cpus;

    /// <summary>The most RAM that it may have, in bytes.</summary>
    public long MemoryLimit;

    /// <summary>How much more it could have now.</summary>
    public long MemoryAvailable;

    /// <summary>The nanoseconds that its threads have run.</summary>
    public long CpuTime;
}
