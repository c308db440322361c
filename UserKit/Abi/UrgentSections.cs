using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>
/// How a kernel thread tells the scheduler, without a call, that a driver may be waiting for it: it collects, allocates or holds one of
/// the runtime's short locks. If the scheduler meets it there, it runs as a driver until it leaves the outermost section.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct UrgentSections
{
    /// <summary>Where this is, from the base of FS.</summary>
    public const int Offset = 88;

    /// <summary>Only the thread changes it.</summary>
    public int Depth;

    /// <summary>Set by the scheduler: the thread owes it a <see cref="NucleusCall.EndUrgency"/>.</summary>
    public bool WasRaised;
}
