using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>A program to start. Each text is an address and a length; the lists are strings that each end with a zero.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ChildDescription
{
    public long Path, PathLength;

    /// <summary>The first is the program's own name.</summary>
    public long Arguments, ArgumentsLength;
    public long Environment, EnvironmentLength;

    /// <summary>Empty for the caller's own.</summary>
    public long Directory, DirectoryLength;

    /// <summary>The caller's descriptors that become the child's 0, 1 and 2.</summary>
    public int Input, Output, Error, Reserved;
}
