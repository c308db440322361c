using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One name in a directory, in UTF-8 with a zero after it.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct DirectoryRecord
{
    public const int NameCapacity = 1016;

    /// <summary>As <see cref="FileInformation.Kind"/>.</summary>
    public int Kind;
    public int NameLength;
    public fixed byte Name[NameCapacity];
}
