using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Native;

/// <summary>What one of System.Native's calls wants changed about a file.</summary>
internal readonly unsafe record struct NativeStatusChange(StatusChange Change, FileInformation Values)
{
    public static NativeStatusChange OfTimes(NativeTime* times) => new(StatusChange.Times, new() { Accessed = times[0].Ticks, Modified = times[1].Ticks });

    public static NativeStatusChange OfMode(UnixFileMode mode) =>
        new(StatusChange.ReadOnly, new() { Attributes = mode.HasFlag(UnixFileMode.UserWrite) ? 0 : FileInformation.ReadOnly });

    public static NativeStatusChange OfFlags(uint flags) => new(StatusChange.Hidden, new() { Attributes = (flags & NativeStatus.HiddenFlag) != 0 ? FileInformation.Hidden : 0 });
}
