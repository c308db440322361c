using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>The status of a file. Times are in units of 100 ns since 1970.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct FileInformation
{
    public const int ReadOnly = 1;
    public const int Hidden = 2;

    /// <summary>As in a <c>dirent</c>: 1 pipe, 2 terminal, 4 directory, 8 regular file, 12 socket.</summary>
    public int Kind;
    public int Attributes;
    public long Length;
    public long Created;
    public long Modified;
    public long Accessed;
    public long Volume;
    public long Id;
}
