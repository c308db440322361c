using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>System.Native's <c>IPAddress</c>. An IPv4 address fills the first four of its bytes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct NativeAddress(ulong FirstBytes, ulong LastBytes, int IsInternet6, int Scope)
{
    public static NativeAddress Of(uint address) => new(BinaryPrimitives.ReverseEndianness(address), 0, IsInternet6: 0, Scope: 0);
}
