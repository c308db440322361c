using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>What is read from the descriptor of a lookup.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct HostRecord
{
    public const int MostAddresses = 32;
    public const int TextCapacity = 256;

    public LookupOutcome Outcome;
    public int AddressCount;
    public fixed uint Addresses[MostAddresses];

    /// <summary>The host's canonical name, or why none was found, in UTF-8 with a zero after it.</summary>
    public fixed byte Text[TextCapacity];
}

internal enum LookupOutcome
{
    Found = 0,
    NoSuchHost = 1,

    /// <summary>No server said whether there is such a host.</summary>
    NoAnswer = 2,
}
