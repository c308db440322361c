namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>DirectoryEntry</c>.</summary>
internal readonly record struct NativeEntry(nint Name, int NameLength, int Kind)
{
    public const int EndOfDirectory = -1;
}
