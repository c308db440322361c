using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>The news that a descriptor which an event port watches may have become ready.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct EventRecord
{
    /// <summary>The word that was given with the descriptor.</summary>
    public long Tag;

    /// <summary>A <see cref="Readiness"/>.</summary>
    public int Found;
    public int Reserved;
}
