namespace CosmosKernel.Network;

/// <summary>The stack counts in microseconds.</summary>
internal static class Time
{
    public const long Millisecond = 1000;
    public const long Second = 1000 * Millisecond;
    public const long Minute = 60 * Second;
    public const long Never = long.MaxValue;
}
