namespace CosmosKernel.Abi;

/// <summary>What a <see cref="NucleusCall"/> returns when it fails.</summary>
internal enum NucleusError : long
{
    UnknownCall = -1,
    InvalidArgument = -2,
    OutOfMemory = -3,
    TimedOut = -4,
    NotFound = -5,
    Cancelled = -6,
    Conflict = -7,
    LimitReached = -8,
}
