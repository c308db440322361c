using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>A network card, or the loopback.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct InterfaceRecord
{
    public const int LoopbackIndex = 1;
    public const int NameCapacity = 16;

    /// <summary>With a zero after it.</summary>
    public fixed byte Name[NameCapacity];

    /// <summary>Its six bytes, the first of them lowest.</summary>
    public ulong HardwareAddress;

    /// <summary>0 while it has none.</summary>
    public uint Address;
    public int PrefixLength;
    public int Mtu;

    /// <summary>1 while it has a link.</summary>
    public int IsUp;
}
