using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>A shell session to start. Each text is an address and a length.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ShellDescription
{
    /// <summary>The lines to run. Empty to take them from the input.</summary>
    public long Command, CommandLength;

    /// <summary>NAME=VALUE strings that each end with a zero.</summary>
    public long Environment, EnvironmentLength;

    /// <summary>Empty for the caller's own.</summary>
    public long Directory, DirectoryLength;

    /// <summary>The caller's descriptors: three ends of pipes, or the inner end of a pseudo-terminal three times.</summary>
    public int Input, Output, Error, Reserved;
}
