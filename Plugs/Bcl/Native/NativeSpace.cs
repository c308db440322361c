namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>MountPointInformation</c>.</summary>
internal readonly record struct NativeSpace(long Available, long Free, long Total)
{
    /// <summary>The number of a file system's type, when only its name is known.</summary>
    public const long TypeIsInName = -1;
}
