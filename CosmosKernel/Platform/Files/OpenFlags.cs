namespace CosmosKernel.Platform.Files;

/// <summary>The flags of <c>SystemNative_Open</c> that mean something without links or <c>exec</c>.</summary>
[Flags]
internal enum OpenFlags
{
    ReadOnly = 0,
    WriteOnly = 0x1,
    ReadWrite = 0x2,
    Create = 0x20,
    Exclusive = 0x40,
    Truncate = 0x80,
    Synchronous = 0x100,
}
