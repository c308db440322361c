namespace CosmosKernel.Abi;

/// <summary>How a read of the terminal differs from the usual one, which gives edited lines and echoes them.</summary>
[Flags]
internal enum TerminalMode : long
{
    None = 0,

    /// <summary>Each key is read as it comes.</summary>
    Keys = 1,
    NoEcho = 2,

    /// <summary>With <see cref="Keys"/>: Enter is a carriage return, and not a line feed.</summary>
    KeepsReturn = 4,
}
