using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>A system call that the nucleus hands to the kernel's managed code, and the answer to it.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ServiceRequest
{
    public const int MaxArguments = 5;
    public const int CarryCapacity = 256;

    /// <summary>As a result: the caller sleeps until it is resumed or its <see cref="Timeout"/> is over, and then calls again.</summary>
    public const long MustWait = long.MinValue;

    public int Process;
    public int Thread;
    public ServiceCall Call;
    public fixed long Arguments[MaxArguments];

    /// <summary>Whether this call has been told to wait before.</summary>
    public bool HasWaited;

    public long Result;

    /// <summary>Nanoseconds, or <see cref="Limits.Never"/>.</summary>
    public long Timeout;

    // A short path comes with the request, and up to a page goes with the answer, which saves the server a call for each.
    public int PathLength;
    public fixed byte Carried[CarryCapacity];

    /// <summary>Where in the caller's memory the bytes of the answer go, if their length is not 0.</summary>
    public long ReplyAddress;
    public byte* Reply;
    public int ReplyLength;

    /// <summary>The index of the call's first path, or -1.</summary>
    public readonly int PathArgument
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Call switch
        {
            ServiceCall.GetStatus or ServiceCall.SetStatus => 1,
            ServiceCall.Open or (>= ServiceCall.RemoveFile and <= ServiceCall.OpenDirectory) => 0,
            _ => -1,
        };
    }
}
