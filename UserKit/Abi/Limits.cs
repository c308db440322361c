namespace CosmosKernel.Abi;

/// <summary>Sizes that both sides of the interface rely on.</summary>
internal static class Limits
{
    public const int PageSize = 4096;
    public const int MaxCpus = 64;

    /// <summary>The deadline of a wait that has none.</summary>
    public const long Never = long.MaxValue;

    public const long NanosecondsPerMicrosecond = 1_000;
    public const long NanosecondsPerMillisecond = 1_000_000;
    public const long NanosecondsPerSecond = 1_000_000_000;

    public static ulong RoundUpToPages(ulong bytes) => (bytes + PageSize - 1) & ~(ulong)(PageSize - 1);

    public static ulong RoundDownToPages(ulong bytes) => bytes & ~(ulong)(PageSize - 1);
}
