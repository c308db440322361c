using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One of the buffers of a message, laid out as an <c>iovec</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct PartRecord
{
    public const int MostInOneCall = 1024;

    public long Start;
    public long Length;
}
